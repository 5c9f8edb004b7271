"""The benchmarks: `make benchmark`, or `python tests/benchmarks/run.py [GROUP ...]`.

Each row is measured side by side with its peer, and the two results are compared.
"""

import compileall
import gzip
import os
import re
import sys
import tempfile
import time
from itertools import cycle
from math import comb
from pathlib import Path

import peers
from browser import calculator
from measure import RIORDAN, Run, command, faster, in_process, within
from workbench import workbench

ROOT = Path(__file__).parents[2]
OEIS = Path(os.environ.get("OEIS_FILES", ROOT.parent / "shared" / "oeis"))
DEFINITIONS = {
    "Motzkin": ("--equation", "g = 1 + z*g + z^2*g^2"),
    "central trinomial": ("--g", "1/sqrt(1-2z-3z^2)"),
    "a cubic": ("--gamma", "1 + 2z + z^3"),
    "Bell numbers": ("--g", "exp(exp(z)-1)"),
    "S = exp(z(1+S))": ("--equation", "g = exp(z(1+g))"),
}


def our_terms(flag, text, of, n):
    from riordan import RiordanArray
    from riordan.facts.members.sequences import terms_of

    array = RiordanArray.from_gamma(text) if flag == "--gamma" else RiordanArray(text)
    return terms_of(array._array, of, n)


def our_rows(n):
    from riordan import RiordanArray
    from riordan.facts.members.sequences import rows_of

    return rows_of(RiordanArray("C", "zC^3")._array, n)


def b_function(names, n, targets):
    for name in names:
        peer = in_process(peers.flint_b, name, n)
        ours = in_process(our_terms, *DEFINITIONS[name], "B", n, repeat=3)
        faster(f"{n:,} terms of B, {name}; FLINT recipe", ours, peer, targets[0])
        whole = command([*RIORDAN, "terms", *DEFINITIONS[name], "--of", "B", "--terms", str(n)], 3)
        faster("the same as a whole command", whole, peer, targets[1])


def algebraic(_):
    b_function(list(DEFINITIONS)[:3], 1000, (200, 25))


def transcendental(_):
    b_function(list(DEFINITIONS)[3:], 350, (10, 5))


def systems(_):
    for name, peer, n in (("PARI/GP", peers.pari_b, 100), ("SymPy", peers.sympy_b, 25)):
        if run := in_process(peer, n):
            faster(
                f"{n} terms of B, Motzkin; {name}",
                in_process(our_terms, *DEFINITIONS["Motzkin"], "B", n),
                run,
            )


def _our_hankel(terms, count):
    from flint import fmpq

    from riordan.series.moments import hankel

    return hankel(list(map(fmpq, terms)))[:count]


def hankel(_):
    import riordan

    sequences = {
        "the RNA numbers": ("R", False),
        "T_3": ("T_3", False),
        "the Bell numbers": ("exp(e^z-1)", True),
    }
    for name, (formula, exponential) in sequences.items():
        terms = riordan.series(formula).terms(199, exponential=exponential)
        ours, peer = in_process(_our_hankel, terms, 100, repeat=2), peers.pari_hankel(terms, 100)
        faster(f"100 Hankel determinants of {name}; PARI/GP's matdet", ours, peer, 1)


def _our_b_in_symbols(n):
    from riordan.arrays import constructions
    from riordan.facts.members.sequences import terms_of
    from riordan.formula.bind.powers import coefficient_at
    from riordan.formula.bind.scope import STANDARD
    from riordan.series.scalars import symbols

    g = constructions.solve_gamma(STANDARD.read("a + b*z + c*z^2", symbols("abc")), False)
    return [coefficient_at(x, {"a": 2, "b": 3, "c": 5}) for x in terms_of(constructions.from_g(g), "B", n)]


def symbols(folder):
    def both(words, names):
        numbers = [f"{name}={value}" for name, value in zip(names, (2, 3, 5, 7))]
        for parameters in (["--symbols", ",".join(names)], numbers):
            # A new cache for each run, or `show` would only read its record.
            caches = (tempfile.mkdtemp(dir=folder) for _ in range(3))
            yield min(command([*RIORDAN, *words, *parameters], RIORDAN_CACHE=cache) for cache in caches)

    words = ["terms", "--gamma", "a + b*z + c*z^2", "--of", "B", "--terms", "10"]
    within("`terms`, 10 of B for γ = a + bz + cz²; with numbers", *both(words, "abc"), 3)
    for g, names in (
        ("1/(1-a*z-b*z^2-c*z^3)", "abc"),
        ("(1+a*z)/(1-b*z-c*z^2)", "abc"),
        ("(1+a*z+b*z^2)/(1-c*z-d*z^2)", "abcd"),
    ):
        within(f"`show --g {g}`; with numbers", *both(["show", "--g", g], names), 10)
    for name, peer, n in (("PARI/GP", peers.pari_b_in_symbols, 4), ("SymPy", peers.sympy_b_in_symbols, 2)):
        if run := in_process(peer, n):
            faster(f"{n} terms of B for γ = a + bz + cz²; {name}", in_process(_our_b_in_symbols, n), run)


def _conversion(*arguments):
    terms, start = our_terms(*arguments), time.perf_counter()
    list(map(str, terms))
    return Run(time.perf_counter() - start)


def decimal(_):
    for of in ("g", "f", "B"):
        arguments = (*DEFINITIONS["Motzkin"], of, 10_000)
        memory = command([*RIORDAN, "terms", *arguments[:2], "--of", of, "--terms", "10000"]).megabytes
        ours = in_process(our_terms, *arguments, repeat=2)._replace(megabytes=memory)
        within(
            f"10,000 terms of {of}, Motzkin; their conversion to decimal",
            ours,
            in_process(_conversion, *arguments),
            5,
        )


def rows(_):
    ours, peer = in_process(our_rows, 500, repeat=3), in_process(peers.flint_rows, 500, repeat=3)
    faster("500 rows of (C, zC³); column products in FLINT", ours, peer, 5)


def start(folder):
    for words in (
        ["--help"],
        ["terms", "fibonacci", "--of", "B"],
        ["terms", "--g", "1/(1-z-z^2)", "--of", "B"],
    ):
        # In turn, so that a busy moment of the machine meets both.
        commands = [*RIORDAN, *words], [sys.executable, "-c", "import typer, flint"]
        runs = [[command(x, RIORDAN_CACHE=folder / "start") for x in commands] for _ in range(15)]
        ours, peer = map(min, zip(*runs))
        within(f"`{' '.join(words)}`; importing typer and flint", ours, peer, 2)


def _build(folder, name):
    arguments = [
        *RIORDAN,
        "build",
        "--catalog",
        folder / name / "catalog.yaml",
        "--out",
        folder / name / "build",
    ]
    return command(arguments, RIORDAN_CACHE=folder / name / "cache")


def _project(folder, name, text):
    (folder / name).mkdir(exist_ok=True)
    (folder / name / "catalog.yaml").write_text(text)
    (folder / name / "oeis.lock").write_bytes((ROOT / "oeis.lock").read_bytes())


def build(folder):
    """The best of three rounds, each with all the runs, as a shared machine's speed drifts."""
    text, rounds = (ROOT / "catalog.yaml").read_text(), []
    edited = text.replace("claims: {f: (g - 1)*C(g - 1)}", "claims: {f: C(g - 1)*(g - 1)}")
    new = "  - {id: my-trees, parameters: {a: 1..3}, gamma: 1 + a*z + z^2}\n"
    added = edited + new
    assert text != edited != added
    for name in "abc":
        _project(folder, name, text)
        runs = [_build(folder, name)]
        mkdocs = [sys.executable, "-m", "mkdocs", "build", "-d", folder / "site"]
        runs.append(command(mkdocs, 1, folder / name / "build/mkdocs"))
        for changed in (edited, added):
            _project(folder, name, changed)
            runs.append(_build(folder, name))
        rounds.append(runs)
    cold, alone, after_editing, after_adding = map(min, zip(*rounds))
    within("a cold build; mkdocs alone", cold, alone, 3.5)
    within("a build after editing one family; a cold build", after_editing, cold, 0.125)
    within("a build after adding a family with three members; a cold build", after_adding, cold, 0.125)


def scale(folder):
    text = (ROOT / "catalog.yaml").read_text()
    head, families, tail = re.split(r"(?m)^families:\n|^(?=tables:)", text)
    copies = (re.sub(r"(- id: |family: )([\w-]+)", rf"\1\2{-i or ''}", families) for i in range(10))
    _project(folder, "small", text)
    _project(folder, "large", f"{head}families:\n{''.join(copies)}{tail}")
    small, large = _build(folder, "small"), _build(folder, "large")
    within("a cold build of ten copies of the catalog; of one", large, small, 12)
    sizes = [
        sum(p.stat().st_size for p in (folder / name / "build").rglob("*")) / 1e6
        for name in ("large", "small")
    ]
    print(
        f"| their output | {sizes[0]:.0f} MB | {sizes[1]:.0f} MB | {sizes[0] / sizes[1]:.2f}× | at most 12× |"
    )


def _audit(path):
    from riordan.audit.examination import examine
    from riordan.audit.known import known_arrays
    from riordan.catalog.loading import load

    known, start = known_arrays(load(ROOT / "catalog.yaml")), time.perf_counter()
    assert not examine(path, known, None).fails(strict=True)
    return Run(time.perf_counter() - start)


def audit(folder):
    """Each section has its own numbers, so that nothing is remembered from another."""

    def section(b):
        rows = r" \\ ".join(
            " & ".join(str(comb(n, k) * b ** (n - k)) for k in range(n + 1)) for n in range(8)
        )
        return (
            rf"\section{{Powers}} Let $g = 1/(1-{b}x) = 1 + {b}x + {b * b}x^2 + \cdots$."
            + " Some words." * 100
            + rf"The array $(g, xg)$ begins \[\begin{{pmatrix}}{rows}\end{{pmatrix}}.\]"
            + "\n"
        )

    for count in (80, 800):
        (folder / f"{count}.tex").write_text("".join(map(section, range(1000, 1000 + count))))
    runs = (in_process(_audit, folder / f"{count}.tex", repeat=3) for count in (800, 80))
    within("the audit of 800 sections with a pair, a matrix and an expansion; of 80", *runs, 12)


def _split(source):
    with gzip.open(source / "stripped.gz", "rt") as file:
        return [sum(len(line.split(",")) for line in file)]


def _enlarged(folder, count):
    """The copy's entries over and over under new numbers, up to the size of the whole OEIS."""
    folder.mkdir()
    for name in ("stripped.gz", "names.gz"):
        with gzip.open(OEIS / name) as source, gzip.open(folder / name, "wb", 6) as file:
            lines = cycle(line for line in source if line.startswith(b"A"))
            file.writelines(b"A%06d%s" % (n + 1, next(lines)[7:]) for n in range(count))
    return Run(0)


def _best(search, runs):
    times = []
    for _ in range(5):
        begin = time.perf_counter()
        found = [search(run) for run in runs]
        times.append(time.perf_counter() - begin)
    return Run(min(times) / len(runs), str(found))


def _searches(source, cache, indexed):
    from riordan.oeis.store import Copy

    runs = ["9,32,126,538", "1,2,5,14,42,132", "3,5,8,13,21,34", "4862,16796,58786"]
    if indexed:
        copy = Copy(cache / "oeis.sqlite")
        return _best(lambda run: [entry.id for entry in copy.search(run.split(","), 10**6)], runs)
    lines = gzip.decompress((source / "stripped.gz").read_bytes()).decode().splitlines()
    return _best(lambda run: [x[:7] for wanted in [f",{run},"] for x in lines if wanted in x], runs)


def oeis(folder):
    if not OEIS.is_dir():
        sys.exit("The OEIS rows need OEIS_FILES, a folder with stripped.gz and names.gz.")
    in_process(_enlarged, folder / "whole", 400_000)
    for source, what in ((OEIS, "the OEIS copy"), (folder / "whole", "400,000 entries")):
        split = in_process(_split, source, repeat=3)
        update = command([*RIORDAN, "oeis", "update", "--from", source], 2, RIORDAN_CACHE=folder)
        within(f"indexing {what}; decompressing and splitting", update, split, 10)
        ours, scan = (in_process(_searches, source, folder, indexed) for indexed in (True, False))
        faster(f"a search of {what}; a scan of the decompressed file", ours, scan, 10)
        found = command([*RIORDAN, "oeis", "discover"], RIORDAN_CACHE=folder)
        within(f"discovery in {what}; decompressing and splitting", found, split, 100)


GROUPS = {
    f.__name__: f
    for f in (
        algebraic,
        decimal,
        transcendental,
        rows,
        systems,
        hankel,
        symbols,
        workbench,
        start,
        build,
        scale,
        audit,
        calculator,
        oeis,
    )
}

if __name__ == "__main__":
    compileall.compile_dir(ROOT / "generator", quiet=1)
    print("| Work; peer | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for group in sys.argv[1:] or GROUPS:
            GROUPS[group](Path(scratch))
