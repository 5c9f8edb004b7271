"""A tree to text, LaTeX, SymPy and other systems."""
