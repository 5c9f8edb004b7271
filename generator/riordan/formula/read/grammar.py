"""The one grammar: of formulas and equations, of lists of terms, and of arrays.

Each has a lexer for its words and a builder for its tree: see `parser`, `terms`, `arrays` and `triangles`.
A further way to give an array is a further `primary` or `triangle`, with its node in `core.arrays`.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from io import BytesIO
from typing import Any

import lark
from lark import Lark, UnexpectedToken
from lark.exceptions import VisitError
from lark.lexer import Lexer
from lark.visitors import Transformer_NonRecursive

from riordan import cache
from riordan.errors import InputError, RiordanError
from riordan.formula.read.lexer import Token

# Where a rule could end or go on, it goes on: a bracket after a series' name is its argument,
# and a \sum takes the whole product that follows it.
_FORMULAS = """
?formula: sum | sum _EQUALS sum -> equation
two_formulas: _LP sum _COMMA sum _RP
?sum: signed ((PLUS | MINUS) signed)*
?signed: composition | (PLUS | MINUS) signed -> sign
?composition: term (CIRCLE term)*
term: chain ((TIMES | OVER) MINUS? chain)*
chain: power+
?power: postfix | postfix _CARET exponent
?exponent: power | (PLUS | MINUS) exponent -> sign
?postfix: atom | atom _BANG -> factorial | atom _BANG _BANG -> double_factorial
    | atom PRIME+ -> primed
?atom: leaf | group | series | call
    | EULER _CARET exponent -> exponential
    | FRAC (braces | leaf) (braces | leaf) -> fraction
    | RADICAL _LB sum _RB braces -> root
    | SIGMA _LC SYMBOL _EQUALS sum _RC _CARET (braces | leaf) signed -> sigma
    | SLOPE signed -> slope
leaf: NUMBER | Z | SYMBOL | INFINITY
?group: round | braces | square
round: _LP items _RP
braces: _LC items _RC
square: _LB items _RB
items: sum (_COMMA (sum | range))*
range: SYMBOL _EQUALS sum _DOTS sum
series: SERIES [index] [_CARET exponent] [round]
?index: square | _UNDER (leaf | braces | round) | _UNDER MINUS leaf -> sign
call: (FUNCTION | RADICAL) [_CARET exponent] (round | braces | leaf) | FUNCTION [_CARET exponent] square
%declare NUMBER Z SYMBOL SERIES FUNCTION RADICAL FRAC EULER PLUS MINUS TIMES OVER CIRCLE SIGMA
%declare PRIME SLOPE INFINITY
%declare _CARET _UNDER _COMMA _EQUALS _BANG _DOTS _LP _RP _LB _RB _LC _RC
"""
# A GAP is what stands between two terms: a comma or a semicolon, spaces, the end of a line.
_LISTS = """
terms: _LP? GAP? RATIONAL (GAP RATIONAL)* GAP? _DOTS? _RP?
%declare RATIONAL GAP
"""
# A FORMULA is read by the rules above, once the clauses or the manuscript have said what its letters mean.
_ARRAYS = """
?array: factor (TIMES? factor)* | OPERATION_OF array -> operation_of
?factor: of_a_kind | of_a_kind (_CARET FORMULA)+ -> array_power
?of_a_kind: KIND? primary
?primary: instance
    | OPENING operand _RP -> bracketed
    | OPERATION OPENING operand (_COMMA FORMULA)* _RP -> operation
    | ENTRY -> entry
    | NAME -> name
    | DISPLAYED -> displayed
?operand: array | FORMULA _COMMA FORMULA -> pair
instance: FAMILY (_LP setting (_COMMA setting)* _RP)? setting*
setting: SYMBOL _EQUALS FORMULA
%declare FORMULA KIND OPENING OPERATION FAMILY ENTRY NAME DISPLAYED OPERATION_OF
"""
# A HEAD is the left side of T(n,k) = ..., and a STOP ends a sentence.
_TRIANGLES = """
?triangle: rows -> printed
    | _PRODUCTION rows -> production
    | row _DELTA row -> delta
    | _SEQUENCES FORMULA FORMULA -> sequences
    | COLUMN SYMBOL FORMULA -> columns
    | (definition | OR? CONDITION | STOP)+ -> cases
rows: row (_BREAK row)*
row: RATIONAL+
definition: HEAD+ FORMULA
%declare COLUMN HEAD CONDITION OR STOP _PRODUCTION _DELTA _SEQUENCES _BREAK
"""
GRAMMAR = _FORMULAS + _LISTS + _ARRAYS + _TRIANGLES


class Builder(Transformer_NonRecursive[lark.Token, Any]):
    """Its methods are named for the rules, and each gets what the parts of its rule have given."""

    def __init__(self, text: str) -> None:
        super().__init__(visit_tokens=False)
        self.text = text


class _Tokens(Lexer):
    def __init__(self, _: Any) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        return (lark.Token(token.kind, token.value, token.start) for token in tokens)


@lru_cache
def _parser(rule: str) -> Lark:
    """Making the tables takes longer than most commands do, so they are cached, for each rule apart."""
    key = cache.key("grammar", lark.__version__, rule)
    if saved := cache.decode(key, lambda data: Lark.load(BytesIO(data))):
        return saved
    parser, file = Lark(GRAMMAR, parser="lalr", lexer=_Tokens, start=rule), BytesIO()
    parser.save(file)
    cache.store(key, file.getvalue())
    return parser


def built(
    rule: str,
    tokens: Sequence[Token],
    builder: Builder,
    refusal: Callable[[Token | None, set[str]], InputError],
) -> Any:
    """`refusal` gets the token that fits no rule, or None at the end, and the kinds that would fit."""
    try:
        tree = _parser(rule).parse(tokens)  # type: ignore[arg-type, unused-ignore]
    except UnexpectedToken as error:
        found = error.token
        token = None if found.type == "$END" else Token(found.type, found.value, found.start_pos or 0)
        raise refusal(token, error.expected) from None
    try:
        return builder.transform(tree)
    except VisitError as error:
        if isinstance(error.orig_exc, RiordanError):
            raise error.orig_exc from None
        raise
