"""Naming members in words: `k-ary-trees k=3`, a family's id for all of its members, or `tag:trees`."""

import re
from collections.abc import Iterable

from riordan.catalog.model import COLUMNS, Catalog, Member
from riordan.errors import InputError, at, nearest
from riordan.files import tidy
from riordan.series.scalars import Scalar, rational


def words_of(parts: Iterable[str]) -> list[str]:
    return re.sub(r"\s*=\s*", "=", tidy(" ".join(parts))).replace(",", " ").split()


def assignments(words: Iterable[str]) -> dict[str, Scalar]:
    values: dict[str, Scalar] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"'{word[:40]}' is not a value for a parameter, such as k=3")
        if name in values:
            raise InputError(f"{name} is given twice")
        with at(name):
            values[name] = rational(value)
    return values


def select(catalog: Catalog, text: str) -> list[Member]:
    """The listed members that the words describe; for `family:ID`, that family in general."""
    first, *rest = words_of([text]) or [""]
    if first.startswith("family:") and not rest:
        return [catalog.family(first.removeprefix("family:")).general]
    if first.startswith("tag:"):
        tag, families = text.strip()[4:].strip(), catalog.families.values()
        if catalog.atlas and not any(tag in family.tags for family in families):
            return select(catalog.atlas, text)
        found = [member for family in families if tag in family.tags for member in family.members]
        if not found:
            known = (known for family in families for known in family.tags)
            raise InputError(f"no family has the tag '{tag}'{nearest(tag, known)}")
        return found
    family, values = catalog.family(first), assignments(rest)
    found = [member for member in family.members if values.items() <= member.values.items()]
    if not found:
        raise InputError(
            f"the catalog lists no member '{text}'; one that it lists is {family.members[0].key}"
        )
    return found


def select_all(catalog: Catalog, texts: Iterable[str]) -> list[Member]:
    """A text that starts with a value, as after a comma or without quotes, goes with the one before it."""
    joined: list[str] = []
    for text in texts:
        if joined and "=" in (words_of([text]) or [""])[0]:
            joined[-1] += f" {text}"
        else:
            joined.append(text)
    return [member for text in joined for member in select(catalog, text)]


def check_label(label: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9:._-]*", label):
        raise InputError(f"the label '{label[:40]}' may hold only ASCII letters, digits and : . _ -")
    return label


def check_address(address: str) -> str:
    """Of a site, with a slash at its end."""
    if address and not re.fullmatch(r"https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?(/[A-Za-z0-9._~%/+-]*)?", address):
        raise InputError(f"'{address[:60]}' is no address of a site, such as https://example.org/atlas/")
    return address and address.rstrip("/") + "/"


def columns(names: Iterable[str]) -> tuple[str, ...]:
    found = tuple(words_of(names))
    for name in found:
        if name not in COLUMNS:
            raise InputError(
                f"unknown column '{name}'{nearest(name, COLUMNS) or '; use ' + ', '.join(COLUMNS)}"
            )
    if not found:
        raise InputError("a table needs a column")
    return found
