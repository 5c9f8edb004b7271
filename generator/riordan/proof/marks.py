"""How certain a fact is."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal


class Status(IntEnum):
    """From the weakest to the strongest."""

    GUESSED = 0
    CHECKED = 1
    PROVED = 2


@dataclass(frozen=True, order=True)
class Mark:
    """`count` is the terms or rows compared, the size listed, or a guess's spare terms. Less is weaker."""

    status: Status
    count: int = 0
    unit: Literal["terms", "rows", "size"] = "terms"

    @property
    def is_proof(self) -> bool:
        return self.status is Status.PROVED

    @property
    def is_guess(self) -> bool:
        return self.status is Status.GUESSED
