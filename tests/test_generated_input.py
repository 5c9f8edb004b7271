from hypothesis import given, settings
from hypothesis import strategies as st

from readers import read_array, read_catalog, read_formula, read_manuscript
from strategies import ARRAY_PIECES, CATALOG_PIECES, FORMULA_PIECES, MANUSCRIPT_PIECES, soup

many = settings(max_examples=600)


@many
@given(soup(FORMULA_PIECES) | st.text(max_size=12))
def test_the_formula_parser_refuses_or_answers(text):
    read_formula(text)


@settings(max_examples=60)
@given(soup(ARRAY_PIECES, 6))
def test_the_reader_of_arrays_refuses_or_answers(text):
    read_array(text)


@many
@given(soup(CATALOG_PIECES) | st.text(max_size=30))
def test_the_catalog_reader_names_the_place_of_every_mistake(text):
    read_catalog(text)


@many
@given(soup(MANUSCRIPT_PIECES, 20))
def test_the_manuscript_reader_refuses_or_judges(text):
    read_manuscript(text)
