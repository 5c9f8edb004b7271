"""Minimal polynomials by resultants, and their roots."""
