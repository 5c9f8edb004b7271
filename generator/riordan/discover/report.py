"""The findings of a sweep as text or JSON, each with an entry for the catalog."""

import json
import textwrap
from collections.abc import Sequence

from riordan.discover.recognize import Pair, Triangle
from riordan.discover.sweep import Discoveries
from riordan.oeis.numbers import CREDIT

_MOST_TERMS = 30


def _entry(id: str, kind: str, series: dict[str, Sequence[str]], links: dict[str, str]) -> str:
    lines = [f"- id: {id}", f"  kind: {kind}"]
    lines += [f"  {name}: [{', '.join(terms[:_MOST_TERMS])}]" for name, terms in series.items()]
    lines.append(f"  oeis: {{{', '.join(f'{name}: {number}' for name, number in links.items())}}}")
    return textwrap.indent("\n".join(lines), "  ") + "\n"


def _of_triangle(x: Triangle) -> str:
    return _entry(f"{x.id.lower()}-triangle", x.kinds[0], {"g": x.g, "f": x.f}, {"matrix": x.id})


def _of_pair(x: Pair) -> str:
    return _entry(f"{x.id.lower()}-{x.f.kind}", x.f.kind, {"g": x.terms}, {"g": x.id, "f": x.f.id})


def as_json(found: Discoveries) -> str:
    triangles = [
        {
            "id": x.id,
            "name": found.names[x.id],
            "kinds": x.kinds,
            "rows": x.rows,
            "g": x.g,
            "f": x.f,
            "entry": _of_triangle(x),
        }
        for x in found.triangles
    ]
    companions = [
        {
            "kind": group.entries[0].kind,
            "f": [f.id for f in group.entries],
            "terms": max((f.terms for f in group.entries), key=len)[:_MOST_TERMS],
            "g": [
                {
                    "id": x.id,
                    "name": found.names[x.id],
                    "f": x.f.id,
                    "terms_agree": x.agree,
                    "entry": _of_pair(x),
                }
                for x in group.pairs
            ],
        }
        for group in found.groups
    ]
    return json.dumps({"credit": CREDIT, "triangles": triangles, "companions": companions}, indent=1) + "\n"


def as_text(found: Discoveries) -> str:
    """Everything but the entries is a YAML comment, so any part can be pasted under `families`."""

    def name(id: str) -> str:
        return textwrap.shorten(found.names[id], 90, placeholder="...")

    parts = [f"# Data: {CREDIT}.\n# Each finding holds on the terms of the entries; none is proved.\n"]
    parts.append(f"\n# {len(found.triangles)} triangles that are pseudo-involutions on all of their rows\n")
    for x in found.triangles:
        parts.append(f"\n  # {x.id}, {' and '.join(x.kinds)}, {x.rows} rows: {name(x.id)}\n{_of_triangle(x)}")
    count = sum(len(group.pairs) for group in found.groups)
    parts.append(f"\n# {count} pairs of companions, with {len(found.groups)} different f\n")
    for group in found.groups:
        f = group.entries[0]
        parts.append(
            f"\n# f = {', '.join(f.terms[:8])}, ... ({f.kind}): {', '.join(x.id for x in group.entries)}\n"
        )
        parts += (
            f"  # g = {x.id}, {x.agree} terms of {x.f.id} agree: {name(x.id)}\n{_of_pair(x)}"
            for x in group.pairs
        )
    return "".join(parts)
