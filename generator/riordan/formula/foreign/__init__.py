"""Other people's notation, rewritten to ours."""
