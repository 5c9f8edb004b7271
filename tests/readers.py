"""The three readers, each to be fed any text: they may refuse it, and do nothing else wrong."""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan import RiordanError, series
from riordan.audit.matrices import matrices
from riordan.audit.source import Manuscript
from riordan.audit.verdict import judge
from riordan.catalog.reader import read
from riordan.files import tidy


def read_formula(text):
    with suppress(RiordanError):
        assert len(series(text, k=2).terms(5)) == 5


def read_catalog(text):
    try:
        catalog, problems = read(tidy(f"families:{text}"), Path("catalog.yaml"))
    except RiordanError as error:
        catalog, problems = None, [error]
    assert problems or catalog.families
    assert all(str(problem).startswith("catalog.yaml:") for problem in problems), problems


def read_manuscript(text):
    with TemporaryDirectory() as folder, suppress(RiordanError):
        path = Path(folder) / "paper.tex"
        path.write_bytes(rf"\begin{{bmatrix}}{text}\end{{bmatrix}}".encode(errors="replace"))
        for matrix in matrices(Manuscript(path)):
            assert all(slip.found != slip.expected for slip in judge(matrix.rows, matrix.above, []).slips)
