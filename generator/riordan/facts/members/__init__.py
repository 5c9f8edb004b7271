"""From a member's definition to its array and its numbers."""
