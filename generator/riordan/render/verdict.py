"""The verdict on an identity as text, as LaTeX and as data."""

from pathlib import Path
from typing import Any

from riordan.article.verdict import Verdict
from riordan.formula.write.printer import number_text


def verdict_text(verdict: Verdict) -> str:
    from riordan.render.text import blocks_text  # Jinja is slow to import, and data needs none

    return blocks_text(verdict.blocks)


def verdict_latex(verdict: Verdict) -> str:
    """A fragment that needs only amsmath."""
    from riordan.catalog.model import Catalog
    from riordan.formula.bind.scope import STANDARD
    from riordan.render.latex import Latex

    return Latex(Catalog(Path(), STANDARD, {})).templates.render("prose.tex.j2", blocks=verdict.blocks)


def verdict_data(verdict: Verdict) -> dict[str, Any]:
    found = verdict.difference
    difference = found and {
        "series": found.series,
        "index": found.index,
        "left": number_text(found.left),
        "right": number_text(found.right),
    }
    return {
        "status": verdict.status,
        "terms": verdict.terms,
        "difference": difference,
        "assumptions": list(verdict.assumptions),
        "text": verdict_text(verdict),
    }
