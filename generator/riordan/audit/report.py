"""An audit as text or as JSON."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from riordan.audit.examination import Audit
from riordan.audit.findings import Level
from riordan.audit.matrices import Matrix
from riordan.audit.verdict import Verdict, describe

_ROLES = {"matrix": "", "inverse": "the inverse of ", "related": "an array listed with "}
_SENTENCE = "on a Riordan array or a generating function"
# One and several, where the word itself and an s will not do.
_NOUNS = {
    "matrix": ("matrix", "matrices"),
    "production matrix": ("production matrix", "production matrices"),
    "claim": ("claim about an array", "claims about arrays"),
    "formula": ("formula for entries", "formulas for entries"),
    "sentence": (f"sentence {_SENTENCE}", f"sentences {_SENTENCE}"),
}


def _kinds(kinds: tuple[str, ...]) -> str:
    return " and ".join("reduced exponential" if kind == "reduced" else kind for kind in kinds)


def _what(verdict: Verdict) -> str:
    if verdict.is_identity:
        return "the identity"
    if not verdict.kinds:
        return "not a Riordan array"
    said = f"{_kinds(verdict.kinds)} Riordan array, "
    if verdict.is_involution:
        said += "an involution and "
    if others := tuple(x for x in verdict.kinds if x not in verdict.pseudo_involution):
        if verdict.pseudo_involution:
            said += f"a pseudo-involution as {_kinds(verdict.pseudo_involution)} but not as {_kinds(others)}"
        else:
            said += "not a pseudo-involution"
    else:
        said += "a pseudo-involution"
    names = list(dict.fromkeys(_ROLES[x.role] + x.member for x in verdict.members))
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    return f"{said}; in the catalog: {', '.join(names[:3])}{more}" if names else f"{said}; not in the catalog"


def _as_it_counts(matrix: Matrix, verdict: Verdict) -> Verdict:
    """A question leaves the triangle what it is."""
    if not verdict.is_question:
        return verdict
    return Verdict() if matrix.above else describe(matrix.rows, ())


def _count(number: int, noun: str) -> str:
    one, several = _NOUNS.get(noun, (noun, f"{noun}s"))
    return f"{number} {one if number == 1 else several}"


def _summary(audit: Audit, lists_unread: bool) -> str:
    levels = Counter(x.level for x in audit.findings)
    topics = Counter(x.topic for x in audit.findings if x.level == "checked")
    agreeing = ", ".join(_count(n, topic) for topic, n in topics.items()) or "none"
    triangles = sum(matrix.is_triangle for matrix in audit.verdicts)
    kinds = Counter(x.kind for x in audit.unread)
    unread = " and ".join(_count(n, kind) for kind, n in sorted(kinds.items()))
    if unread:
        unread = f"Not understood: {unread}{'' if lists_unread else ' (--unread lists them)'}. "
    said = (
        f"{_count(triangles, 'triangle')} read. Statements checked and right: {agreeing}. "
        f"{levels['not checked']} not checked, {levels['passed over']} passed over. {unread}"
        f"{_count(levels['slip'], 'slip')}, {_count(levels['question'], 'question')}."
    )
    return f"{said} Rows and columns count from 0." if levels["slip"] or levels["question"] else said


def as_text(path: Path, audit: Audit, lists_unread: bool = False) -> str:
    place = audit.manuscript.place

    def lines(*levels: Level) -> list[str]:
        return [
            f"{place(x.position)}: {'SLIP' if level == 'slip' else level}: {x.message}"
            for level in levels
            for x in audit.findings
            if x.level == level
        ]

    verdicts = []
    for matrix, found in audit.verdicts.items():
        verdict = _as_it_counts(matrix, found)
        distance = f"{_count(len(verdict.mend), 'slip')} away from: " if verdict.slips else ""
        if matrix.is_triangle:
            verdicts.append(f"{place(matrix.start)}: {len(matrix.rows)} rows, {distance}{_what(verdict)}")
    unread = [f"{place(x.position)}: not understood: a {x.kind}" for x in audit.unread if lists_unread]
    parts = [
        lines("slip", "question", "warning"),
        verdicts,
        [
            *lines("checked", "not checked", "passed over"),
            *unread,
            f"{path}: {_summary(audit, lists_unread)}",
        ],
    ]
    return "\n\n".join("\n".join(part) for part in parts if part) + "\n"


def _matrix_record(audit: Audit, matrix: Matrix, verdict: Verdict) -> dict[str, Any]:
    place = audit.manuscript.place
    return {
        "file": str(place(matrix.start).file),
        "line": place(matrix.start).line,
        "rows": len(matrix.rows),
        "kinds": verdict.kinds,
        "pseudo_involution": bool(verdict.pseudo_involution),
        "pseudo_involution_as": verdict.pseudo_involution,
        "involution": verdict.is_involution,
        "members": [{"member": known.member, "as": known.role} for known in verdict.members],
        "slips_together": verdict.together,
        "slips": [
            {
                "line": place(matrix.position(slip.row, slip.column)).line,
                "row": slip.row,
                "column": slip.column,
                "found": str(slip.found),
                "expected": str(slip.expected),
            }
            for slip in verdict.slips
        ],
    }


def as_json(audit: Audit) -> str:
    """`matrices` has the numeric triangles, and any other matrix with a slip."""
    verdicts = {matrix: _as_it_counts(matrix, verdict) for matrix, verdict in audit.verdicts.items()}
    matrices = [
        _matrix_record(audit, matrix, verdict)
        for matrix, verdict in verdicts.items()
        if verdict.slips or not (matrix.letters or matrix.above)
    ]
    findings = [
        {
            "file": str(place.file),
            "line": place.line,
            "level": x.level,
            "about": x.topic,
            "message": x.message,
        }
        for x in audit.findings
        for place in [audit.manuscript.place(x.position)]
    ]
    unread = [
        {"file": str(place.file), "line": place.line, "kind": x.kind}
        for x in audit.unread
        for place in [audit.manuscript.place(x.position)]
    ]
    return json.dumps({"matrices": matrices, "findings": findings, "unread": unread}, indent=1) + "\n"
