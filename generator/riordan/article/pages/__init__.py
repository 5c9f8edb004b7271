"""Whole documents: which sections they have, and in which order."""
