from support import files_of, integers, run, show, write_catalog

FAMILIES = "  - {id: base, g: 1/(1-h)}\n  - {id: square, power: {family: base, by: 2}}\n"


def test_a_result_follows_all_that_it_depends_on(tmp_path):
    for inner, terms in (("z", [1, 2, 3]), ("2z", [1, 4, 12]), ("z", [1, 2, 3])):
        write_catalog(tmp_path, FAMILIES, f"series: {{h: q, q: {inner}}}\n")
        assert integers(show("square", "--terms", "3", cwd=tmp_path)["g"]) == terms
    assert integers(show("square", "--terms", "4", cwd=tmp_path)["g"]) == [1, 2, 3, 4]


def test_a_damaged_swapped_or_unwritable_cache_changes_nothing(tmp_path):
    write_catalog(tmp_path, FAMILIES, "series: {h: z}\n")
    env = {"RIORDAN_CACHE": tmp_path / "cache"}

    def shown():
        return [run("show", id, cwd=tmp_path, env=env).stdout for id in ("base", "square")]

    expected, results = shown(), tmp_path / "cache" / "results"
    assert "g = 1, 2, 3, 4" in expected[1]
    stored = files_of(results)
    others = [*list(stored.values())[1:], next(iter(stored.values()))]
    for contents in (
        others,
        [x[:-9] for x in stored.values()],
        [x.replace(b"3", b"7") for x in stored.values()],
    ):
        for name, data in zip(stored, contents):
            (results / name).write_bytes(data)
        assert shown() == expected
    env["RIORDAN_CACHE"] = tmp_path / "catalog.yaml" / "below-a-file"
    assert shown() == expected
