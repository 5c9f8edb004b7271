from math import comb

import pytest

import plain
from support import bulk_files, run


@pytest.fixture(scope="session")
def tiny_copy(tmp_path_factory):
    """The environment of a cache with Pascal's triangle, and the Fibonacci numbers with their companion."""
    folder = tmp_path_factory.mktemp("tiny")
    fibonacci = [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]
    entries = {
        "A000001": [comb(n, k) for n in range(9) for k in range(n + 1)],
        "A000002": fibonacci,
        "A000003": [int(x) for x in plain.companion(plain.padded(fibonacci, 13))[1:]],
    }
    env = {"RIORDAN_CACHE": folder / "cache"}
    run("oeis", "update", "--from", bulk_files(folder / "files", entries), env=env)
    return env
