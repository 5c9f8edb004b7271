import pytest

from riordan.audit.known import known_arrays
from riordan.catalog.loading import load
from support import ROOT


@pytest.fixture(scope="session")
def known():
    return known_arrays(load(ROOT / "catalog.yaml"))
