"""Letters, words and the choice of formulas, which all sections share."""
