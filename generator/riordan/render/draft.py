"""A draft of an OEIS entry, in the OEIS's internal format."""

import re
from collections.abc import Iterator

from riordan.algebra.status import PROVED
from riordan.compute.record import Formula, SeriesRecord
from riordan.errors import InputError
from riordan.oeis.bfile import check_integers
from riordan.render.escaping import prose_text
from riordan.render.member_view import MemberView
from riordan.render.phrases import first_terms

_DATA = 260
_NAMES = {
    "g": "Column 0",
    "f": "Companion series",
    "matrix": "Triangle read by rows",
    "inverse": "Inverse, read by rows,",
}


def _in_x(text: str, unknown: str = "A") -> str:
    names = {"y": f"{unknown}(x)", "z": "x", "rev": "Series_Reversion"}
    return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text)


def _marked(formula: Formula, text: str) -> str:
    return f"{text}." if formula.evidence == PROVED else f"Conjecture ({formula.evidence}): {text}."


def _definition(view: MemberView) -> str:
    equations = {"gamma": "g = 1 + x*gamma(g), ", "exp_gamma": "g = exp(x*gamma(g)), "}
    equation = "".join(equations.get(key, "") for key in view.family.definition.formulas)
    return equation + "; ".join(_in_x(formula.explicit) for formula in view.record.definition)


def _nameless(series: SeriesRecord) -> Formula | None:
    return next((x for x in (series.radical_form, series.closed_form) if x and not x.names), None)


def _proved(name: str, series: SeriesRecord) -> str:
    if (form := _nameless(series)) and form.evidence == PROVED:
        return f"{name}(x) = {_in_x(form.explicit)}"
    p = series.minimal_polynomial
    return f"{_in_x(p.explicit, name)} = 0" if p and p.evidence == PROVED else ""


def _where(view: MemberView, *names: str) -> str:
    """What g, f or B stand for: by proved formulas, or else by the definition."""
    if all(known := [_proved(name, view.record.series[name]) for name in names]):
        return " and ".join(known)
    given = view.family.definition.formulas
    parts = [_definition(view) or "g and f are those of the array named above"]
    if given and names != ("g",) and not {"f", "B"} & given.keys():
        parts.append("g(-f(x)) = 1/g(x) with f'(0) = 1")
    if "B" in names or "B" in given:
        parts.append("f(x) - x = x*f(x)*B(x*f(x))")
    return "; ".join(parts + ["g = f/x"] * (given.keys() == {"B"}))


def _from_the_pair(view: MemberView, name: str, gf: str) -> Iterator[str]:
    """The formulas of a sequence that has no closed form or equation of its own."""
    exponential = view.record.exponential
    column = f"{gf.lower()} g(x)*f(x)^k{'/k!' * exponential}"
    plain = {
        "g": "g(x)",
        "f": "f(x)",
        "A": "x/Series_Reversion(f(x))",
        "Z": "Z(x) with g(x) = g(0)/(1 - x*Z(f(x)))",
        "row_sums": "g(x)*exp(f(x))" if exponential else "g(x)/(1 - f(x))",
        "column_1": "g(x)*f(x)",
        "column_2": "g(x)*f(x)^2" + "/2" * exponential,
        **({} if exponential else {"antidiagonal_sums": "g(x)/(1 - x*f(x))"}),
    }
    if name in ("B", "beta"):
        yield f"{'G.f.:' if name == 'B' else 'a(n) = (2*n+1)! * [x^n]'} B(x), where {_where(view, 'B')}."
        return
    pair = _where(view, "g") if name == "g" else _where(view, "g", "f")
    if name in plain:
        yield f"{gf}: {plain[name]}, where {pair}."
    elif name == "matrix":
        yield f"Column k has {column}, where {pair}."
        if "B" in view.record.series and view.record.pseudo_involution == PROVED and not exponential:
            rule = "T(n,k) = T(n-1,k-1) + Sum_{j>=0} ([x^j] B(x))*T(n-1-j,k+j) for k >= 1"
            yield f"{rule}, where {_where(view, 'B')}."
    else:
        what = "Matrix inverse of" if name == "inverse" else "a(n) = Sum_{k>=0} T(n-k,k) for"
        yield f"{what} the triangle T whose column k has {column}, where {pair}."


def _formulas(view: MemberView, name: str) -> list[str]:
    series, lines = view.record.series.get(name, SeriesRecord(())), []
    gf = "E.g.f." if view.record.exponential and name not in ("B", "A", "Z") else "G.f."
    if closed := _nameless(series):
        lines.append(_marked(closed, f"{gf}: {_in_x(closed.explicit)}"))
    if p := series.minimal_polynomial:
        lines.append(_marked(p, f"{gf} A(x) satisfies {_in_x(p.explicit)} = 0"))
    lines = lines or list(_from_the_pair(view, name, gf))
    if (rule := series.recurrence) and rule.formula:
        lines.append(_marked(rule.formula, f"{rule.formula.explicit} for n >= {rule.start}"))
    return lines


def draft(view: MemberView, name: str) -> str:
    if name not in view.record.samples:
        raise InputError(f"this array has no sequence of numbers for {name}")
    terms, record = first_terms(view.record.samples[name], _DATA), view.record
    check_integers(terms)
    what = _NAMES.get(name) or (f"{name}-sequence" if len(name) < 5 else name.replace("_", " ").capitalize())
    array = "pseudo-involution" if record.pseudo_involution else "Riordan array"
    given = prose_text(view.title) if record.family else _definition(view)
    others: dict[str, str] = {}
    for sequence in view.sequences.values():
        if sequence.best and sequence.key != name:
            others.setdefault(sequence.best.id, f"{sequence.best.id} ({prose_text(sequence.label)})")
    keywords = [
        "sign" if any(term[0] == "-" for term in terms) else "nonn",
        *["tabl"] * (name in ("matrix", "inverse")),
    ]
    large = next((n for n, term in enumerate(terms, 1) if term.lstrip("-") not in ("0", "1")), 1)
    lines = [
        f"%S {','.join(terms)}",
        f"%N {what} of the {view.kind} {array} for {given}.",
        *(f"%C Already in the OEIS as {x.id} ({x.how})." for x in view.sequences[name].links if x.verified),
        *(f"%F {line}" for line in _formulas(view, name)),
        *([f"%Y Cf. {', '.join(sorted(others.values()))}."] if others else []),
        f"%K {','.join(keywords)}",
        f"%O 0,{large}",
    ]
    return "\n".join(lines) + "\n"
