"""Starting a catalog of one's own."""

from pathlib import Path

from riordan import resources
from riordan.catalog.schema import json_schema
from riordan.errors import InputError
from riordan.files import write_whole


def init(path: Path, full: bool) -> None:
    """Write a starter catalog, or the whole packaged one with its lock file, and the schema for editors."""
    if path.exists():
        raise InputError(f"{path} is there already, and stays as it is")
    source = resources.CATALOG if full else resources.TEMPLATES / "starter.yaml"
    files = {path: source.read_bytes(), path.with_name("catalog.schema.json"): json_schema().encode()}
    if full:
        files[path.with_name("oeis.lock")] = source.with_name("oeis.lock").read_bytes()
    path.parent.mkdir(parents=True, exist_ok=True)
    for target, content in files.items():
        if not target.exists():
            write_whole(target, content)
