"""Two everyday jobs beside PARI/GP. Both sides count processor time, without their start."""

import resource
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import islice, product
from multiprocessing import get_context

from measure import Run, digest, faster, in_process

CUBIC = "1 + a*z + b*z^2 + c*z^3"
ROOTED_TREES = "A(x) = x*exp(Sum_{k>=1} A(x^k)/k)"
# With u = (g-1)^2/g for x: η = γ(g) γ(1/g), and H = (γ(g) - g γ(1/g))/(g-1).
PARI_CUBICS = """found = List(); forvec(v = vector(3, i, [1, 10]), [a, b, c] = v; \
  e = (1+a+b+c)^2 + x*(a + a*b + b*c + (b + a*c)*(4+x) + c*(3+x)^2); \
  h = a - 1 + b*(3+x) + c*(5 + 5*x + x^2); \
  listput(found, Vec(subst(h, x, serreverse(x/(e + O(x^14))))))); found = concat(Vec(found))"""
PARI_TREES = """A = x + O(x^100); \
  for(n = 2, 99, A = x*exp(sum(k = 1, 99, subst(A, x, x^k)/k) + O(x^99))); found = concat(0, Vec(A))"""
# Each round makes one more term right, so it needs no more than that.
PARI_TREES_TUNED = """A = x + O(x^2); \
  for(n = 2, 99, A = x*exp(sum(k = 1, n - 1, subst(A + O(x^((n-1)\\k + 1)), x, x^k)/k) + O(x^n))); \
  found = concat(0, Vec(A))"""


def _pari(script, repeat=3):
    timed = f"start = getabstime();\n{script};\nprint(getabstime() - start); print(found)"
    runs = []
    for _ in range(repeat):
        done = subprocess.run(["gp", "-q", "-f", "-s", "1G"], input=timed, capture_output=True, text=True)
        milliseconds, terms = done.stdout.splitlines()
        runs.append(Run(int(milliseconds) / 1000, digest(terms.strip("[]").split(", "))))
    return min(runs)


def _members(side):
    from riordan import RiordanArray

    for a, b, c in product(range(1, side + 1), repeat=3):
        yield RiordanArray.from_gamma(CUBIC, a=a, b=b, c=c).b_function().terms(15)


def _cubics():
    start = time.process_time()
    found = list(_members(10))
    return Run(time.process_time() - start, digest(term for terms in found for term in terms))


def _peaks():
    """In megabytes, after 10,000 members and after 100,000."""
    members, peaks = _members(47), []
    for count in (10_000, 90_000):
        for _ in islice(members, count):
            pass
        peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
    return peaks


def _rooted_trees():
    import riordan

    start = time.process_time()
    terms = riordan.series(ROOTED_TREES).terms(100)
    return Run(time.process_time() - start, digest(terms))


def workbench(_):
    work = "15 terms of B for each of 1,000 cubic γ; PARI/GP's serreverse, given η and H"
    faster(work, in_process(_cubics, repeat=3), _pari(PARI_CUBICS), 1)
    work = "100 terms of the rooted trees; iterating their equation in PARI/GP"
    ours = in_process(_rooted_trees, repeat=2)
    faster(work, ours, _pari(PARI_TREES, repeat=1), 1)
    faster("the same, where each round of PARI/GP has only the terms it needs", ours, _pari(PARI_TREES_TUNED))
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        early, late = pool.submit(_peaks).result()
    target = "at most 1.1×" + (" (missed)" if late > 1.1 * early else "")
    work = "memory after 100,000 cubic γ; after 10,000"
    print(f"| {work} | {late:.0f} MB | {early:.0f} MB | {late / early:.2f}× as much | {target} |", flush=True)
