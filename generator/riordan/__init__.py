"""Pseudo-involutions in the Riordan group, in exact arithmetic.

>>> import riordan
>>> riordan.series("1/(1-z-z^2)").terms(6)
[1, 1, 2, 3, 5, 8]
>>> catalan = riordan.RiordanArray.from_gamma("z^2")
>>> catalan.matrix(4)
[[1], [1, 1], [2, 4, 1], [5, 14, 7, 1]]
>>> catalan.b_function().closed_form()
'3+z'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from riordan.errors import RiordanError
from riordan.resources import VERSION as __version__

__all__ = ["PowerSeries", "RiordanArray", "RiordanError", "__version__", "darga", "family", "prove", "series"]

_MODULES = {"RiordanArray": "riordan_array", "family": "riordan_array", "prove": "identities"}

if TYPE_CHECKING:
    from riordan.api.identities import prove
    from riordan.api.power_series import PowerSeries, darga, series
    from riordan.api.riordan_array import RiordanArray, family

# `series` names both a layer and the public function. Once loaded, the layer cannot take the name.
import_module("riordan.series")
del globals()["series"]


def __getattr__(name: str) -> Any:
    """The API loads on first use, so that the command line starts without it."""
    if name not in __all__:
        raise AttributeError(f"module 'riordan' has no attribute '{name}'")
    module = _MODULES.get(name, "power_series")
    return getattr(import_module(f"riordan.api.{module}"), name)


def __dir__() -> list[str]:
    return __all__
