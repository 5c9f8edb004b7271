"""Checking the numeric matrices of a manuscript."""
