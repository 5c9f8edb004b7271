"""An entry of `references`."""

import re

from riordan.catalog import schema
from riordan.catalog.model import Reference
from riordan.catalog.parts import Reader, check_id
from riordan.errors import InputError

# What each must be, after any prefix that people paste with it.
_FORMS = {
    "url": ("", r"https?://[A-Za-z0-9._~:/?#@!&()*+,;=%-]+", "an address that starts with https://"),
    "doi": (r"https?://(dx\.)?doi\.org/|doi: ?", r"10\.[0-9.]+/[^\s{}\\]+", "like 10.1016/j.aam.2008.04.003"),
    "arxiv": (
        r"https?://arxiv\.org/(abs|pdf)/|arxiv: ?",
        r"([0-9]{4}\.[0-9]{4,5}|[A-Za-z.-]+/[0-9]{7})(v[0-9]+)?",
        "like 2112.11595",
    ),
    "year": ("", "[0-9]{4}[a-z]?|to appear|forthcoming", "a year such as 2022"),
}


def identifier(key: str, text: str) -> str:
    prefix, form, what = _FORMS[key]
    text = re.sub(f"(?i)^({prefix})", "", text.strip())
    if text and not re.fullmatch(form, text):
        raise InputError(f"'{key}' must be {what}")
    return text


def read_reference(reader: Reader, key: str, entry: schema.Reference) -> Reference:
    check_id(key)
    found = {name: identifier(name, getattr(entry, name)) for name in _FORMS}
    texts = (entry.short or entry.authors or entry.title, entry.authors, entry.title, entry.where)
    short, authors, title, where = (reader.prose(text, key) for text in texts)
    return Reference(short, authors, title, where, **found)
