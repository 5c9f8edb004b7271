import ast

from support import ROOT

# A layer imports only from those on earlier lines.
LAYERS = """
resources messages vocabulary progress
errors notes
limits
parallel omissions
files
cache
oeis
series
formula
arrays
algebra
objects
proof
catalog
facts
article
render question
audit discover build api
cli calculator
__init__ __main__
""".strip().splitlines()
RANK = {name: rank for rank, line in enumerate(LAYERS) for name in line.split()}
PACKAGE = ROOT / "generator" / "riordan"


def _modules():
    for path in PACKAGE.rglob("*.py"):
        yield (
            path.relative_to(PACKAGE).parts[0].removesuffix(".py"),
            ast.parse(path.read_text(encoding="utf-8")),
        )


def test_imports_flow_one_way():
    for layer, module in _modules():
        for node in ast.walk(module):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("riordan"):
                for used in node.module.split(".")[1:2] or [alias.name for alias in node.names]:
                    assert used == layer or RANK[used] < RANK[layer], f"{layer} imports {used}"


def test_no_text_is_evaluated_and_one_layer_uses_flints_series():
    for layer, module in _modules():
        names = {getattr(node, "id", None) or getattr(node, "attr", None) for node in ast.walk(module)}
        assert not names & {"eval", "exec", "sympify", "parse_expr"}
        assert layer == "series" or "fmpq_series" not in names
