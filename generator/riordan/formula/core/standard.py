"""The series of Burstein and Shapiro's paper, which every formula may use by name."""

# A series is known by its name and its number of indices: T and T[k] are two series.
Key = tuple[str, int]

_SERIES = (
    ("C", "", "C = 1 + z*C^2", "Catalan numbers"),
    ("T", "k", "T = 1 + z*T^k", "k-ary trees"),
    ("t", "k", "2*T[k] - 1", "k-ary trees with a root of two colours"),
    ("u", "k", "u = 1 + z*(1 + u^k)", "k-ary trees with leaves of two colours"),
    ("v", "k", "v = 1 + z*(v + v^k)", "generalized Schröder paths"),
    ("w", "kd", "1 + z*w^(d-1) = (1 - z)*w^k", "the series of Example 59"),
    ("r", "", "r = 1 + z*(r + r^2)", "large Schröder numbers"),
    ("r", "k", "r = 1 + z*(r^(k-1) + r^k)", "generalized Schröder trees"),
    ("s", "", "(1 + r)/2", "little Schröder numbers"),
    ("m", "", "m = 1 + z*m + z^2*m^2", "Motzkin numbers"),
    ("m", "k", "m = 1 + k*z*m + z^2*m^2", "Motzkin paths with level steps of k colours"),
    ("mt", "", "1 + z*m", "planted Motzkin trees"),
    ("mt", "k", "1 + k*z*m[k]", "planted k-Motzkin trees"),
    ("F", "", "1/(1 - z - z^2)", "Fibonacci numbers"),
    ("R", "", "R = 1 + z*R + z^2*R*(R - 1)", "RNA secondary structures"),
    ("T", "", "T = exp(z*T)", "rooted labelled forests, divided by n!"),
    ("S", "", "S = exp(z*(1 + S))", "rooted labelled forests with leaves of two colours, divided by n!"),
)

# (name, number of indices) -> (indices, definition, what it counts)
STANDARD_SERIES = {(name, len(ks)): (tuple(ks), source, about) for name, ks, source, about in _SERIES}
