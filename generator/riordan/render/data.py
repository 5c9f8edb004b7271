"""Facts as JSON. Numbers are strings, so that no reader rounds them."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from riordan.article.document import Display, Evidence, Formula, Paragraph, find
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.claims import claimed_for_members, open_statements, statements
from riordan.article.sections.series import recurrence_equation
from riordan.facts.record import Rows
from riordan.formula.core.tree import Equation, Node
from riordan.formula.write.printer import number_text
from riordan.proof.fact import Fact, holds
from riordan.proof.statements import Growth, Recurrence, Somos, Statement, TermFormula
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_explicit, formula_latex
from riordan.render.plain import plain
from riordan.series.scalars import Scalar
from riordan.vocabulary import EXPONENTIAL_PAIR, SEQUENCES, TRIANGLES

VERSION = 1
# A recurrence of least order can be too long for a page, and a program may still want its formula.
_LONGEST_RECURRENCE = 2000
Json = dict[str, Any]


def _numbers(numbers: Sequence[Scalar]) -> list[str]:
    return list(map(number_text, numbers))


def _values(values: Mapping[str, Scalar]) -> dict[str, str]:
    return {name: number_text(value) for name, value in values.items()}


def _rows(rows: Rows) -> list[list[str]]:
    return list(map(_numbers, rows))


def _evidence(evidence: Evidence | None) -> Json | None:
    if evidence is None or evidence.mark is None:
        return None
    mark = evidence.mark
    found: Json = {"status": evidence.status}
    if mark.is_guess:
        found["spare_terms"] = mark.count
    elif mark.unit == "size":
        found["size"] = mark.count
    elif not mark.is_proof:
        # In so many rows, each column is compared on so many terms.
        found |= {"terms": mark.count, mark.unit: mark.count}
    if evidence.conditions:
        found["assumptions"] = list(map(formula_explicit, evidence.conditions))
    return found


def _formula(formula: Formula) -> Json:
    return {
        "formula": formula_explicit(formula),
        "latex": formula_latex(formula),
        "evidence": _evidence(formula.evidence),
    }


class _Writer:
    def __init__(self, article: MemberArticle) -> None:
        self.article, self.record = article, article.record

    def evidence(self, fact: Fact[Statement] | None) -> Json | None:
        return None if fact is None else _evidence(self.article.notation.evidence(fact))

    def explicit(self, tree: Node | None) -> str | None:
        return None if tree is None else formula_explicit(self.article.notation.formula(tree))

    def entries(self, key: str) -> list[Json]:
        found = self.article.sequences[key].entries if key in self.article.sequences else ()
        return [
            {"id": x.id, "verified": x.verified, "alignment": x.how if x.verified else None} for x in found
        ]

    def recurrence(self, fact: Fact[Recurrence]) -> Json:
        equation = recurrence_equation(self.article.notation, fact, _LONGEST_RECURRENCE)
        return {
            "formula": None if equation is None else formula_explicit(equation),
            "coefficients": _rows(fact.statement.coefficients),
            "start": fact.statement.start,
            "evidence": self.evidence(fact),
        }

    def growth(self, fact: Fact[Growth]) -> Json:
        growth = fact.statement
        return {
            "rate": growth.rate,
            "exact_rate": self.explicit(growth.exact_rate),
            "sign": growth.sign if growth.constant else None,
            "constant": growth.constant,
            "exact_constant": self.explicit(growth.exact_constant),
            "exponent": None if growth.exponent is None else number_text(growth.exponent),
            "factorial": growth.factorial,
            "evidence": self.evidence(fact),
        }

    def series(self, key: str) -> Json:
        series = self.record.series[key]
        equations = {"closed_form": series.closed, "radical_form": series.radical, "claim": series.given}
        facts = {**equations, "minimal_polynomial": series.polynomial}
        return {
            "terms": _numbers(series.terms),
            **{
                name: self.explicit(fact.statement.right) if fact else None
                for name, fact in equations.items()
            },
            "minimal_polynomial": self.explicit(series.polynomial.statement.polynomial)
            if series.polynomial
            else None,
            "evidence": {name: self.evidence(fact) for name, fact in facts.items() if fact},
            "recurrence": self.recurrence(series.recurrence) if series.recurrence else None,
            "asymptotics": self.growth(series.growth) if series.growth else None,
            "given_up": series.given_up,
            "oeis": self.entries(key),
            **(self.moments(key) if key in self.record.moments else {}),
        }

    def moments(self, key: str) -> Json:
        found, claim = self.record.moments[key], self.record.claims.get("somos")
        somos = claim if key == "g" and holds(claim, Somos) else found.somos
        return {
            "hankel": {"terms": _numbers(found.hankel), "oeis": self.entries(f"hankel_{key}")},
            "jacobi": found.jacobi
            and {"level": _numbers(found.jacobi[0]), "fall": _numbers(found.jacobi[1])},
            "stieltjes": None if found.stieltjes is None else _numbers(found.stieltjes),
            "somos": somos
            and {
                "alpha": number_text(somos.statement.alpha),
                "beta": number_text(somos.statement.beta),
                "evidence": self.evidence(somos),
            },
        }

    def derivation(self) -> list[Json]:
        """Each sentence with the formulas that it introduces."""
        steps: list[Json] = []
        for block in self.article.derivation:
            if isinstance(block, Paragraph):
                equations = (x for x in find(Formula, block) if x.left is not None)
                steps.append({"text": plain(block.words), "formulas": list(map(_formula, equations))})
            elif isinstance(block, Display):
                steps[-1]["formulas"].append(_formula(block.formula))
        return steps

    def relations(self) -> list[Json]:
        return [
            {
                "is": fact.statement.operation,
                "family": fact.statement.family,
                "parameters": _values(fact.statement.values),
                "by": self.explicit(fact.statement.by),
                "power": self.explicit(fact.statement.power),
                "evidence": self.evidence(fact),
            }
            for fact in self.record.all_relations
        ]

    def related(self) -> list[Json]:
        return [
            {
                "name": prose_text(self.article.sequences[key].label),
                "formulas": list(map(self.explicit, item.formulas)),
                "terms": _numbers(item.terms),
                "matrix": _rows(item.rows) or None,
                "oeis": self.entries(key),
            }
            for key, item in self.record.related.items()
        ]

    def entry_formula(self) -> Json | None:
        """It promises the letters n and k."""
        fact = self.record.term_formulas.get("entry")
        if fact is None or fact.statement.indices != ("n", "k"):
            return None
        return {"formula": self.explicit(fact.statement.formula), "evidence": self.evidence(fact)}

    def term_formula(self, fact: Fact[TermFormula]) -> Json:
        said = fact.statement
        return {
            "formula": self.explicit(said.formula),
            "indices": list(said.indices),
            "start": said.start,
            "evidence": self.evidence(fact),
        }

    def b_equation(self) -> Json | None:
        fact = self.record.b_equation
        return (
            None
            if fact is None
            else _formula(self.article.notation.formula(Equation(*fact.statement.series), fact=fact))
        )

    def special_values(self) -> list[Json]:
        return [
            {
                "parameters": _values(fact.statement.values),
                "darga": number_text(fact.statement.darga),
                "evidence": self.evidence(fact),
            }
            for fact in self.record.special_values
        ]

    def members_only(self) -> list[Json]:
        return [
            {"formula": formula_explicit(formula), "false_for": found and _values(found.values)}
            for formula, found in claimed_for_members(self.article.notation, self.article.family, self.record)
        ]

    def subgroups(self) -> list[Json]:
        return [
            {
                "name": fact.statement.name,
                "k": None if fact.statement.k is None else number_text(fact.statement.k),
                "evidence": self.evidence(fact),
            }
            for fact in self.record.subgroups
        ]


def in_atlas_data(members: Iterable[tuple[str, Mapping[str, Scalar]]]) -> Json:
    """The last key of a record. It depends on the other families too."""
    return {"in_atlas": [{"family": id, "parameters": _values(values)} for id, values in members]}


def with_data(record: str, more: Json) -> str:
    """A record in JSON with further keys."""
    return f"{record[:-1]}, {json.dumps(more)[1:]}"


def member_data(article: MemberArticle) -> Json:
    record, write = article.record, _Writer(article)
    pair = record.pseudo_involution if isinstance(record.pseudo_involution, Fact) else None
    return {
        "family": article.family.id or None,
        "parameters": _values(record.values),
        "assumptions": list(map(formula_explicit, article.notation.conditions(record.assumptions))),
        "name": prose_text(article.title) if article.family.id else None,
        "kind": article.kind,
        "pseudo_involution": pair is not None,
        "evidence": write.evidence(pair),
        "darga": number_text(record.darga.statement.darga) if record.darga else None,
        "darga_evidence": write.evidence(record.darga),
        "B_type": _b_type(article),
        "B_type_evidence": write.evidence(record.b_type),
        "subgroups": write.subgroups(),
        **dict.fromkeys(("g", "f", "B", "beta", *EXPONENTIAL_PAIR)),
        **dict.fromkeys(name for name in SEQUENCES if name not in TRIANGLES and record.core),
        **{key: write.series(key) for key in record.series},
        "matrix": _rows(record.matrix),
        "inverse": _rows(record.inverse),
        "reduced": _rows(record.reduced) or None,
        "square": _rows(record.square) or None,
        "square_oeis": write.entries("square"),
        "involution": write.evidence(record.involution),
        "production_matrix": _rows(record.production),
        "matrix_oeis": write.entries("matrix"),
        "inverse_oeis": write.entries("inverse"),
        "derivation": write.derivation(),
        "statements": [
            _formula(x.formula) for x in find(Display, list(statements(article.notation, record)))
        ],
        "left_out": list(record.left_out),
        "not_determined": list(map(formula_explicit, open_statements(article.notation, record))),
        "relations": write.relations(),
        "related": write.related(),
        "entry_formula": write.entry_formula(),
        "term_formulas": {key: write.term_formula(fact) for key, fact in record.term_formulas.items()},
        "B_equation": write.b_equation(),
        "special_values": write.special_values(),
        "objects": [
            {"text": plain(article.objects.sentence(fact).words), "evidence": write.evidence(fact)}
            for fact in record.counts
        ],
        "members_only": write.members_only() if article.member.general else [],
    }


def _b_type(article: MemberArticle) -> str | None:
    if article.record.b_type is not None:
        return article.record.b_type.statement.type
    return "other" if "B" in article.record.series else None


def record_json(article: MemberArticle) -> str:
    return json.dumps(member_data(article))


def atlas_json(members: Iterable[str], families: Iterable[str]) -> str:
    """From their records, one to a line."""
    first, second = (",\n".join(part) for part in (members, families))
    return f'{{"version": {VERSION}, "members": [\n{first}\n], "families": [\n{second}\n]}}\n'
