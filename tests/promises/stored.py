"""Reads the lists in `released/`. They record a release, so a failing test is no reason to edit them."""

import hashlib
import json
from pathlib import Path

RELEASED = Path(__file__).parent / "released"
SERIES = "g f B beta A Z row_sums antidiagonal_sums column_1 column_2".split()
MATRICES = "matrix inverse reduced production_matrix".split()
TERMS, ROWS = 20, 12


def lines(name):
    found = (RELEASED / name).read_text(encoding="utf-8").splitlines()
    return [line for line in found if line and not line.startswith("#")]


def table(name):
    return [[cell.strip() for cell in line.split(" | ")] for line in lines(name)]


def key_of(record):
    return " ".join([record["family"], *(f"{k}={v}" for k, v in sorted(record["parameters"].items()))])


def digest(record, name):
    """Of as many numbers as the release stored, so that a later one may store more."""
    if record[name] is None:
        return "-"
    numbers = (
        record[name]["terms"][:TERMS] if name in SERIES else [x[: ROWS + 1] for x in record[name][:ROWS]]
    )
    return hashlib.sha256(json.dumps(numbers).encode()).hexdigest()[:6]


def schema_keys(schema, node=None, path=""):
    """Each key of a catalog as a path, and each of its choices as `path=choice`."""
    node = schema if node is None else node
    if not isinstance(node, dict):
        return set()
    inner = [(x, path) for word in ("anyOf", "oneOf", "allOf") for x in node.get(word, [])]
    inner += [(node.get("items", False), path), (node.get("additionalProperties", False), f"{path}.*")]
    if "$ref" in node:
        inner.append((schema["$defs"][node["$ref"].split("/")[-1]], path))
    keys = [(x, f"{path}.{key}".lstrip(".")) for key, x in node.get("properties", {}).items()]
    found = {at for _, at in keys} | {f"{path}={choice}" for choice in node.get("enum", [])}
    return found.union(*(schema_keys(schema, x, at) for x, at in inner + keys))
