"""Checking a manuscript against what it says, and its triangles against themselves.

`source`, `macros` and `tex` make one plain text of the files. `grids` and `matrices` read its matrices, and
`passages` its formulas and sentences. `equations`, `expansions` and `sequences` each check one kind of
statement; `verdict` judges a triangle of which nothing is stated. `examination` runs them all.

>>> from riordan.audit.verdict import judge
>>> pascal = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1], [1, 4, 7, 4, 1], [1, 5, 10, 10, 5, 1]]
>>> judge(pascal, {}, []).slips
(Slip(row=4, column=2, found=7, expected=6),)
"""
