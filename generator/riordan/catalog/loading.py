"""Finding the catalog, and reading it through the cache."""

from pathlib import Path

from riordan import cache, resources
from riordan.catalog.model import Catalog
from riordan.errors import RiordanError, raise_all
from riordan.files import read_text
from riordan.notes import Noted, noted

DEFAULT = Path("catalog.yaml")


def locate(given: Path | None) -> Path:
    return given or (DEFAULT if DEFAULT.exists() else resources.CATALOG)


def load_with_problems(path: Path) -> tuple[Catalog, list[RiordanError]]:
    text = read_text(path)
    key = cache.key("catalog", str(path), text)
    if stored := cache.load(key, Noted[tuple[Catalog, list[RiordanError]]]):
        return stored.told()
    from riordan.catalog.reader import read  # YAML and pydantic are slow to import

    found = noted(read, text, path)
    catalog, problems = found.told()
    if not problems:
        cache.store(key, found)
    return catalog, problems


def load(path: Path) -> Catalog:
    catalog, problems = load_with_problems(path)
    raise_all(problems)
    return catalog
