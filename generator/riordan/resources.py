"""The product's version, and where its catalog, templates and site source are."""

from pathlib import Path

VERSION = "0.1.0"

PACKAGE = Path(__file__).resolve().parent
# A wheel carries the data inside the package; a checkout keeps it at the top.
DATA = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parents[1]

CATALOG = DATA / "catalog.yaml"
TEMPLATES = DATA / "templates"
SITE = DATA / "site"
CHECKER = DATA / "check_certificate.py"
