"""Saying how input was read, where it might have been meant otherwise."""

import warnings


class Note(UserWarning):
    """The command line prints it, and Python shows it as any warning."""


def note(message: str) -> None:
    warnings.warn(message, Note, stacklevel=2)
