"""Records as JSON. Numbers are strings, so that no reader rounds them."""

import json
from collections.abc import Iterable
from typing import Any

from riordan.algebra.status import Evidence
from riordan.compute.record import Formula, SeriesRecord
from riordan.render.escaping import prose_text
from riordan.render.member_view import MemberView, SequenceView

VERSION = 1
Json = dict[str, Any]


def _evidence(evidence: Evidence | None) -> Json | None:
    if evidence is None:
        return None
    count = {"proved": {}, "checked": {"terms": evidence.terms}, "guessed": {"spare_terms": evidence.terms}}
    return {"status": evidence.status, **count[evidence.status]}


def _formula(formula: Formula) -> Json:
    return {"formula": formula.explicit, "latex": formula.latex, "evidence": _evidence(formula.evidence)}


def _links(sequence: SequenceView | None) -> list[Json]:
    return [
        {"id": link.id, "verified": link.verified, "alignment": link.how if link.verified else None}
        for link in (sequence.links if sequence else ())
    ]


def _series(series: SeriesRecord, sequence: SequenceView) -> Json:
    formulas = {
        key: getattr(series, key) for key in ("closed_form", "radical_form", "minimal_polynomial", "claim")
    }
    rule, growth = series.recurrence, series.growth
    return {
        "terms": series.terms,
        **{key: formula and formula.explicit for key, formula in formulas.items()},
        "evidence": {key: _evidence(formula.evidence) for key, formula in formulas.items() if formula},
        "recurrence": rule
        and {
            "formula": rule.formula and rule.formula.explicit,
            "coefficients": rule.coefficients,
            "start": rule.start,
            "evidence": _evidence(rule.evidence),
        },
        "asymptotics": growth
        and {
            "rate": growth.rate,
            "exact_rate": growth.exact_rate and growth.exact_rate.explicit,
            "sign": growth.sign if growth.constant else None,
            "constant": growth.constant,
            "exponent": growth.exponent,
            "factorial": growth.factorial,
            "evidence": _evidence(growth.evidence),
        },
        "given_up": series.given_up,
        "oeis": _links(sequence),
    }


def member_data(view: MemberView) -> Json:
    record, sequences = view.record, view.sequences
    return {
        "family": record.family or None,
        "parameters": record.parameters,
        "name": prose_text(view.title) if record.family else None,
        "kind": view.kind,
        "pseudo_involution": record.pseudo_involution is not None,
        "evidence": _evidence(record.pseudo_involution),
        "darga": record.darga,
        "B_type": record.b_type,
        "subgroups": [
            {"name": x.name, "k": x.k, "evidence": _evidence(x.evidence)} for x in record.subgroups
        ],
        **dict.fromkeys(("g", "f", "B", "beta")),
        **{name: _series(series, sequences[name]) for name, series in record.series.items()},
        "matrix": record.matrix,
        "inverse": record.inverse,
        "reduced": record.reduced or None,
        "production_matrix": record.production,
        "matrix_oeis": _links(sequences.get("matrix")),
        "inverse_oeis": _links(sequences.get("inverse")),
        "derivation": [
            {"text": prose_text(step.prose), "formulas": list(map(_formula, step.formulas))}
            for step in record.derivation
        ],
        "statements": list(map(_formula, record.statements)),
        "relations": [
            {
                "is": x.operation,
                "family": x.family,
                "parameters": x.parameters,
                "by": x.by and x.by.explicit,
                "power": x.power and x.power.explicit,
                "evidence": _evidence(x.evidence),
            }
            for x in record.relations
        ],
        "related": [
            {
                "name": prose_text(sequences[key].label),
                "formulas": [formula.explicit for formula in item.formulas],
                "terms": item.terms,
                "matrix": item.rows or None,
                "oeis": _links(sequences[key]),
            }
            for key, item in record.related.items()
        ],
    }


def atlas_json(views: Iterable[MemberView]) -> str:
    """One member to a line."""
    members = ",\n".join(json.dumps(member_data(view)) for view in views)
    return f'{{"version": {VERSION}, "members": [\n{members}\n]}}\n'
