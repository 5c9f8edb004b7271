"""A tree to text and LaTeX."""
