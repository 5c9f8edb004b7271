import json
from fractions import Fraction
from math import factorial, prod

import pytest

import printed
from riordan import RiordanArray, series
from support import integers, shared, show


@pytest.mark.parametrize(("where", "what", "reduced", "text"), printed.MATRICES)
def test_matrices(members, where, what, reduced, text):
    rows = printed.rows(text)
    found = members[what] if isinstance(what, str) else show("--g", what[0], "--f", what[1])
    assert [list(map(int, row)) for row in found["reduced" if reduced else "matrix"][: len(rows)]] == rows


@pytest.mark.parametrize(("where", "what", "exponential", "text"), printed.TERMS)
def test_terms(where, what, exponential, text):
    terms = printed.numbers(text)
    ours = RiordanArray(1, what[3:]).b_function() if what.startswith("B: ") else series(what)
    assert ours.terms(len(terms), exponential=exponential) == terms


def test_general_terms():
    assert RiordanArray(1, "zT^2").b_function().terms(8) == [
        Fraction(2, factorial(2 * j + 1)) for j in range(8)
    ]
    for c, d in ((1, 1), (3, 3), (2, 5)):
        expected = [Fraction(c, d) ** n * prod(j * d + 1 for j in range(n)) / factorial(n) for n in range(5)]
        assert series("z/(1-a*z^d)^(1/d)", a=c, d=d).terms(5 * d + 1)[1::d] == expected


def test_the_numbers_here_are_all_that_the_paper_prints():
    matrices, terms = (json.loads(shared(f"paper/{name}.json").read_text()) for name in ("matrices", "terms"))
    assert [x["rows"] for x in matrices] == [printed.rows(x[-1]) for x in printed.MATRICES]
    assert [x["terms"] for x in terms if x["terms"]] == [printed.numbers(x[-1]) for x in printed.TERMS]


def test_all_cited_sequences_are_verified_and_linked_offline(built, members):
    links = [
        link
        for member in members.values()
        for part in (*member.values(), *member["related"])
        if isinstance(part, dict)
        for link in part.get("oeis", [])
    ]
    assert len(printed.SEQUENCES) == 42
    assert set(printed.SEQUENCES) <= {link["id"] for link in links if link["verified"]}
    index = (built / "site" / "sequences.html").read_text()
    assert all(f'href="https://oeis.org/{number}"' in index for number in printed.SEQUENCES)


def test_three_examples_on_the_command_line():
    walks, fibonacci, trees = (
        show("--gamma", "z^2+z^3"),
        show("--g", "1/(1-z-z^2)"),
        show("--exp-gamma", "1+z"),
    )
    assert (walks["matrix"][4], integers(walks["B"])[:3]) == (["498", "810", "234", "26", "1"], [8, 24, 40])
    assert (integers(fibonacci["f"])[:6], integers(fibonacci["B"])[:4]) == (
        [0, 1, 3, 9, 32, 126],
        [3, 5, 25, 150],
    )
    assert (trees["matrix"][4], integers(trees["beta"])[:3]) == (
        ["576", "832", "288", "32", "1"],
        [2, 8, 192],
    )
