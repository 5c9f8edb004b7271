"""The members' pages of the last build. They are most of the site, and an edit changes few of them."""

from riordan import cache, resources
from riordan.article.member import MemberArticle
from riordan.catalog.model import Catalog


class PageCache:
    """One entry of the cache for each catalog, so that it does not grow with every edit."""

    def __init__(self, catalog: Catalog) -> None:
        self._name = cache.key("pages", str(catalog.path.resolve()))
        self._old: dict[str, str] = cache.load(self._name) or {}
        self._new: dict[str, str] = {}
        # A page may quote the words of any family. All else that it shows is in its record and links.
        words = [
            (
                x.id,
                x.name,
                x.description,
                x.tags,
                x.sources,
                [(m.key, m.name, m.description) for m in x.members],
            )
            for x in catalog.families.values()
        ]
        templates = [path.read_bytes() for path in sorted((resources.TEMPLATES / "site").iterdir())]
        self._shared = cache.key(words, catalog.references, templates)

    def _key(self, article: MemberArticle) -> str:
        return cache.key(self._shared, article.linked.digest, article.linked.links, article.linked.provenance)

    def get(self, article: MemberArticle) -> str | None:
        return self._old.get(self._key(article))

    def put(self, article: MemberArticle, page: str) -> None:
        self._new[self._key(article)] = page

    def save(self) -> None:
        if self._new != self._old:
            cache.store(self._name, self._new)
