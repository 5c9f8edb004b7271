import ast
import json

import pytest

from support import ROOT


@pytest.mark.filterwarnings("error:.*not proved")
def test_the_cells_run_and_give_what_the_notebook_shows():
    notebook = json.loads((ROOT / "docs" / "tutorial.ipynb").read_text(encoding="utf-8"))
    cells, names = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"], {}
    assert cells
    for cell in cells:
        *steps, last = ast.parse("".join(cell["source"])).body
        exec(compile(ast.Module(steps, []), "cell", "exec"), names)
        value = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
        # A proof is stored without its output, since its wording may improve.
        for output in cell["outputs"]:
            assert repr(value) == "".join(output["data"]["text/plain"])
        if type(value).__module__.startswith("riordan"):
            forms = ("__repr__", "_repr_latex_", "_repr_svg_")
            assert all(getattr(value, form)() for form in forms if hasattr(value, form))
