"""The works of others that the site ships, each with its licence."""

from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import distribution
from zipfile import ZipFile

from riordan import resources
from riordan.build.calculator import LIBRARIES
from riordan.build.runtime import FLINT, PYODIDE, TEMML


@dataclass(frozen=True)
class Work:
    name: str
    source: str
    licence: bytes

    @property
    def file(self) -> str:
        return f"licences/{self.name.lower().replace(' ', '-')}.txt"


def _standard(name: str, notice: str = "") -> bytes:
    return notice.encode() + (resources.SITE / "licences" / f"{name}.txt").read_bytes()


def _installed(name: str) -> bytes:
    files = (x for x in distribution(name).files or () if x.parts[0].endswith("-info"))
    return b"\n".join(x.read_binary() for x in files if x.name.upper().startswith("LICENSE"))


def _of_the_calculator() -> Iterator[Work]:
    version = PYODIDE.requirement.partition("@")[2]
    yield Work("Pyodide", f"https://github.com/pyodide/pyodide/tree/{version}", _standard("MPL-2.0"))
    yield Work("Python", "https://www.python.org/downloads/source/", _standard("Python"))
    with ZipFile(FLINT.path) as wheel:

        def texts(part: str) -> bytes:
            return b"\n".join(
                wheel.read(x) for x in sorted(wheel.namelist()) if "/licenses/" in x and part in x
            )

        yield Work("python-flint", "https://github.com/flintlib/python-flint", texts("/licenses/LICENSE"))
        yield Work("FLINT", "https://flintlib.org/", texts(".libs/flint-"))
        yield Work("GMP", "https://gmplib.org/", texts(".libs/gmp-"))
        yield Work("MPFR", "https://www.mpfr.org/", texts(".libs/mpfr-"))
    yield Work("Temml", "https://temml.org/", TEMML.unpacked("LICENSE")["LICENSE"])
    yield from (Work(name, "", _installed(name)) for name in LIBRARIES)


def shipped_works(with_calculator: bool) -> list[Work]:
    notice = "Copyright 2001-2020 The STIX Fonts Project Authors\n\n"
    return [
        Work(
            "Material for MkDocs",
            "https://github.com/squidfunk/mkdocs-material",
            _installed("mkdocs-material"),
        ),
        Work("Material Design Icons", "https://pictogrammers.com/library/mdi/", _standard("Apache-2.0")),
        Work("STIX Two Math", "https://www.stixfonts.org/", _standard("OFL-1.1", notice)),
        *(_of_the_calculator() if with_calculator else ()),
    ]
