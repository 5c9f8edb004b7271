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


def is_packaged(path: Path) -> bool:
    return path.resolve() == resources.CATALOG.resolve()


def _read(text: str, path: Path, with_atlas: bool) -> Noted[tuple[Catalog, list[RiordanError]]]:
    """A catalog that stands alone is read alone, so that nothing in the atlas can change its meaning."""
    from riordan.catalog.reader import read  # YAML and pydantic are slow to import

    if not with_atlas:
        found = noted(read, text, path)
        if not found.value[1] or is_packaged(path):
            return found
    return noted(read, text, path, load(resources.CATALOG))


def load_with_problems(path: Path, with_atlas: bool = False) -> tuple[Catalog, list[RiordanError]]:
    """With `with_atlas`, a question may name the atlas's families even if the catalog names none."""
    text, with_atlas = read_text(path), with_atlas and not is_packaged(path)
    key = cache.key("catalog", str(path), text, with_atlas, resources.CATALOG.stat().st_mtime_ns)
    if stored := cache.load(key, Noted[tuple[Catalog, list[RiordanError]]]):
        return stored.told()
    found = _read(text, path, with_atlas)
    catalog, problems = found.told()
    if not problems:
        cache.store(key, found)
    return catalog, problems


def load(path: Path, with_atlas: bool = False) -> Catalog:
    catalog, problems = load_with_problems(path, with_atlas)
    raise_all(problems)
    return catalog
