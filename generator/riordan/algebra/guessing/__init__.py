"""Formulas that are fitted to terms. Nothing here is known to be true."""
