"""The public classes and functions, which take and give exact Python numbers."""
