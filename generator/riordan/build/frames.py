"""The site's pages, as mkdocs would make them from the sources, without making it read them whole.

Nearly all of a page is finished HTML, which Markdown would parse slowly only to leave it as it is. So that is
taken out, mkdocs sets the outline that remains in the theme's frame, and the HTML is put back. An edit seldom
changes an outline, and frames are kept from build to build.
"""

import gzip
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan import cache
from riordan.build.programs import running_mkdocs
from riordan.parallel import cores

_FINISHED = re.compile(rb"<!--html-->.*?<!--/html-->", re.DOTALL)
_EMPTY = b"<!--html--><!--/html-->"
_SOURCES = "docs/"
_PAGES_OF_A_RUN = 150
_Files = dict[str, bytes]
# By the name and the outline of a page.
_Frames = dict[tuple[str, bytes], bytes]


def _filled(frame: bytes, source: bytes) -> bytes:
    pieces = zip(frame.split(_EMPTY), [*_FINISHED.findall(source), b""])
    return b"".join(text for pair in pieces for text in pair)


def _address(name: str) -> str:
    return name.removeprefix(_SOURCES).removesuffix(".md") + ".html"


def _write(folder: Path, files: _Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _files_in(folder: Path) -> _Files:
    return {x.relative_to(folder).as_posix(): x.read_bytes() for x in folder.rglob("*") if x.is_file()}


def sitemap(address: str, files: Iterable[str]) -> dict[str, bytes]:
    """In place of that of mkdocs, which has seen only some of the pages. Without an address there is none."""
    if not address:
        return {}
    pages = sorted(name for name in files if name.endswith(".html") and name != "404.html")
    text = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
        + "".join(f"<url><loc>{address}{page}</loc></url>\n" for page in pages)
        + "</urlset>\n"
    ).encode()
    return {"sitemap.xml": text, "sitemap.xml.gz": gzip.compress(text, mtime=0)}


@contextmanager
def site_of(project: Mapping[str, bytes], owner: Path, is_plain: bool) -> Iterator[dict[str, bytes]]:
    """The files of the site, which are there once the block has ended; mkdocs runs beside it.

    Unless the templates are ours and so `is_plain`, a page may have links that mkdocs must check.
    """
    pages = {name: text for name, text in project.items() if name.endswith(".md")}
    outlines = {name: _FINISHED.sub(_EMPTY, text) for name, text in pages.items()}
    name_in_cache = cache.key(
        "frames", str(owner), project["mkdocs.yml"], *map(version, ("mkdocs", "mkdocs-material"))
    )
    theme: _Files = {}
    kept: _Frames = {}
    if is_plain and (stored := cache.load(name_in_cache, tuple[_Files, _Frames])):
        theme, kept = stored
    frames = {item: kept[item] for item in outlines.items() if item in kept}
    site: dict[str, bytes] = {}
    if len(frames) == len(outlines):
        yield site
    else:
        # The pages at the top make the navigation of all the others.
        top = [item for item in outlines.items() if item[0].count("/") == 1]
        new = [item for item in outlines.items() if item not in frames and item not in top]
        others = {} if is_plain else {name: x for name, x in project.items() if name not in pages}
        # Our own outlines have no links to check, so several runs can share them.
        runs = min(cores(), 1 + len(new) // _PAGES_OF_A_RUN) if is_plain else 1
        shares = [top + new[i::runs] for i in range(runs)]
        with TemporaryDirectory() as scratch:
            folders = [Path(scratch) / str(i) for i in range(runs)]
            with ExitStack() as running:
                for folder, share in zip(folders, shares):
                    _write(folder, {**others, **dict(share), "mkdocs.yml": project["mkdocs.yml"]})
                    running.enter_context(running_mkdocs(folder))
                yield site
            for folder, share in zip(folders, shares):
                theme = _files_in(folder / "site")
                frames |= {item: theme.pop(_address(item[0])) for item in share}
        if is_plain:
            cache.store(name_in_cache, (theme, frames))
    site |= theme
    site |= {_address(name): _filled(frames[name, outlines[name]], text) for name, text in pages.items()}
    assets = (name for name in project if name.startswith(_SOURCES) and name not in pages)
    site |= {name.removeprefix(_SOURCES): project[name] for name in assets}
