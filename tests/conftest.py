import json
import os

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from support import ROOT, run, shared

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def common(tmp_path_factory):
    """A folder that all worker processes see."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session", autouse=True)
def own_cache(common):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RIORDAN_CACHE", str(common / "cache"))
        # No test may reach the real OEIS, even by a mistake in the product.
        patch.setenv("RIORDAN_OEIS_URL", "no-address")
        if os.name == "nt":
            patch.setenv("PYTHONUTF8", "1")
        patch.delenv("RIORDAN_LIMITS", raising=False)
        yield


def _once(folder, make):
    with FileLock(f"{folder}.lock"):
        if not (done := folder.with_suffix(".done")).exists():
            make()
            done.touch()
    return folder


@pytest.fixture(scope="session")
def built(common):
    """Our catalog, built with no copy of the OEIS at hand."""

    def build():
        assert "warning" not in run("build", "--out", common / "built", cwd=ROOT).stderr

    return _once(common / "built", build)


@pytest.fixture(scope="session")
def members(built):
    found = json.loads((built / "data" / "atlas.json").read_text())["members"]
    return {
        " ".join([m["family"], *(f"{k}={v}" for k, v in sorted(m["parameters"].items()))]): m for m in found
    }


@pytest.fixture(scope="session")
def real_copy(common):
    """The environment of a cache that holds the partial copy of the OEIS."""
    env, source = {"RIORDAN_CACHE": common / "oeis"}, shared("oeis")
    _once(common / "oeis", lambda: run("oeis", "update", "--from", source, env=env))
    return env
