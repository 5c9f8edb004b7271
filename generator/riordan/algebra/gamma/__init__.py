"""Formulas that come from the γ of g = 1 + z γ(g): δ, D, η and H, entries, and aerations."""
