"""The theorems on one array or family, and their proofs, written from the witnesses of the facts."""
