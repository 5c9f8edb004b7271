"""Which copy of the OEIS something was made from: its size and its date.

How many terms agree, and whether a sequence is found at all, are facts about a copy and not about the OEIS.

>>> date_in("# Last Modified: August 8 00:00 UTC 2026")
'2026-08-08'
>>> Provenance.of(entries=155_707, last=398_537, date="2026-08-08").partial
True
"""

from __future__ import annotations

import datetime
import re
from dataclasses import dataclass

# About the size of the OEIS in 2026. It tells a copy of only the first entries from a whole one.
OEIS_SIZE = 400_000
# A whole copy may lack some A-numbers too: those that are allocated and not yet published.
_WHOLE_PERCENT = 90

# `strptime` would read these in the language of the locale.
_MONTHS = "january february march april may june july august september october november december".split()
_LAST_MODIFIED = re.compile(
    r"#\s*last modified:\s+(?P<month>[a-z]+)\s+(?P<day>[0-9]{1,2})\s+[0-9:]+\s+[a-z]+\s+(?P<year>[0-9]{4})"
)


@dataclass(frozen=True)
class Provenance:
    entries: int
    # As in 2026-08-08. It is what the bulk file says and never the clock, so that a lock can be reproduced.
    date: str | None
    partial: bool

    @staticmethod
    def of(entries: int, last: int, date: str | None) -> Provenance:
        """For a copy of so many entries, whose highest A-number is `last`."""
        expected = max(last, OEIS_SIZE)
        return Provenance(entries, date, partial=100 * entries < _WHOLE_PERCENT * expected)


def date_in(comment: str) -> str | None:
    """The ISO date in a bulk file's "Last Modified" comment. None for other text, or an impossible day."""
    found = _LAST_MODIFIED.fullmatch(comment.strip().lower())
    if found is None or found["month"] not in _MONTHS:
        return None
    month = _MONTHS.index(found["month"]) + 1
    try:
        return datetime.date(int(found["year"]), month, int(found["day"])).isoformat()
    except ValueError:
        return None
