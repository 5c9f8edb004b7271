"""What is worth saying, and in which order: from facts to a document of sections, sentences and displays.

Every editorial choice is made here, once. The text, the site and the LaTeX are renderings of the same
document, so they cannot disagree, and a formula enters it only together with the mark of its fact.

>>> from riordan.article.pages.member import MemberArticle
>>> from riordan.catalog.loading import load
>>> from riordan.facts.gather.linked import compute_and_link
>>> from riordan.facts.record import Sizes
>>> from riordan.resources import CATALOG
>>> catalog = load(CATALOG)
>>> (rna,) = compute_and_link(catalog, catalog.family("rna").members, Sizes()).members
>>> b = MemberArticle(catalog, rna).sequences["B"]
>>> b.terms[:4], b.formulas[0].evidence.words
((1, 1, 1, 1), 'proved')
"""
