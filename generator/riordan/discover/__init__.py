"""A sweep of the local copy of the OEIS for pseudo-involutions."""
