"""Words that the catalog and the command line share."""

TRIANGLES = ("matrix", "inverse", "square")
# The pair of series that makes the production matrix of an exponential array.
EXPONENTIAL_PAIR = ("exp_A", "exp_Z")
# The sequences of an array that are listed and looked up in the OEIS.
SEQUENCES = (
    "g",
    "f",
    "B",
    "beta",
    "A",
    "Z",
    *EXPONENTIAL_PAIR,
    "row_sums",
    "antidiagonal_sums",
    "column_1",
    "column_2",
    "central",
    *TRIANGLES,
)
# Those whose Hankel transforms are looked up too, under names such as hankel_g.
MOMENTS = ("g", "f", "B")
LINKED = (*SEQUENCES, *(f"hankel_{name}" for name in MOMENTS))
TRANSFORMS = ("hankel", "jacobi-level", "jacobi-fall", "stieltjes", "somos")
# What `riordan terms` prints, and the parts of a page that can be asked for alone.
LISTINGS = (*SEQUENCES, "production")
PARTS = (
    "matrix",
    "pair",
    "B",
    "terms",
    "table",
    "theorem",
    "derivation",
    "entries",
    "objects",
    "identities",
    "recurrences",
    "moments",
    "inverse",
    "reduced",
    "production",
)
STYLES = ("booktabs", "longtable", "plain", "jis")
