"""From the catalog's YAML to validated families, each part with its line number."""
