import ast
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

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


def _imports():
    """Each module, with those that it imports anywhere: inside functions and for annotations too."""
    paths = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in PACKAGE.rglob("*.py")
    }
    paths = {name.removesuffix(".__init__"): path for name, path in paths.items()}
    found = {name: set() for name in paths}
    for name, path in paths.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found[name] |= {alias.name for alias in node.names} & paths.keys()
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{name} has a relative import"
                inner = (f"{node.module}.{alias.name}" for alias in node.names)
                found[name] |= {x if x in paths else node.module for x in inner} & paths.keys()
    return found


def _circle(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return " <- ".join(error.args[1])
    return None


def test_no_file_is_in_a_circle_of_imports():
    assert _circle(_imports()) is None


def test_the_parts_of_a_package_flow_one_way():
    """A part is a sub-package, or a file beside those."""
    parts = defaultdict(set)
    for name, used in _imports().items():
        part, *others = (".".join(x.split(".")[:3]) for x in (name, *used))
        parts[part] |= set(others) - {part}
    assert _circle(parts) is None
    assert not any(x.startswith("riordan.formula") for x in parts["riordan.formula.core"])
