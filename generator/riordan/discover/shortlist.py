"""What a screening found, as text, as JSON, or as a catalog."""

import json
import textwrap

from riordan.catalog.model import Values, member_key
from riordan.discover.screening import Finding, Screening
from riordan.oeis.numbers import CREDIT

_SHOWN_TERMS = 8


def _name(found: Screening, values: Values) -> str:
    return member_key(found.question.family or "", values).strip() or "the array"


def _lines(x: Finding) -> list[str]:
    lines = [f"B: {', '.join(x.b[:_SHOWN_TERMS])}, ..."]
    if x.fit:
        mark = "proved" if x.fit.is_proved else f"a guess, with {x.fit.spare} spare terms"
        lines.append(f"B = {x.fit.formula}   ({x.fit.type}; {mark})")
    for seen in x.sightings:
        lines.append(f"{seen.id} ({seen.agreement}): {textwrap.shorten(seen.name, 70, placeholder='...')}")
    return lines


def _closing(found: Screening) -> list[str]:
    lines = [f"{_name(found, x.values)} failed: {' '.join(x.cause.split())}" for x in found.failures]
    lines.append(f"{found.tried:,} tried, {len(found.findings):,} listed, {len(found.failures):,} failed.")
    if any(x.sightings for x in found.findings):
        lines.append(f"Data: {CREDIT}.")
    return lines


def as_text(found: Screening) -> str:
    blocks = ["\n  ".join([_name(found, x.values), *_lines(x)]) for x in found.findings]
    return "\n\n".join([*blocks, "\n".join(_closing(found))]) + "\n"


def _strings(values: Values) -> dict[str, str]:
    return {name: str(value) for name, value in values.items()}


def _record(x: Finding) -> dict[str, object]:
    fit = x.fit and {
        "type": x.fit.type,
        "formula": x.fit.formula,
        "status": "proved" if x.fit.is_proved else "guessed",
        "spare_terms": None if x.fit.is_proved else x.fit.spare,
    }
    return {"parameters": _strings(x.values), "B_terms": x.b, "B": fit, "oeis": list(map(vars, x.sightings))}


def as_json(found: Screening) -> str:
    whole = {
        "family": found.question.family,
        "tried": found.tried,
        "oeis_searched": found.has_oeis,
        "credit": CREDIT if found.has_oeis else None,
        "members": list(map(_record, found.findings)),
        "failures": [
            {"parameters": _strings(x.values), "outcome": x.outcome, "cause": x.cause} for x in found.failures
        ],
    }
    return json.dumps(whole, indent=1) + "\n"


def _family(found: Screening) -> list[str]:
    """One family, with a point for each member that was listed. What was found is a comment, not a claim."""
    question, first = found.question, found.findings[0]
    definition = {field.key: text for field, text in question.formulas.items()}
    if question.family is not None:
        passed = ", ".join(f"{name}={name}" for name in first.values)
        definition = {"array": f"{question.family}({passed})" if passed else question.family}
    lines = ["- id: " + (f"{question.family[:55]}-screened" if question.family else "screened")]
    lines.append(f"  kind: {'exponential' if first.exponential else 'ordinary'}")
    lines += [f"  {key}: {json.dumps(text, ensure_ascii=False)}" for key, text in definition.items()]
    if first.values:
        lines.append("  parameters:")
    for x in found.findings:
        if x.values:
            lines.append("    - {" + ", ".join(f"{name}: {value}" for name, value in x.values.items()) + "}")
        lines += [f"      # {line}" for line in _lines(x)]
    return lines


def as_catalog(found: Screening) -> str:
    lines = ["version: 1", "families:", *(f"  {x}" for x in _family(found))] if found.findings else []
    return "\n".join([*lines, *(f"# {line}" for line in _closing(found))]) + "\n"
