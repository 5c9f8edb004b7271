"""A family as it is shown: its definition, general formulas and relations."""

from collections.abc import Iterable

from riordan.catalog.model import Family, Link
from riordan.compute.entries import Entry
from riordan.compute.notation import equation, left_side
from riordan.compute.record import Formula
from riordan.formula.latex import latex
from riordan.formula.tree import ZERO, Equation
from riordan.render.member_view import MemberView
from riordan.render.phrases import RELATIONS, operation_prose, values_prose


class FamilyView:
    def __init__(self, family: Family, members: list[MemberView]) -> None:
        self.family, self.members = family, members
        self.id, self.title = family.id, family.name

    @property
    def definition(self) -> list[Formula]:
        formulas = self.family.definition.formulas
        found = [equation(left_side(key), x.tree) for key, x in formulas.items() if key != "equation"]
        if solved := formulas.get("equation"):
            found.append(
                Formula.of(solved.tree if isinstance(solved.tree, Equation) else Equation(solved.tree, ZERO))
            )
        return found

    @property
    def lead(self) -> str:
        """The sentence that introduces the definition."""
        keys = set(self.family.definition.formulas)
        if "gamma" in keys or "exp_gamma" in keys:
            relation = r"$g = 1+z\gamma(g)$" if "gamma" in keys else r"$g = e^{z\gamma(g)}$"
            return f"The first column has the generating function {relation}, where"
        if "equation" in keys:
            return "The generating function of the first column is the solution with constant term $1$ of"
        return "The array is given, with $g = f/z$, by" if keys == {"B"} else "The array is given by"

    @property
    def claims(self) -> list[Formula]:
        said = self.family.statements
        found = [equation(left_side(key), claim.tree) for key, claim in said.claims.items()]
        return found + [Formula.of(identity.tree) for identity in said.identities]

    @property
    def formulas(self) -> list[Formula]:
        """All that the family and its members show, for the glossary."""
        used = [Formula.of(link.by.tree) for link in self.family.links if link.by]
        return [
            *self.definition,
            *self.claims,
            *used,
            *(x for member in self.members for x in member.formulas),
        ]

    @property
    def example(self) -> MemberView:
        """The member whose derivation stands for the family's: a named one, else the fullest."""
        return max(self.members, key=lambda view: (bool(view.member.name), len(view.record.derivation)))

    @staticmethod
    def link_prose(link: Link) -> tuple[str, str]:
        """The words before and after the name of the other family."""
        when = values_prose({name: str(value) for name, value in link.when.items()})
        at = values_prose({name: latex(value.tree) for name, value in link.parameters.items()})
        at = at.replace(" = ", r" \mapsto ") if link.parameters else ""
        by, power = (written and latex(written.tree) for written in (link.by, link.power))
        before = f"For {when} it is" if when else "It is"
        return f"{before} {RELATIONS[link.operation]}", f" ({at})" * bool(at) + operation_prose(
            link.operation, by, power
        ) + "."


def families_of(entries: Iterable[Entry]) -> dict[str, FamilyView]:
    found: dict[str, FamilyView] = {}
    for entry in entries:
        found.setdefault(entry.family.id, FamilyView(entry.family, [])).members.append(MemberView(entry))
    return found
