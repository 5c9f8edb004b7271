"""The only place that can accept a statement."""
