"""The whole job: from a catalog to the site, the LaTeX and the data."""
