"""The checker accepts what is true, however it is written, and nothing that is false."""

import ast
import copy
import json
import random
import runpy
import subprocess
import sys

import pytest
import sympy

from support import ROOT, run

CHECKER = ROOT / "check_certificate.py"
check = runpy.run_path(str(CHECKER))["check"]


def certificate(*words):
    return json.loads(run("show", *words, "--format", "certificate", cwd=ROOT).stdout)


def is_accepted(found):
    try:
        return bool(check(found))
    except Exception:
        return False


def stored(built, id):
    return json.loads((built / "data" / "certificates" / f"{id}.json").read_text())


def test_every_family_has_a_certificate_that_is_accepted(built):
    data = json.loads((built / "data" / "atlas.json").read_text())
    paths = [f"certificates/{id}.json" for id in {x["family"] for x in data["members"]}]
    done = subprocess.run(
        [sys.executable, "-I", "check_certificate.py", *paths],
        cwd=built / "site",
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and done.stdout.count(": accepted.") == len(paths) > 60, done.stdout
    for path in (*paths, "check_certificate.py"):
        assert (built / "data" / path).read_bytes() == (built / "site" / path).read_bytes()


def test_every_member_has_one_and_a_sample_is_accepted(built, members):
    paths = sorted((built / "data" / "certificates").glob("*/*.json"))
    assert len(paths) == sum(bool(x["parameters"]) for x in members.values())
    for path in random.Random(1).sample(paths, 30):
        assert is_accepted(json.loads(path.read_text())), path


@pytest.mark.parametrize(
    "words",
    [
        ["--gamma", "1+2z+z^3"],
        ["--gamma", "a+b*z+c*z^2", "--symbols", "a,b,c"],
        ["--gamma", "z^k*(1+a*z+z^2)", "--symbols", "a,k"],
        ["--gamma", "a+z^k", "--symbols", "a,k"],
        ["--gamma", "1+z^k+2*z^l", "--symbols", "k,l"],
        ["--gamma", "(1+2z+z^3)^n", "--symbols", "n"],
        ["--gamma", "z^(1/2)+z^(-3/2)"],
        ["--g", "(1+3z)/(1-z-2z^3)"],
        ["--g", "1/(1-a*z-z^3)", "--symbols", "a"],
        ["--g", "1/(1-z^3-z^4)"],
        ["--g", "C^2+z"],
        ["--g", "sqrt(1+4z+z^2)"],
        ["--equation", "g = 1 + z*g + z^2*g^3"],
        ["--b", "1+z+z^2"],
        ["--b", "exp(z)"],
        ["--b", "a/(1-b*z^2)", "--symbols", "a,b"],
        ["--exp-gamma", "1+2z+z^3"],
        ["--exp-gamma", "z^k+a", "--symbols", "a,k"],
        ["--g", "1/(2-exp(z))", "--exponential"],
        ["--g", "1+sin(z)", "--exponential"],
        ["--g", "T_3(z^5)"],
        ["--g", "1", "--f", "z/(1-z)"],
        ["--array", "pascal(b=1)*rna*pascal(b=1)"],
        ["--array", "(1/(1-z), z*C)*hat(1/(1-z), z*C)"],
    ],
    ids=" ".join,
)
def test_new_input_gets_one(words):
    assert check(certificate(*words))


@pytest.mark.parametrize(
    ("words", "why"),
    [(["--g", "1,1,2,5,14,42"], "only checked"), (["--g", "C", "--f", "z"], "only a pseudo")],
)
def test_what_is_not_proved_gets_none(words, why):
    assert why in run("show", *words, "--format", "certificate", status=2).stderr


def with_statement(found, **changes):
    return {**found, "statement": found["statement"] | changes}


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("pascal", {"f": "(1/(1-b*z) - 1)/b", "nonzero": ["b"]}),
        ("k-ary-trees", {"f": "(g(z)-1)*g(z)**(k-1)"}),
        ("k-ary-trees", {"g": "1+z*g(z)**k"}),
        ("k-ary-trees", {"B": "chebyshevu(k-1, 1+z/2) + chebyshevu(k-2, 1+z/2)"}),
        ("fibonacci", {"f": "(1-sqrt((1-5*z-5*z**2)/(1-z-z**2)))/2"}),
        ("fibonacci", {"B": "(1+z-sqrt(1-10*z+5*z**2))/(2*z)"}),
        ("planted-motzkin", {"B": "k*(1-sqrt(1-4*z))/(2*z)"}),
        ("zigzag", {"g": "(1+sin(z))/cos(z)"}),
        ("labelled-trees", {"B": "(exp(sqrt(z))-exp(-sqrt(z)))/sqrt(z)"}),
    ],
)
def test_a_true_statement_may_be_written_another_way(built, id, changes):
    found = with_statement(stored(built, id), **changes)
    if "chebyshevu(k-1" in changes.get("B", ""):
        found["hints"]["steps"].append({"angle": "(1+z)**2"})
    assert check(found)


def corruptions(found, rng):
    """Each makes the statement false: a companion and a B-function are unique, and so is a branch."""
    said = found["statement"]
    yield with_statement(found, f=f"-({said['f']})")
    yield with_statement(found, f=f"{said['f']} + z**150")
    yield with_statement(found, B=f"{said['B']} + z**150")
    yield with_statement(found, B=f"{said['B']} + {rng.randint(1, 9)}*z**{rng.randint(0, 40)}")
    yield with_statement(found, g=f"({said['g']})*(1 + z**150)")
    if said["B"] != "0":
        yield with_statement(found, B=f"-({said['B']})")
    for key in "fB":
        if said[key].count("sqrt(1") == 1 and "chebyshevu" not in said[key]:
            yield with_statement(found, **{key: said[key].replace("sqrt(1", "(-1)*sqrt(1")})
    for i, series in enumerate(said["series"]):
        for change in (
            {"terms": [f"{series['terms'][0]} + 1", *series["terms"][1:]]},
            {"equation": f"{series['equation']} + z**150"},
        ):
            if series["name"] in ("f", "B"):
                yield with_statement(
                    found, series=[*said["series"][:i], series | change, *said["series"][i + 1 :]]
                )
    for assumption in said["nonzero"]:
        yield with_statement(found, nonzero=[x for x in said["nonzero"] if x != assumption])


def with_wrong_hints(found, rng):
    found = copy.deepcopy(found)
    for step in rng.sample(steps := found["hints"]["steps"], min(len(steps), 2)):
        key = rng.choice([key for key in step if key != "series"])
        step[key] = rng.choice([f"-({step[key]})", f"{step[key]} + z**150", f"1/({step[key]})"])
    return found


CORRUPTED = "pascal k-ary-trees planted-motzkin fibonacci two-term-recurrences involutions bell lah".split()
CORRUPTED += "aerated-trees leftist-trees labelled-trees modular-matchings zigzag nearly-leftist".split()


@pytest.mark.parametrize("id", CORRUPTED)
def test_no_false_statement_is_accepted(built, id):
    rng = random.Random(id)
    for false in corruptions(stored(built, id), rng):
        assert not is_accepted(false), false["statement"]
        assert not is_accepted(with_wrong_hints(false, rng)), false["statement"]


def test_a_hint_cannot_choose_the_other_branch():
    # The equation has two solutions that start with 1, and only exp(z) has the companion z.
    said = {"parameters": [], "nonzero": [], "g": "X(z)", "f": "z", "B": "0"}
    said["series"] = [{"name": "X", "equation": "(X(z) - exp(z))*(X(z) - 1 - 2*z) = 0", "terms": ["1", "2"]}]
    steps = [{"series": "X", "at": "z", "is": "exp(z)"}, {"series": "X", "at": "-z", "is": "exp(-z)"}]
    with pytest.raises(Exception, match="starts wrongly"):
        check({"statement": said, "hints": {"steps": steps}})
    said["series"][0]["terms"] = ["1", "1"]
    assert check({"statement": said, "hints": {"steps": steps}})


def test_an_assumption_that_no_denominator_shows_is_needed():
    # At a = 0 the companion of 1/(1 - az - z^3) is not the limit of the others.
    found = certificate("--g", "1/(1-a*z-z^3)", "--symbols", "a")
    with pytest.raises(Exception, match="needs the assumption a != 0"):
        check(with_statement(found, nonzero=[]))


@pytest.mark.parametrize("text", ["__import__('pathlib').Path('ran').touch()", "z.func", "[z][0]", "9**9**9"])
def test_no_text_is_run(built, tmp_path, text):
    (tmp_path / "c.json").write_text(json.dumps(with_statement(stored(built, "pascal"), B=text)))
    done = subprocess.run([sys.executable, CHECKER, "c.json"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, "") and "NOT ACCEPTED" in done.stdout
    assert not (tmp_path / "ran").exists()


def test_the_checker_needs_only_sympy():
    nodes = list(ast.walk(ast.parse(CHECKER.read_text())))
    imported = {x.module for x in nodes if isinstance(x, ast.ImportFrom)}
    imported |= {name.name for x in nodes if isinstance(x, ast.Import) for name in x.names}
    assert {name.partition(".")[0] for name in imported} - sys.stdlib_module_names == {sympy.__name__}
