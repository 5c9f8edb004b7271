"""What makes a paper of an excerpt: a title, an introduction, and words that lead to its displays."""

from collections.abc import Iterator
from dataclasses import replace

from riordan.article.document import Block, Captioned, Citation, Matrix, Paragraph, Ref, Result, anew, say
from riordan.article.pages.excerpt import Parts, why_not
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.relations import source_paragraphs
from riordan.article.theory.markup import prose

_ORDINARY = r"""The Riordan array $(g,f)$ is the lower-triangular matrix with the entries
$d_{n,k} = [z^n]\,gf^k$."""
_EXPONENTIAL = r"""The exponential Riordan array $[g,f]$ is the lower-triangular matrix with the entries
$d_{n,k} = \frac{n!}{k!}[z^n]\,gf^k$."""
_PSEUDO_INVOLUTION = r"""It is a pseudo-involution if its inverse has the entries $(-1)^{n-k}d_{n,k}$,
and then its $B$-function is the series with $f-z = zfB(zf)$; see Burstein and Shapiro {{bs}}."""
_LEADS = {
    "matrix": "The array begins",
    "inverse": "Its inverse begins",
    "reduced": "Its reduced form begins",
    "production": "Its production matrix begins",
}


def title_of_a_note(article: MemberArticle) -> str:
    if article.family.id:
        return article.title
    return "A pseudo-involution in the Riordan group" if "B" in article.sequences else "A Riordan array"


def parts_of_a_note(article: MemberArticle, chosen: Parts) -> list[str]:
    """The theorem, or without one the pair, leads whatever else is chosen."""
    rest = chosen or [part for part in ("matrix", "table", "entries") if not why_not(article, part)]
    first = "theorem" if article.theorem else "pair"
    return list(dict.fromkeys([first, *(part for part in rest if part != "derivation")]))


def _introduction(article: MemberArticle) -> Iterator[Block]:
    array = _EXPONENTIAL if article.record.exponential else _ORDINARY
    yield from prose(f"{array} {_PSEUDO_INVOLUTION}")
    if description := article.member.description or article.family.description:
        yield anew(description)
    yield from source_paragraphs(article.catalog, article.family.sources)


def as_a_note(article: MemberArticle, blocks: list[Block]) -> list[Block]:
    found = list(_introduction(article))
    lemmas = [x for x in blocks if isinstance(x, Result) and not x.ref.is_own]
    if lemmas:
        these = "a lemma" if len(lemmas) == 1 else "some lemmas"
        found.append(anew(f"All series are formal power series. We begin with {these}."))
    elif not isinstance(blocks[0], Result):
        found.append(anew("We consider the array with"))
    for block in blocks:
        if isinstance(block, Matrix):
            found.append(anew(_LEADS[block.key]))
        elif isinstance(block, Captioned):
            what = "some members" if article.member.general else "the first terms"
            found.append(
                anew(Ref("table", "Table", "1", True, block.label.rpartition(":")[0]), f" lists {what}.")
            )
            if any(column.endswith("oeis") for column in block.table.columns):
                found.append(say("Its A-numbers are those of the OEIS", Citation("atlas:oeis"), "."))
        elif isinstance(block, Paragraph) and isinstance(found[-1], Result):
            block = replace(block, is_new=True)
        found.append(block)
    return found
