"""The names of entries of the OEIS, read as they stand and held against the entries' terms.

Some of each kind are read, or with ALL_NAMES=1 all of them; `pytest -s` prints the shares.
"""

import gzip
import os
import re
import warnings
from fractions import Fraction
from functools import cache
from math import factorial
from pathlib import Path

import pytest

from riordan import RiordanArray, RiordanError
from riordan.facts.members.listing import listing
from riordan.messages import Field
from riordan.question.asking import Question
from riordan.question.subject import subject_of
from support import shared

TERMS = 12
_WORDS = "exp|log|sqrt|(arc)?(sin|cos|tan|sec|csc|cosec|cot)h?|Sum|Product|Series|Reversion|LambertW|Integral"


@cache
def entries():
    def lines(name):
        with gzip.open(shared("oeis") / name, "rt", encoding="utf-8") as file:
            return dict(line.rstrip("\n").split(" ", 1) for line in file if line.startswith("A"))

    names, terms = lines("names.gz"), lines("stripped.gz")
    return [(id, name, terms[id].strip(",").split(",")) for id, name in names.items() if id in terms]


def is_formula_in_x(name):
    formula = re.sub(r"^Expansion of:? (the )?([eEoO]\.)?([gG]\.f\.)?:?| in powers of x", "", name)
    return "x" in formula and not re.search("[A-Za-z]{3,}|q", re.sub(_WORDS, "", formula))


def agrees(ours, theirs):
    """The copy has no offsets, so leading zeros do not count. Nor do the zeros of an aeration."""
    ours, theirs = (",".join(map(str, terms)) + "," for terms in (ours, theirs))
    for pattern in ("^(0,)+", r"(?<![0-9])0,"):
        a, b = (re.sub(pattern, "", terms) for terms in (ours, theirs))
        if min(a.count(","), b.count(",")) >= 3 and (a.startswith(b) or b.startswith(a)):
            return True
    return False


def series_of(name, field, n):
    is_exponential = bool(re.search(r"(?i)e\.g\.f", name[:25]))
    catalog, member = subject_of(Question({field: name}, exponential=is_exponential))
    return [Fraction(str(x)) for x in listing(catalog, member, "g", n).terms]


def read_triangle(name):
    return RiordanArray.from_text(name).sequence("matrix", 28)


def read_equation(name):
    return series_of(name, Field.EQUATION, TERMS)


def read_expansion(name):
    return series_of(name, Field.G, 2 * TERMS)


def is_right(ours, terms):
    """Many old names leave it unsaid that their series is exponential."""
    return agrees(ours, terms) or agrees([x * factorial(n) for n, x in enumerate(ours)], terms)


def outcomes(chosen, read, capsys):
    """The ids that are right, refused, different with a note, and different in silence."""
    found = {"right": [], "refused": [], "noted": [], "silent": []}
    for id, name, terms in chosen:
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            try:
                outcome = "right" if is_right(read(name), terms) else "silent"
            except RiordanError:
                outcome = "refused"
        said = capsys.readouterr().err + " ".join(str(x.message) for x in notes)
        is_noted = re.search("is taken|are taken|first sentence", said)
        found["noted" if outcome == "silent" and is_noted else outcome].append(id)
    return found


SHARES = {
    "triangles": (r"(Exponential )?Riordan array|Inverse of .*Riordan", read_triangle, 0.90, 1),
    "equations": (r"(E\.g|G)\.f\. (A\(x\) )?satisfies", read_equation, 0.93, 3),
    "expansions": ("Expansion of", read_expansion, 0.88, 12),
}


@pytest.mark.parametrize("kind", SHARES)
def test_the_share_that_is_read(kind, real_copy, monkeypatch, capsys):
    monkeypatch.setenv("RIORDAN_CACHE", str(real_copy["RIORDAN_CACHE"]))
    pattern, read, target, step = SHARES[kind]
    chosen = [
        x for x in entries() if re.match(pattern, x[1]) and (kind != "expansions" or is_formula_in_x(x[1]))
    ]
    chosen = chosen[:: 1 if os.environ.get("ALL_NAMES") else step]
    found = outcomes(chosen, read, capsys)
    with capsys.disabled():
        print(f"\n{kind}: {len(chosen)} names;", {outcome: len(ids) for outcome, ids in found.items()})
    # The entries whose terms are not those of their names.
    known = Path(__file__).with_name("contradictions.txt").read_text().split()
    assert set(found["silent"]) <= set(known)
    assert len(found["right"]) >= target * len(chosen)
