"""A draft of an OEIS entry, in the OEIS's internal format."""

import re

from riordan.compute.record import Formula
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


def _in_x(text: str) -> str:
    return re.sub(r"\by\b", "A(x)", re.sub(r"\bz\b", "x", text))


def _marked(formula: Formula, text: str) -> str:
    proved = formula.evidence and formula.evidence.status == "proved"
    return f"{text}." if proved else f"Conjecture ({formula.evidence}): {text}."


def _definition(view: MemberView) -> str:
    equations = {"gamma": "g = 1 + x*gamma(g), ", "exp_gamma": "g = exp(x*gamma(g)), "}
    equation = "".join(equations.get(key, "") for key in view.family.definition.formulas)
    return equation + "; ".join(_in_x(formula.explicit) for formula in view.record.definition)


def _formulas(view: MemberView, name: str) -> list[str]:
    series, lines = view.record.series.get(name), list[str]()
    if series is None:
        return lines
    gf = "E.g.f." if view.record.exponential and name not in ("B", "A", "Z") else "G.f."
    if closed := next((x for x in (series.radical_form, series.closed_form) if x and not x.names), None):
        lines.append(_marked(closed, f"{gf}: {_in_x(closed.explicit)}"))
    if p := series.minimal_polynomial:
        lines.append(_marked(p, f"{gf} A(x) satisfies {_in_x(p.explicit)} = 0"))
    elif not lines and name in ("g", "f", "B"):
        role = {
            "g": "g(x)",
            "f": "f(x) with g(-f(x)) = 1/g(x)",
            "B": "B(x) with f - x = x*f*B(x*f) and g(-f) = 1/g",
        }
        lines.append(
            f"{gf}: {role[name]}, where {_definition(view) or 'g is the generating function of column 0'}."
        )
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
