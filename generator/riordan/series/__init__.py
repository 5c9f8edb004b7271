"""Exact power series: truncated ones that carry their precision, and lazy ones that grow on demand.

>>> from riordan.series.truncated import Series
>>> z = Series.z(6)
>>> (1 / (1 - z - z**2)).coefficients(6)
[1, 1, 2, 3, 5, 8]
>>> (z - z**2).reversion().coefficients(6)
[0, 1, 1, 2, 5, 14]
"""
