"""The numbers that Burstein and Shapiro print."""

# The place; the member, or g and f; whether it is the reduced array; the rows.
MATRICES = [
    ("Section 1", "generalized-schroeder k=3", False, "1; 2 1; 10 10 1; 66 90 18 1; 498 810 234 26 1"),
    ("Section 1", "fibonacci", False, "1; 1 1; 2 4 1; 3 14 7 1; 5 50 35 10 1; 8 190 160 65 13 1"),
    ("Example 3", "linear-gamma a=1 b=2", False, "1; 1 1; 2 4 1; 4 14 7 1; 8 46 35 10 1"),
    (
        "Example 22",
        "labelled-trees",
        False,
        "1; 1 1; 3 6 1; 16 45 15 1; 125 432 210 28 1; 1296 5145 3200 630 45 1",
    ),
    (
        "Example 22",
        "labelled-trees-lagrange",
        False,
        "1; 0 1; 0 4 1; 0 24 12 1; 0 200 144 24 1; 0 2160 1960 480 40 1",
    ),
    (
        "Example 23",
        "two-coloured-leaves",
        False,
        "1; 2 1; 8 8 1; 56 72 18 1; 576 832 288 32 1; 7872 12160 5040 800 50 1",
    ),
    (
        "Example 23",
        "two-coloured-leaves-lagrange",
        False,
        "1; 0 1; 0 4 1; 0 24 12 1; 0 224 144 24 1; 0 2880 2080 480 40 1",
    ),
    ("Section 4", "k-ary-trees k=2", False, "1; 1 1; 2 4 1; 5 14 7 1; 14 48 35 10 1; 42 165 154 65 13 1"),
    ("Section 4.1", ("(1+z)/(1-z)^3", "z/(1-z)^2"), False, "1; 4 1; 9 6 1; 16 20 8 1; 25 50 35 10 1"),
    (
        "Example 32",
        "two-coloured-leaves",
        True,
        "1; 2 1; 8 4 1; 56 24 6 1; 576 208 48 8 1; 7872 2432 504 80 10 1",
    ),
    ("Section 4.3", ("(1+z)/(1-z)^2", "z/(1-z)^2"), False, "1; 3 1; 5 5 1; 7 14 7 1; 9 30 27 9 1"),
    (
        "Example 41",
        ("1/(1+z^2)", "z/(1+z^2)"),
        False,
        "1; 0 1; -1 0 1; 0 -2 0 1; 1 0 -3 0 1; 0 3 0 -4 0 1; -1 0 6 0 -5 0 1",
    ),
    (
        "Example 41",
        ("2/(1+z^2)", "2z/(1+z^2)"),
        False,
        "2; 0 4; -2 0 8; 0 -8 0 16; 2 0 -24 0 32; 0 12 0 -64 0 64; -2 0 48 0 -160 0 128",
    ),
    ("Example 50", "fibonacci", False, "1; 1 1; 2 4 1; 3 14 7 1; 5 50 35 10 1; 8 190 160 65 13 1"),
    (
        "Example 52",
        "basketball-walks n=2",
        False,
        "1; 1 1; 1 2 1; 3 3 3 1; 7 8 6 4 1; 22 21 16 10 5 1; 65 64 45 28 15 6 1; 213 197 138 83 45 21 7 "
        "1; 693 642 436 260 140 68 28 8 1",
    ),
    ("Example 61", "bell", False, "1; 1 1; 2 4 1; 5 18 9 1; 15 94 72 16 1; 52 575 600 200 25 1"),
    ("Example 62", "marked-partitions", False, "1; 1 1; 3 6 1; 10 45 15 1; 41 432 210 28 1"),
]

# The place; the formula, or a B-function by its f; whether the terms are n! [z^n]; the terms.
TERMS = [
    ("Example 22", "T", True, "1 1 3 16 125 1296"),
    ("Example 22", "zT^2", True, "0 1 4 24 200 2160 28812"),
    ("Example 23", "S", True, "1 2 8 56 576 7872"),
    ("Example 23", "zS", True, "0 1 4 24 224 2880 47232"),
    ("Section 4", "B: zC^3", False, "3 1 0 0 0"),
    ("Example 48", "z*mt*mt(z*mt)", False, "0 1 2 4 10 28 84 264 860 2880 9862 34392"),
    ("Example 48", "z*mt*mt(z*mt) - z(2C-1)", False, "0 0 0 0 0 0 0 0 2 20 138 800"),
    (
        "Example 49",
        "z(2mt-1)/(1+2z*mt)",
        False,
        "0 1 0 0 2 0 6 8 24 60 148 396 1026 2744 7350 19872 54102 148104 407682",
    ),
    ("Example 52", "1/C(-zC^2)", False, "1 1 1 3 7 22 65 213 693 2352 8034"),
    ("Example 52", "1/C(-zT_3^3)", False, "1 1 2 8 35 171 882 4744 26286 149045 860596"),
    ("Example 55", "B: zC^5(zC)", False, "5 0 1 -5 25 -130"),
    ("Example 55", "B: z/C(-zC^2)", False, "1 2 9 52 340"),
    ("Example 55", "B: z/C^3(-zT_3^3)", False, "3 10 72 660 6825"),
]

SEQUENCES = """
A000085 A000108 A000110 A000245 A000248 A000272 A000629 A001003 A001006 A002212 A004148 A006318
A007106 A007559 A025227 A027307 A038049 A038629 A049310 A068875 A069271 A086246 A089946 A106228
A109081 A111125 A127632 A153295 A153396 A156308 A166135 A182037 A200031 A212072 A215067 A216857
A238113 A344623 A347953 A348189 A348197 A349562
""".split()


def numbers(text):
    return [int(word) for word in text.split()]


def rows(text):
    return [numbers(row) for row in text.split(";")]
