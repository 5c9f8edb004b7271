"""What the words of a sentence say of an array and the matrix after it, or of a list and an A-number.

Words come in lower case, each with a space after it. Only those that are known to add nothing make a
statement certain.

>>> matrix_link("the inverse of the array ", "begins ")
Link(operations=('inverse',), trust=<Trust.CERTAIN: 2>)
"""

import re
from typing import NamedTuple

from riordan.audit.findings import Trust


def _any_of(words: str) -> str:
    return f"(?:(?:{'|'.join(words.split())}) )"


_NOUN = _any_of(
    """the a an this exponential ordinary proper riordan bell pascal array matrix triangle pair element
    pseudo-involution involution associated corresponding lower triangular lower-triangular infinite
    sequence oeis entry coefficient counting"""
)
_OPENER = _any_of(
    """that thus then so hence therefore example instance particular case yields gives get obtain have
    consider is be namely now here finally similarly indeed"""
)
_VERB = _any_of("begins? starts? is are has equals reads looks given beginning starting")
_IDLE = _any_of(
    """which that whose it its and with as follows by like first few several initial rows columns entries
    terms then thus therefore in of subgroup group lagrange appell form explicitly below shown two three four
    five six seven eight nine ten"""
)
_OPERATIONS = {
    "inverse": r"(?:matrix )?inverse ",
    "production matrix": r"(?:production|stieltjes) (?:matrix|array) ",
    "square": r"square ",
}
_CONTRAST = re.compile(
    r"\b(?:not|no|cf|differ|unlike|compar|except|instead|delet|remov|modif|replac|chang|similar to"
    r"|almost|near|prepend|perturb|variant|until|coincid|agree|wrong|incorrect|false|mod|but|whereas"
    r"|resembl|close to)"
)
_CONDITION = re.compile(
    r"\b(?:if|iff|when|whenever|whether|provided|unless|suppose|assume|assuming|only|exactly|precisely|some"
    r"|such that|so that|in order|must|cannot|would|might|condition|conditions|disprove|even|odd|never"
    r"|neither|nor|solve|use|(?<!we )find) "
)
_OF_CLAIMS = _any_of(
    """a-sequence b-sequence z-sequence a-function b-function z-function function pseudo arrays general
    generic term elements satisfy satisfies recurrence we for all every any each see note recall show check
    verify easy to one can also again clearly moreover furthermore since because identity following holds
    product inverse where let take"""
)


class Link(NamedTuple):
    # What is done to the array to give the matrix, in order.
    operations: tuple[str, ...]
    trust: Trust


def _without_end(pattern: str, words: str) -> str:
    return re.sub(rf"(?<![a-z-])(?:{pattern})$", "", words[-300:], count=1)


def opens_a_clause(before: str) -> bool:
    rest = _without_end(f"{_NOUN}*", before)
    # In "the array whose inverse is (g, f) begins", it is not the pair that begins.
    is_subordinate = re.search(r"\b(?:whose|of which) (?:\S+ ){1,6}?is $", rest)
    return not rest or (_without_end(_OPENER, rest) != rest and not is_subordinate)


def _trust(is_plain: bool, words: str) -> Trust:
    if is_plain:
        return Trust.CERTAIN
    return Trust.GUESS if _CONTRAST.search(words) else Trust.LIKELY


def assertion(words: str) -> Trust:
    """How surely a sentence with these words claims all that its formulas say."""
    if _CONDITION.search(words):
        return Trust.GUESS
    is_plain = re.fullmatch(f"(?:{_NOUN}|{_OPENER}|{_VERB}|{_IDLE}|{_OF_CLAIMS}|[abz] )*+", words)
    return _trust(bool(is_plain) and not re.search("for (?:one|an?|this|two) ", words), words)


def matrix_link(before: str, between: str) -> Link:
    """`before` are the words of the sentence before the array, and `between` those up to the matrix."""
    operations, words = [], before[-100:] + between
    while True:
        before = _without_end(rf"(?:{_IDLE}*(?:rows|columns|entries) of )?{_NOUN}*", before)
        shorter = {x: _without_end(f"{phrase}(?:of|for) ", before) for x, phrase in _OPERATIONS.items()}
        operation = next((x for x in shorter if shorter[x] != before), None)
        if operation is None:
            break
        operations.append(operation)
        before = shorter[operation]
    between = re.sub(r"\bwhere .*?(?=(?:which |that )?(?:begins|starts|is given) |$)", "", between)
    mentions = [
        (found.start(), x) for x, phrase in _OPERATIONS.items() for found in re.finditer(phrase, between)
    ]
    # "The production matrix of its inverse" names the last step first.
    is_backwards = bool(
        re.search(r"(?:matrix|inverse|square) of (?:its|the) (?:inverse|square|prod)", between)
    )
    operations += [x for _, x in sorted(mentions, reverse=is_backwards)]
    rest = re.sub("|".join(_OPERATIONS.values()), "", between)
    says_so = re.fullmatch(f"(?:{_NOUN}|{_VERB}|{_IDLE})*", rest) and (mentions or re.search(_VERB, rest))
    # In "X is the inverse of" the operation leads the other way.
    is_reversed = re.search(r"(?:inverse|square|matrix) of $", _without_end(f"{_NOUN}*", between))
    return Link(
        tuple(operations), _trust(bool(says_so and not is_reversed and opens_a_clause(before)), words)
    )


def names_it_afterwards(before: str, between: str) -> bool:
    """Whether the words round a matrix, up to an array, say that it is that array."""
    found = re.fullmatch(f"(which |this |it )?(?:matrix |array |triangle )?is {_NOUN}*", between)
    return bool(found and (found[1] or opens_a_clause(before)))


def list_link(before: str, between: str, after: str, number_leads: bool) -> Trust:
    """The words of a sentence round a list and an A-number."""
    if number_leads:
        is_plain = opens_a_clause(before) and re.fullmatch(
            f"(?:{_NOUN}|{_VERB}|which |that |with |in )*", between
        )
    else:
        is_plain = re.fullmatch(f"(?:{_NOUN}|which |is )*", between) and re.match(
            "$|in the oeis |and ", after
        )
        # As in "the binomial transform of 1, 1, 2, 4, 9 is A000108".
        if between.startswith("is ") and not opens_a_clause(before):
            return Trust.GUESS
    return _trust(
        bool(is_plain) and not _CONTRAST.search(before[-60:]), before[-100:] + between + after[:100]
    )
