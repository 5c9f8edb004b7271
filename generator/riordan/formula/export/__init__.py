"""Trees for other systems. Unlike `write`, this may look at a series to see what they can be given."""
