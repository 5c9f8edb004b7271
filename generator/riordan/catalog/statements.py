"""Reading what a family or a member says: claims, identities, A-numbers, related series and objects."""

from collections.abc import Sequence

from riordan.catalog import schema
from riordan.catalog.declarations import DeclarationReader
from riordan.catalog.document import Document, Path
from riordan.catalog.model import (
    CLAIMS,
    MEMBER_SERIES,
    TRIANGLE_CLAIMS,
    Citation,
    Related,
    Statements,
    Written,
)
from riordan.catalog.parts import Reader, known
from riordan.errors import InputError
from riordan.formula.bind.scope import Scope
from riordan.formula.core.tree import Equation
from riordan.oeis.numbers import a_number
from riordan.vocabulary import LINKED


class StatementReader(Reader):
    def __init__(self, document: Document, path: Path, scope: Scope, parameters: tuple[str, ...]) -> None:
        super().__init__(document, path)
        self.scope, self.parameters = scope, parameters

    def formula(
        self, text: str, *path: str | int, symbols: str = "", series: Sequence[str] = ()
    ) -> Written | None:
        tree = self.attempt(path, self.scope.parse, text, [*self.parameters, *symbols], series)
        return tree and Written(tree, self.place(*path))

    def statements(self, entry: schema.Statements, *path: str | int, earlier: int = 0) -> Statements:
        claims, identities, related, citations = {}, [], [], []

        def cite(sequence: str, numbers: list[str], *where: str | int) -> None:
            for text in " ".join(numbers).replace(",", " ").split():
                if number := self.attempt((*path, *where), a_number, text):
                    citations.append(Citation(sequence, number, self.place(*path, *where)))

        for key, text in entry.claims.items():
            symbols = "nk" if key in TRIANGLE_CLAIMS else "j" if key == "beta" else ""
            if key == "somos":
                # Its two numbers are read as a list, whose first item is spare.
                text = f"list(0, {text})"
            if self.attempt((*path, "claims", key), known, key, CLAIMS, "claim") and (
                claim := self.formula(text, *path, "claims", key, symbols=symbols, series=MEMBER_SERIES)
            ):
                claims[key] = claim
        for i, text in enumerate(entry.identities):
            identity = self.formula(text, *path, "identities", i, series=MEMBER_SERIES)
            if identity and not isinstance(identity.tree, Equation):
                self.document.problems.append(InputError(f"{identity.place}: an identity needs an = sign"))
            elif identity:
                identities.append(identity)
        for key, numbers in entry.oeis.items():
            if self.attempt((*path, "oeis", key), known, key, LINKED, "sequence"):
                cite(key, numbers, "oeis", key)
        for i, item in enumerate(entry.related):
            where, key = (*path, "related", i), f"related_{earlier + i + 1}"
            texts = {k: text for k in ("formula", "g", "f") if (text := getattr(item, k)) is not None}
            formulas = [self.formula(text, *where, k, series=MEMBER_SERIES) for k, text in texts.items()]
            if set(texts) not in ({"formula"}, {"g", "f"}):
                self.document.problems.append(
                    InputError(f"{self.place(*where)}: give 'formula', or 'g' and 'f'")
                )
            elif all(formulas):
                name = self.prose(item.name, *where, "name")
                related.append(Related(key, name, tuple(filter(None, formulas)), item.kind == "exponential"))
                cite(key, item.oeis, "related", i, "oeis")
        objects = [
            DeclarationReader(
                self.document, (*self.path, *path, "objects", i), self.scope, self.parameters
            ).read(x)
            for i, x in enumerate(entry.objects)
        ]
        return Statements(
            claims, tuple(identities), tuple(related), tuple(citations), tuple(filter(None, objects))
        )
