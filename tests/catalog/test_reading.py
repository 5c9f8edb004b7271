import json
import re

import jsonschema
import pytest
from ruamel.yaml import YAML

from riordan import RiordanError, family
from riordan.catalog.loading import load
from riordan.catalog.schema import json_schema
from support import ROOT, run, write_catalog

CLEAN = """version: 1
families:
  - id: trees
    name: Schröder trees
    parameters: {k: [-1, 2]}
    gamma: 3 - z^k
"""


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace("-1", "−1").replace("3 -", "3 −").replace("ö", "o\u0308").encode(),
        CLEAN.replace("-1", "–1").replace("3 -", "3 –").encode("cp1252"),
        f"---\n{CLEAN}...\n".encode(),
    ],
)
def test_a_catalog_however_it_was_saved(tmp_path, data):
    (path := tmp_path / "catalog.yaml").write_bytes(data)
    assert load(path).families["trees"].name == "Schröder trees"
    assert family("trees", path, k=-1).g.terms(3) == [1, 2, 2]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.replace("Schröder", "Шрёдер деревья").encode("cp1251"),
        CLEAN.encode() + b"# \xf6",
        CLEAN.replace("Schröder", "뉨년밸").encode("cp949"),
    ],
)
def test_an_ambiguous_encoding_is_named(tmp_path, data):
    (path := tmp_path / "catalog.yaml").write_bytes(data)
    with pytest.raises(RiordanError, match=r"catalog.yaml:\d+: .*save the file as UTF-8"):
        load(path)


def test_scalars_mean_what_their_author_meant(tmp_path):
    entry = "  - {id: 2022, name: no, g: 1, f: z/(1-k*z), parameters: {k: 3}, "
    entry += "oeis: {f: a244, B: 000045}, tags: 1.10}\n"
    found = load(write_catalog(tmp_path, entry)).families["2022"]
    assert (found.name, found.tags, found.members[0].key) == ("no", ("1.10",), "2022 k=3")
    assert [citation.number for citation in found.statements.citations] == ["A000244", "A000045"]


def test_every_kind_of_definition(tmp_path):
    path = write_catalog(
        tmp_path,
        r"""
  - &first {id: a, gamma: h}
  - {<<: *first, id: merged}
  - {id: b, g: '\frac{1-\sqrt{1-4z}}{2z}', f: 'z*K[2]^3'}
  - {id: c, equation: A(x) = 1 + x*A(x)^2}
  - {id: d, B: 3 + z, g: C}
  - {id: e, g: [1, 1, 2, 5, 14, 42, 132]}
  - {id: f, conjugate: {family: motzkin, by: z/(1-z)}}
  - {id: motzkin, gamma: 1 - z + z^2}
  - {id: h, aerate: {family: a, by: 1}}
  - {id: i, power: {family: squared, by: 1/2}}
  - {id: squared, g: "C^2 \\cdot 1"}
  - {id: j, exp_gamma: 1}
  - {id: k, power: {family: j, by: 1}}
""",
        "series:\n  h: z^2\n  K: {index: k, equation: 'K[k] = 1 + z*K^k'}\n",
    )
    for id in ("a", "merged", *"bcdefhi"):
        assert family(id, path).matrix(5)[4] == [14, 48, 35, 10, 1]
    assert family("k", path).matrix(5)[4] == [1, 4, 6, 4, 1]
    assert "all verified" in run("check", "--catalog", path).stdout


@pytest.mark.parametrize(
    ("families", "line", "cause"),
    [
        ("  - id: a\n    gama: z\n", 4, "unknown key 'gama'; did you mean 'gamma'"),
        ("  - id: a\n    gamma: z^^2\n", 4, "syntax error.*\n    z\\^\\^2\n      \\^"),
        ("  - id: a\n    g: sqr(1+z)\n", 4, "unknown name 'sqr'; did you mean 'sqrt'"),
        ("  - id: a\n    gamma: z\n    gamma: z^2\n", 5, "'gamma' is repeated from line 4"),
        ("  - {id: a, gamma: z}\n  - {id: A, gamma: z}\n", 4, "the id 'A' is repeated"),
        ("  - {id: a, gamma: z, g: C}\n", 3, "more than one definition"),
        ("  - id: a\n", 3, "a definition is missing"),
        ("  - gamma: z\n", 3, "'id' is missing"),
        (
            "  - {id: a, power: {family: b, by: 2}}\n  - {id: b, power: {family: a, by: 2}}\n",
            3,
            "circular.*a → b → a",
        ),
        ("  - {id: abc, g: C}\n  - {id: b, power: {family: abd, by: 2}}\n", 4, "did you mean 'abc'"),
        ("  - id: a\n    g: 2 + z\n", 4, r"g\(0\) is 2"),
        ("  - id: a\n    g: 1/(1-z^2)\n", 4, "no companion"),
        ("  - id: a\n    equation: (g-1)^2 = z^2\n", 4, "no single solution"),
        ("  - id: a\n    gamma: z\n    kind: exponental\n", 5, "did you mean 'exponential'"),
        ("  - id: a\n    gamma: z\n    claims: {b: 1}\n", 5, "did you mean 'B'"),
        ("  - id: a\n    gamma: z\n    claims: {B: P[1](z)}\n", 5, "single quotes"),
        ('  - id: a\n    g: "\\frac{1}{1-z}"\n', 4, "single quotes"),
        ('  - id: a\n    g: "\\sqrt{1-z}"\n', 4, "single quotes"),
        ('  - id: a\n    g: C\n    name: "$\\nu$"\n', 5, "single quotes"),
        ('  - id: a\n    g: C\n    name: "Schr\\"oder"\n', 5, "single quotes"),
        ("  - id: a\n    g: C\n    name: $\\input{x}$\n", 5, r"\\input is refused"),
        ("  - id: a\n    g: C\n    description: \\def\\x{1}\n", 5, r"\\def is refused"),
        ("  - id: a\n    g: C\n    name: $^^5cinput x$\n", 5, "has a mistake"),
        ("  - id: a\n    g: C\n    name: costs $5\n", 5, "not closed"),
        ("  - id: a\n\tg: C\n", 4, "tabs"),
        ("  - id: a\n    gamma: z^k\n    parameters: {k: [0.5]}\n", 5, "fraction"),
        ("  - {id: a, g: h}\nseries:\n  h: q\n  q: 1 + z*h\n", 5, "circular definition"),
    ],
)
def test_a_mistake_is_named_with_its_line(tmp_path, families, line, cause):
    write_catalog(tmp_path, families)
    message = run("check", cwd=tmp_path, status=2).stderr
    assert re.search(rf"catalog.yaml:{line}: .*{cause}", message), message


def test_check_reports_all_mistakes_in_one_run(tmp_path):
    entries = [
        "gama: z",
        "g: 1/(1-",
        "g: 1/(1-z^2)",
        "gamma: z, claims: {f: z, B: 2}",
        "gamma: z, tags: {a: b}",
        "g: C",
    ]
    write_catalog(tmp_path, "".join(f"  - {{id: f{i}, {entry}}}\n" for i, entry in enumerate(entries)))
    lines = re.findall(r"catalog.yaml:(\d+)", run("check", cwd=tmp_path, status=2).stderr)
    assert sorted(lines) == ["3", "4", "5", "6", "6", "7"]


def test_a_later_version_is_refused_as_such(tmp_path):
    (tmp_path / "catalog.yaml").write_text("version: 2\nnew_key: 1\n")
    assert "version 2 is later than this release" in run("list", cwd=tmp_path, status=2).stderr


def test_the_published_schema_is_current_and_checks_catalogs():
    assert (ROOT / "catalog.schema.json").read_text(encoding="utf-8") == json_schema()
    validator = jsonschema.Draft202012Validator(json.loads(json_schema()))
    for name in ("catalog.yaml", "templates/starter.yaml"):
        assert list(validator.iter_errors(YAML(typ="safe").load(ROOT / name))) == []
    assert validator.is_valid({"families": [{"id": 2022, "g": 1, "parameters": {"k": 3}, "oeis": "a108"}]})
    assert not validator.is_valid({"families": [{"id": "a", "gama": "z"}]})


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("claims: {f:z*g^9}", ":5: 'f:z*g^9' stands alone"),
        ("claims: {g: C, B=7}", ":5: 'B=7' stands alone"),
        ("parameters: {k: 1, 2, 3}", ":5: '2' stands alone"),
        ("members: [{name: Catalan, binary trees}]", ":5: 'binary trees' stands alone"),
        ("oeis: {g: A000108, A000245}", ":5: 'A000245' stands alone"),
        ("name:Trees\n    tags: trees", ":5: YAML syntax error: write `key: value`"),
        ("claims: {f: z*g\n  - id: b", "opens on line 5 is still open"),
        ("claims: {g: A000109}", "copy of the OEIS"),
        ("claims: {B: 3+kz}", "if k is a parameter"),
    ],
)
def test_nothing_that_the_author_wrote_is_dropped(tmp_path, line, message):
    write_catalog(tmp_path, f"  - id: a\n    gamma: z^2\n    {line}\n")
    assert message in run("check", cwd=tmp_path, status=2).stderr
