"""One member of a family to one frozen record of everything known about it."""
