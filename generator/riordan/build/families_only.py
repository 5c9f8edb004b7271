"""A hook for the further runs of mkdocs, of whose output only the families' pages are kept."""

from typing import Any


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    """The other pages must exist for the navigation, but the long tables in them need not be read."""
    return markdown if page.file.src_uri.startswith("families/") or "title" not in page.meta else ""
