"""A closed tree to its series."""
