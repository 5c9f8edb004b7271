"""The tree, and building trees. It imports nothing else of `formula`."""
