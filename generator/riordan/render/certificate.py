"""A theorem as a certificate for check_certificate.py: its statement in SymPy's syntax, and the hints."""

import json
import keyword
import re
from collections.abc import Iterable

from riordan.errors import InputError
from riordan.facts.record import Record
from riordan.formula.core.construct import add, div, mul, number, sqrt, substitute
from riordan.formula.core.tree import UNKNOWN, Apply, Call, Named, Node, Pow, Z
from riordan.formula.write.printer import ATOM, POWER, Printed, Printer, explicit, spelled
from riordan.proof.assumptions import NonZero
from riordan.proof.fact import Fact
from riordan.proof.theorem.formulas import Definition
from riordan.proof.theorem.steps import Hint, Verification
from riordan.series.scalars import symbols_in

VERSION = 1


def _identifier(name: str) -> str:
    name = re.sub(r"\W+", "_", name.replace("-", "m")).rstrip("_")
    return f"{name}_" if keyword.iskeyword(name) else name


class _SymPy(Printer):
    """A defined series is a function, and the unknown of its equation is that function at z."""

    def __init__(self, names: dict[Named, str], unknown: Named | None = None) -> None:
        super().__init__("")
        self.names, self.series = names, unknown

    def printed(self, node: Node) -> Printed:
        outer, inner = node.children if isinstance(node, Apply) else (node, Z)
        if outer is UNKNOWN and self.series is not None:
            outer = self.series
        if isinstance(outer, Named):
            if outer.polynomial:
                return self.printed(_by_chebyshev(outer, inner))
            if outer not in self.names:
                return self.printed(spelled(substitute(outer.body, inner)))
            return f"{self.names[outer]}({self(inner)})", ATOM
        return super().printed(node)

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        return _identifier(name)

    def power(self, base: Node, exponent: Node) -> Printed:
        return f"{self(base, ATOM)}**{self(exponent, ATOM)}", POWER

    def call(self, function: str, *arguments: Node) -> Printed:
        return super().call(function.replace("arc", "a"), *arguments)


def _by_chebyshev(polynomial: Named, x: Node) -> Node:
    index = polynomial.indices[0]
    if polynomial.name == "U":
        return Call("chebyshevu", (index, x))
    halved = sqrt(add(1, div(x, 4)))
    if polynomial.name == "P":
        return Call("chebyshevu", (mul(2, index), halved))
    return Pow(Call("chebyshevu", (index, halved)), number(2))


def _names(definitions: Iterable[Definition]) -> dict[Named, str]:
    names: dict[Named, str] = {}
    for definition in definitions:
        name = _identifier(explicit(definition.series))
        while name in names.values():
            name += "_"
        names[definition.series] = name
    return names


def _why_not(record: Record) -> str:
    if "B" not in record.series:
        return "only a pseudo-involution with a B-function has one"
    if isinstance(record.pseudo_involution, Fact) and not record.pseudo_involution.is_proved:
        return "that this array is a pseudo-involution is only checked, and not proved"
    return "no formulas for g, f and B were found whose proof the checker can follow"


def certificate(record: Record) -> dict[str, object]:
    if (theorem := record.theorem) is None:
        raise InputError(f"there is no certificate: {_why_not(record)}")
    parameters = dict.fromkeys(name for value in record.values.values() for name in symbols_in(value))
    formulas, witness = theorem.statement.formulas, theorem.witness
    assert isinstance(witness, Verification)
    names = _names(formulas.definitions)
    write = _SymPy(names)

    def defined(x: Definition) -> dict[str, object]:
        side = _SymPy(names, x.series)
        terms = [write(number(term)) for term in x.terms]
        return {"name": names[x.series], "equation": f"{side(x.left)} = {side(x.right)}", "terms": terms}

    def step(hint: Hint) -> dict[str, str]:
        if hint.series is not None and hint.at is not None:
            return {"series": names[hint.series], "at": write(hint.at), "is": write(hint.value)}
        return {"angle" if hint.is_angle else "unknown": write(hint.value)}

    return {
        "version": VERSION,
        "statement": {
            "parameters": list(map(_identifier, parameters)),
            "nonzero": sorted(write(x.polynomial) for x in theorem.needs if isinstance(x, NonZero)),
            "step": write(number(formulas.step)),
            "series": list(map(defined, formulas.definitions)),
            **{key: write(x) for key, x in zip("gfB", (formulas.g, formulas.f, formulas.b))},
        },
        "hints": {"z": write(witness.z_hint), "steps": list(map(step, witness.hints))},
    }


def certificate_json(record: Record) -> str:
    return json.dumps(certificate(record), indent=1, ensure_ascii=False) + "\n"
