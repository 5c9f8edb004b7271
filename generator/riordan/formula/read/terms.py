"""Lists of terms, as people paste them."""

import re

from riordan import limits
from riordan.errors import InputError
from riordan.files import tidy
from riordan.series.scalars import Scalar, rational


def looks_like_terms(text: str) -> bool:
    """Whether the text is a list such as `1, 1, 2, 5` or `1 1 2 5`, and no formula."""
    body = tidy(text).strip()
    if re.search(r"[^0-9\s,;/+\-–.…\[\](){}]", body):
        return False
    return bool(re.search(r"[,;]|[0-9]\s+[0-9]", body))


def read_terms(text: str) -> list[Scalar]:
    body = re.sub(r"(\.{2,}|…|\.$)", "", tidy(text).strip().strip("[](){}"))
    words = [word for word in re.split(r"[\s,;]+", re.sub(r"\s*/\s*", "/", body)) if word]
    if not words:
        raise InputError("the list of terms is empty")
    if re.search(r",\s*,\s*[-0-9]", body.lstrip(", ")) or re.search(r"(\.{2,}|…)[\s,]*[-0-9]", text):
        raise InputError("the list of terms has a gap; give consecutive terms")
    limits.check("terms", len(words), "the number of terms")
    return [rational(word) for word in words]
