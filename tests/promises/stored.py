"""Reads the lists in `released/`. They record a release, so a failing test is no reason to edit them.

Each release has a folder, named by its number and commit, which lists what it adds to the earlier ones.
"""

import hashlib
import json
from pathlib import Path

RELEASES = sorted((Path(__file__).parent / "released").iterdir(), key=lambda x: int(x.name.split("-")[0]))
MATRICES = "matrix inverse reduced production_matrix square".split()
TERMS, ROWS, TRANSFORMED = 20, 12, 6


def up_to(release):
    return RELEASES[: RELEASES.index(release) + 1]


def lines(name, releases=RELEASES):
    paths = [release / name for release in releases if (release / name).exists()]
    assert paths, f"no list is called {name}"
    found = [line for path in paths for line in path.read_text(encoding="utf-8").splitlines()]
    return [line for line in found if line and not line.startswith("#")]


def table(name, releases=RELEASES):
    return [[cell.strip() for cell in line.split(" | ")] for line in lines(name, releases)]


def words_by_key(name):
    """The words in the last cell of the rows, gathered under the other cells."""
    found = {}
    for *key, words in table(name):
        found.setdefault(tuple(key), []).extend(words.split())
    return found


def key_of(record):
    return " ".join([record["family"], *(f"{k}={v}" for k, v in sorted(record["parameters"].items()))])


def digest(record, name):
    """Of as many numbers as the release stored, so that a later one may store more.

    The name is that of a matrix, of a series, or of a list under a series, as in `g.jacobi.fall`.
    """
    found = record
    for key in name.split("."):
        found = found and found[key]
    if not found:
        return "-"
    if name in MATRICES:
        numbers = [x[: ROWS + 1] for x in found[:ROWS]]
    else:
        numbers = (found["terms"] if isinstance(found, dict) else found)[
            : TRANSFORMED if "." in name else TERMS
        ]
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
