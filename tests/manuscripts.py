"""Writing small manuscripts, and auditing them."""

from math import comb
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan.audit.examination import examine


def binomials(b, size=6):
    return [[comb(n, k) * b ** (n - k) for k in range(n + 1)] for n in range(size)]


def ballots(size=7):
    """The array (C, zC)."""
    return [[(k + 1) * comb(2 * n - k, n) // (n + 1) for k in range(n + 1)] for n in range(size)]


def changed(rows, n, k, value):
    return [[value if (i, j) == (n, k) else x for j, x in enumerate(row)] for i, row in enumerate(rows)]


def body(rows):
    return " \\\\\n".join(" & ".join(map(str, row)) for row in rows)


def tex(rows):
    return f"\\begin{{pmatrix}}\n{body(rows)}\n\\end{{pmatrix}}"


def display(rows):
    return f"\n\\[{tex(rows)}.\\]\n"


def findings(text, known=(), copy=None):
    """The messages by level, each after its line."""
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "paper.tex").write_text(text, encoding="utf-8")
        audit = examine(path, known, copy)
    found = {}
    for x in audit.findings:
        found.setdefault(x.level, []).append(f"{audit.manuscript.place(x.position).line}: {x.message}")
    return found
