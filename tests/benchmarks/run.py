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
from pathlib import Path

import peers
from measure import RIORDAN, Run, command, faster, in_process, within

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
    from riordan.compute.sequences import terms_of

    array = RiordanArray.from_gamma(text) if flag == "--gamma" else RiordanArray(text)
    return terms_of(array._array, of, n)


def our_rows(n):
    from riordan import RiordanArray
    from riordan.compute.sequences import rows_of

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
    peer = command([sys.executable, "-c", "import typer, flint"], 15)
    for words in (
        ["--help"],
        ["terms", "fibonacci", "--of", "B"],
        ["terms", "--g", "1/(1-z-z^2)", "--of", "B"],
    ):
        ours = command([*RIORDAN, *words], 15, RIORDAN_CACHE=folder / "start")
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
    text = (ROOT / "catalog.yaml").read_text()
    _project(folder, "one", text)
    cold = _build(folder, "one")
    mkdocs = command(
        [sys.executable, "-m", "mkdocs", "build", "-d", folder / "site"], 2, folder / "one/build/mkdocs"
    )
    within("a cold build; mkdocs alone", cold, mkdocs, 3)
    _project(folder, "one", text.replace("claims: {f: (g - 1)*C(g - 1)}", "claims: {f: C(g - 1)*(g - 1)}"))
    within("a build after editing one family; mkdocs alone", _build(folder, "one"), mkdocs, 1.5)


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


def _split():
    with gzip.open(OEIS / "stripped.gz", "rt") as file:
        return [sum(len(line.split(",")) for line in file)]


def _best(search, runs):
    times = []
    for _ in range(5):
        begin = time.perf_counter()
        found = [search(run) for run in runs]
        times.append(time.perf_counter() - begin)
    return Run(min(times) / len(runs), str(found))


def oeis(folder):
    from riordan.oeis.store import Copy

    if not OEIS.is_dir():
        return print("| the OEIS rows need OEIS_FILES, a folder with stripped.gz and names.gz | | | | |")
    split = in_process(_split, repeat=3)
    update = command([*RIORDAN, "oeis", "update", "--from", OEIS], 2, RIORDAN_CACHE=folder)
    within("indexing the OEIS copy; decompressing and splitting it", update, split, 10)
    runs = ["9,32,126,538", "1,2,5,14,42,132", "3,5,8,13,21,34", "4862,16796,58786"]
    lines, copy = (
        gzip.decompress((OEIS / "stripped.gz").read_bytes()).decode().splitlines(),
        Copy(folder / "oeis.sqlite"),
    )
    ours = _best(lambda run: [entry.id for entry in copy.search(run.split(","), 10**6)], runs)
    scan = _best(lambda run: [line[:7] for wanted in [f",{run},"] for line in lines if wanted in line], runs)
    faster("a search; a scan of the decompressed file", ours, scan, 10)
    found = command([*RIORDAN, "oeis", "discover"], RIORDAN_CACHE=folder)
    return within("discovery; decompressing and splitting", found, split, 100)


GROUPS = {
    f.__name__: f for f in (algebraic, decimal, transcendental, rows, systems, start, build, scale, oeis)
}

if __name__ == "__main__":
    compileall.compile_dir(ROOT / "generator", quiet=1)
    print("| Work; peer | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for group in sys.argv[1:] or GROUPS:
            GROUPS[group](Path(scratch))
