"""The grammar, and text to a tree."""
