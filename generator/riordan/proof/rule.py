"""The ways from grounds to a statement, and which of them are steps of a proof."""

from enum import Enum, auto


class Rule(Enum):
    # Evidence.
    FIT = auto()
    COMPARING_TERMS = auto()
    COMPARING_ROWS = auto()
    LISTING = auto()
    KNOWN_TERMS = auto()

    # What words and names mean.
    DEFINITION = auto()
    DEFINING_GAMMA = auto()
    AUXILIARY_SERIES = auto()
    DEFINING_EQUATIONS = auto()
    OWN_MIRROR_IMAGE = auto()
    TYPE_OF_POLYNOMIAL = auto()
    ALGEBRAIC_OPERATIONS = auto()

    # Two series are equal, or differ. The prover gives the witness.
    SAME_FORMULA = auto()
    SAME_ROOT = auto()
    PARAMETRIZATION = auto()
    A_TERM_DIFFERS = auto()

    # One equation from others.
    TRANSITIVITY = auto()
    SUBSTITUTION = auto()
    STANDARD_NAMES = auto()
    EQUAL_SOURCES = auto()
    RADICALS = auto()
    SOLVING_THE_POLYNOMIAL = auto()
    SOLVING_FOR_Z = auto()
    REVERSION = auto()

    # Algebraic series.
    ELIMINATION = auto()
    ELIMINATING_G = auto()
    ELIMINATING_Z = auto()
    DIFFERENTIAL_EQUATION = auto()
    DOMINANT_SINGULARITY = auto()
    FIRST_ORDER_RECURRENCE = auto()
    QUADRATIC_TRANSFORMATION = auto()
    LINEAR_RECURRENCE = auto()

    # Pseudo-involutions. The numbers are those of Burstein and Shapiro.
    CONSTRUCTION = auto()
    TWO_IDENTITIES = auto()
    BY_THE_THEOREM = auto()
    COMPANION_EQUATION = auto()
    THEOREM_2 = auto()
    THEOREM_2_CONVERSE = auto()
    THEOREM_26 = auto()
    THEOREM_30 = auto()
    THEOREM_33 = auto()
    COROLLARY_37 = auto()
    ETA_AND_H = auto()
    DELTA_OF_FACTORS = auto()
    EQUATION_FOR_B = auto()
    AERATION = auto()
    LAGRANGE_INVERSION = auto()
    SAME_PRODUCT = auto()
    CONSTANT_BETA = auto()


# A rule that is not named here counts only for the terms on which its conclusion was compared.
PROOFS = frozenset(
    {
        *(Rule.DEFINITION, Rule.DEFINING_GAMMA, Rule.AUXILIARY_SERIES, Rule.DEFINING_EQUATIONS),
        *(Rule.OWN_MIRROR_IMAGE, Rule.TYPE_OF_POLYNOMIAL, Rule.ALGEBRAIC_OPERATIONS),
        *(Rule.SAME_FORMULA, Rule.SAME_ROOT, Rule.PARAMETRIZATION, Rule.A_TERM_DIFFERS),
        *(Rule.TRANSITIVITY, Rule.SUBSTITUTION, Rule.STANDARD_NAMES, Rule.EQUAL_SOURCES, Rule.RADICALS),
        *(Rule.SOLVING_THE_POLYNOMIAL, Rule.SOLVING_FOR_Z, Rule.REVERSION),
        *(Rule.ELIMINATION, Rule.ELIMINATING_G, Rule.ELIMINATING_Z, Rule.DIFFERENTIAL_EQUATION),
        *(Rule.DOMINANT_SINGULARITY, Rule.FIRST_ORDER_RECURRENCE, Rule.QUADRATIC_TRANSFORMATION),
        *(Rule.LINEAR_RECURRENCE, Rule.CONSTRUCTION, Rule.COMPANION_EQUATION, Rule.THEOREM_2),
        *(Rule.THEOREM_2_CONVERSE, Rule.THEOREM_26, Rule.THEOREM_30, Rule.THEOREM_33, Rule.COROLLARY_37),
        *(Rule.ETA_AND_H, Rule.DELTA_OF_FACTORS, Rule.EQUATION_FOR_B, Rule.AERATION),
        *(Rule.LAGRANGE_INVERSION, Rule.SAME_PRODUCT, Rule.CONSTANT_BETA),
        *(Rule.TWO_IDENTITIES, Rule.BY_THE_THEOREM),
    }
)
