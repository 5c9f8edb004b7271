"""The chapter of theory: what the theorems on arrays cite. The book and the site share it."""
