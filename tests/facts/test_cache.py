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


def test_a_kept_page_follows_every_edit(tmp_path):
    family = "  - {id: x, name: %s, gamma: %s}\n"
    for name, gamma, terms in (
        ("First", "z^2", "1,1,2,5,14"),
        ("Second", "z^2", "1,1,2,5,14"),
        ("Second", "z^3", "1,1,3,12,55"),
    ):
        run("build", "--catalog", write_catalog(tmp_path, family % (name, gamma)), "--out", tmp_path / "out")
        page = (tmp_path / "out/site/families/x/array.html").read_text()
        assert f"<h1>{name}</h1>" in page and f'data-terms="{terms},' in page
