"""Words that the catalog and the command line share."""

# The sequences of an array that are listed and looked up in the OEIS.
TRIANGLES = ("matrix", "inverse")
SEQUENCES = (
    "g",
    "f",
    "B",
    "beta",
    "A",
    "Z",
    "row_sums",
    "antidiagonal_sums",
    "column_1",
    "column_2",
    *TRIANGLES,
)
STYLES = ("booktabs", "longtable", "plain", "jis")
