"""The audit of a manuscript, and its report as text or JSON."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from riordan.audit.known import known_arrays
from riordan.audit.matrices import Matrix, matrices
from riordan.audit.source import Manuscript
from riordan.audit.verdict import Verdict, judge
from riordan.catalog.model import Catalog
from riordan.progress import Progress

_ROLES = {"matrix": "", "inverse": "the inverse of ", "related": "an array listed with "}


@dataclass(frozen=True)
class Finding:
    matrix: Matrix
    verdict: Verdict


def audit(path: Path, catalog: Catalog, progress: Progress) -> list[Finding]:
    manuscript = Manuscript(path)
    for warning in manuscript.warnings:
        progress.say(f"warning: {warning}")
    found = list(matrices(manuscript))
    known = known_arrays(catalog) if found else []
    findings = [Finding(matrix, judge(matrix.rows, matrix.above, known)) for matrix in found]
    return [finding for finding in findings if finding.verdict.slips or not finding.matrix.above]


def _what(verdict: Verdict) -> str:
    if not verdict.kinds:
        return "not a Riordan array"
    kinds = " and ".join(kind + " exponential" * (kind == "reduced") for kind in verdict.kinds)
    names = list(dict.fromkeys(_ROLES[x.role] + x.member for x in verdict.members))
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    members = f"in the catalog: {', '.join(names[:3])}{more}" if names else "not in the catalog"
    return (
        f"{kinds} Riordan array, {'a' if verdict.pseudo_involution else 'not a'} pseudo-involution; {members}"
    )


def as_text(path: Path, findings: Sequence[Finding]) -> str:
    lines = []
    for finding in findings:
        matrix, slips = finding.matrix, finding.verdict.slips
        together = finding.verdict.together
        distance = f"{len(slips)} slips" if together else "one slip"
        what = f"{distance} away from: " * bool(slips) + _what(finding.verdict)
        lines.append(f"{matrix.file}:{matrix.line}: {len(matrix.rows)} rows, {what}")
        lines += (
            f"{matrix.file}:{matrix.lines[slip.row]}: {'or else' if i and not together else 'SLIP:'} "
            f"row {slip.row}, column {slip.column} is {slip.found}; {slip.expected} belongs there"
            for i, slip in enumerate(slips)
        )
    wrong = sum(bool(finding.verdict.slips) for finding in findings)
    counted = " Rows and columns count from 0." * bool(wrong)
    foreign = sum(not finding.verdict.kinds for finding in findings)
    found = f"{len(findings)} numeric lower-triangular {'matrix' if len(findings) == 1 else 'matrices'}"
    summary = f"{path}: {found}, {wrong} with a slip{f', {foreign} not Riordan' * bool(foreign)}.{counted}"
    return "\n".join([*lines, summary]) + "\n"


def as_json(findings: Sequence[Finding]) -> str:
    found = [
        {
            "file": str(x.matrix.file),
            "line": x.matrix.line,
            "rows": len(x.matrix.rows),
            "kinds": x.verdict.kinds,
            "pseudo_involution": x.verdict.pseudo_involution,
            "members": [{"member": known.member, "as": known.role} for known in x.verdict.members],
            "slips_together": x.verdict.together,
            "slips": [
                {
                    "line": x.matrix.lines[s.row],
                    "row": s.row,
                    "column": s.column,
                    "found": str(s.found),
                    "expected": str(s.expected),
                }
                for s in x.verdict.slips
            ],
        }
        for x in findings
    ]
    return json.dumps({"matrices": found}, indent=1) + "\n"
