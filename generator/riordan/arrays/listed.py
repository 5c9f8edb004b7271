"""Which series a list of terms comes from."""

from dataclasses import dataclass

from riordan.formula.core.tree import Node


@dataclass(frozen=True)
class Listed:
    """The terms of a series after the first `skip`: n! [z^n] if they are `exponential`, and else [z^n]."""

    series: Node
    exponential: bool = False
    skip: int = 0
