"""What a statement rests on."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Evidence:
    """Proved; checked to so many terms; or guessed, with so many spare terms that confirm it."""

    status: Literal["proved", "checked", "guessed"]
    terms: int = 0

    def __str__(self) -> str:
        if self.status == "guessed":
            return f"a guess, confirmed by {self.terms} spare terms"
        return "proved" if self.status == "proved" else f"checked to {self.terms} terms"

    def __and__(self, other: Evidence) -> Evidence:
        """The evidence for a statement that needs both."""
        return min(self, other, key=lambda e: (("guessed", "checked", "proved").index(e.status), e.terms))


PROVED = Evidence("proved")
