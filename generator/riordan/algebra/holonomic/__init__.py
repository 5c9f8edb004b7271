"""Differential equations and recurrences of algebraic series, and many terms from them."""
