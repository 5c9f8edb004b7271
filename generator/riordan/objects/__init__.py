"""Trees, paths and the like: listed from their definitions, and laid out as points and lines.

This layer knows no series, so its counts are an independent check on ours.

>>> from riordan.objects.paths import Paths, Step
>>> dyck = Paths((Step(1, 1), Step(1, -1)))
>>> [sum(1 for _ in dyck.of_size(length)) for length in (0, 2, 4, 6)]
[1, 1, 2, 5]
>>> dyck.drawing(next(dyck.of_size(2))).lines[-1]
Line(start=(1, 1), end=(2, 0), role='edge', colour=0)
"""
