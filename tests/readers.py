"""The ways in for text, each to be fed any text: they may refuse it, and do nothing else wrong."""

import json
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan import RiordanArray, RiordanError, series
from riordan.audit.examination import examine
from riordan.audit.report import as_json, as_text
from riordan.catalog.reader import read
from riordan.files import tidy
from support import ROOT


def read_formula(text):
    with suppress(RiordanError):
        assert len(series(text, k=2).terms(5)) == 5


def read_array(text):
    with suppress(RiordanError):
        assert len(RiordanArray.from_text(text, catalog=ROOT / "catalog.yaml", k=2).matrix(3)) == 3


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
        pascal = r"\begin{pmatrix}1\\1&1\\1&2&1\\1&3&3&1\end{pmatrix}"
        whole = rf"\begin{{bmatrix}}{text}\end{{bmatrix}}. ${text}$ begins \[{pascal}\]. {text}"
        path.write_bytes(whole.encode(errors="replace"))
        audit = examine(path, [], None)
        assert all(slip.found != slip.expected for x in audit.verdicts.values() for slip in x.slips)
        assert ("SLIP:" in as_text(path, audit)) >= audit.fails(strict=False)
        assert json.loads(as_json(audit)).keys() == {"matrices", "findings", "unread"}
