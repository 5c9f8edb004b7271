"""Choosing which rules to try. It proposes, and only `proof` accepts, so nothing here need be trusted."""
