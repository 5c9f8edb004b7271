"""Names and values put into a tree that was read, which closes it."""
