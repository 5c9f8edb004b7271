"""The local copy of the OEIS, matching, the lock file and b-files. This layer sees terms, never families."""
