"""Records to text, JSON, LaTeX and site pages. This layer does no mathematics."""
