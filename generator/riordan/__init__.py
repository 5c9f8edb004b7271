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

# `series` names both a layer and the public function. The layer is loaded first, so the function stays.
from riordan.api.power_series import PowerSeries, darga, series
from riordan.api.riordan_array import RiordanArray, family
from riordan.errors import RiordanError
from riordan.resources import VERSION as __version__

__all__ = ["PowerSeries", "RiordanArray", "RiordanError", "__version__", "darga", "family", "series"]
