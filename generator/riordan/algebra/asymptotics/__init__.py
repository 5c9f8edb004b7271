"""The growth of the coefficients of an algebraic series."""
