"""The parts of a document. Each medium has one Jinja macro for each of them, under its `kind`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar, cast

from riordan.formula.core.tree import Node
from riordan.objects.drawing import Drawing
from riordan.proof.marks import Mark
from riordan.series.scalars import Scalar

P = TypeVar("P", bound="Part")
T = TypeVar("T")


@dataclass(frozen=True)
class Part:
    @property
    def kind(self) -> str:
        return type(self).__name__.lower()


# Within a sentence. A plain string is prose, with $...$ for fixed mathematics.


@dataclass(frozen=True)
class Evidence(Part):
    """A mark in words, the sign that stands for those in a table, and any further conditions on symbols."""

    status: Literal["proved", "checked", "guessed", "open"]
    words: str
    sign: str = ""
    conditions: tuple[Formula, ...] = ()
    mark: Mark | None = None


@dataclass(frozen=True)
class Formula(Part):
    """`left relation tree`, or the tree alone. It must read back where the `parameters` are declared."""

    tree: Node
    left: Node | None = None
    relation: Literal["=", "~", "≈", "≠", "<", "is"] = "="
    evidence: Evidence | None = None
    parameters: frozenset[str] = frozenset()
    # Equal series to offer a computer algebra system, the best first.
    runnable: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Terms(Part):
    numbers: tuple[Scalar, ...]


@dataclass(frozen=True)
class Entry(Part):
    """An entry of the OEIS. `how` it lines up with our terms includes its `changes`, other than a shift.

    `briefly` leaves out the number of terms that agree, and is empty if they are just our terms.
    """

    id: str
    verified: bool
    how: str
    changes: str
    name: str
    briefly: str = ""


@dataclass(frozen=True)
class Link(Part):
    """To a family, or with `values` to one of its members."""

    words: str
    family: str
    values: Mapping[str, Scalar] | None = None


@dataclass(frozen=True)
class Citation(Part):
    """Of a work among the catalog's references, or among those of the theory."""

    key: str
    at: str = ""


@dataclass(frozen=True)
class Verbatim(Part):
    """Text in which a dollar is a dollar."""

    text: str
    role: Literal["text", "command", "tag", "heading"] = "text"


@dataclass(frozen=True)
class Ref(Part):
    """To a result: one of the theory, or with `is_own` one about the same array."""

    key: str
    role: str
    number: str
    is_own: bool = False
    # What tells its label from those of other documents.
    scope: str = "theory"


Inline = str | Evidence | Formula | Terms | Entry | Link | Citation | Verbatim | Ref
Sentence = tuple[Inline, ...]


# On lines of their own.


@dataclass(frozen=True)
class Paragraph(Part):
    words: Sentence
    # An aside explains notation or gives credit, and may be set smaller.
    aside: bool = False
    # Whether it begins a paragraph even after a sentence or a display.
    is_new: bool = False


@dataclass(frozen=True)
class Display(Part):
    formula: Formula
    # The punctuation after it.
    end: str = ""


@dataclass(frozen=True)
class Fixed(Part):
    """A display that is the same for every array, in LaTeX."""

    latex: str


@dataclass(frozen=True)
class Result(Part):
    """A theorem, a lemma or a conjecture, as its `ref` says."""

    ref: Ref
    title: str
    statement: tuple[Block, ...]
    proof: tuple[Block, ...] = ()


@dataclass(frozen=True)
class Properties(Part):
    items: tuple[Sentence, ...]


@dataclass(frozen=True)
class Sequence(Part):
    """Terms, with equal formulas for their generating function, or else an equation that it solves."""

    key: str
    label: str
    terms: tuple[Scalar, ...]
    formulas: tuple[Formula, ...] = ()
    solves: Formula | None = None
    entries: tuple[Entry, ...] = ()
    # Where no entry is known: the address of a search, and whether the local copy was searched in vain.
    search: str | None = None
    not_found: bool = False


@dataclass(frozen=True)
class Pair(Part):
    """(g, f), or [g, f]."""

    g: Formula
    f: Formula
    exponential: bool


@dataclass(frozen=True)
class Matrix(Part):
    key: Literal["matrix", "inverse", "reduced", "production"]
    caption: str
    pair: Pair
    rows: tuple[tuple[Scalar, ...], ...]
    # If the B-rule holds in this matrix, its weights: the B-sequence, or beta for a reduced array.
    weights: tuple[Scalar, ...] | None = None


@dataclass(frozen=True)
class Figure(Part):
    drawings: tuple[Drawing, ...] = field(repr=False)
    caption: Sentence


@dataclass(frozen=True)
class Triangle(Part):
    """An array's matrix, and for an exponential one its reduced form too."""

    matrices: tuple[Matrix, ...]
    # What the small entries count, by row and column. Only a medium in which one can choose shows these.
    figures: Mapping[tuple[int, int], Figure] = field(default_factory=dict)


@dataclass(frozen=True)
class Remarks(Part):
    """Several things about one series."""

    label: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Row(Part):
    cells: tuple[Sentence, ...]
    # What a reader can filter by.
    facets: Mapping[str, list[str]] = field(default_factory=dict)
    # For the notes below the table: what it assumes, and the entries of the OEIS for g, f and B.
    assumes: Sentence = ()
    entries: tuple[Entry, ...] = ()


@dataclass(frozen=True)
class Table(Part):
    columns: tuple[str, ...]
    headings: tuple[str, ...]
    rows: tuple[Row, ...]
    notes: tuple[Sentence, ...]
    concerned: tuple[Entry, ...] = ()


@dataclass(frozen=True)
class Captioned(Part):
    """A table that floats in a paper."""

    table: Table
    caption: str
    label: str = ""
    style, fit = "booktabs", False


@dataclass(frozen=True)
class Correction(Part):
    at: str
    printed: str
    corrected: str
    why: str


@dataclass(frozen=True)
class Section(Part):
    """A `folded` one is for look-up. It may be the place of a `target`, for links."""

    key: str
    title: str
    blocks: tuple[Block, ...]
    folded: bool = False
    target: Link | None = None


Block = (
    Paragraph
    | Display
    | Fixed
    | Result
    | Properties
    | Sequence
    | Matrix
    | Triangle
    | Figure
    | Remarks
    | Table
    | Captioned
    | Correction
    | Section
)


def say(*words: Inline | None) -> Paragraph:
    return Paragraph(tuple(word for word in words if word is not None))


def anew(*words: Inline) -> Paragraph:
    return Paragraph(words, is_new=True)


def aside(*words: Inline) -> Paragraph:
    return Paragraph(words, aside=True)


def section(key: str, title: str, blocks: Iterable[Block | None], folded: bool = False) -> Section | None:
    """None if there is nothing to say."""
    kept = tuple(block for block in blocks if block is not None)
    return Section(key, title, kept, folded) if kept else None


def _goes_on(first: Paragraph, second: Paragraph) -> bool:
    return first.aside == second.aside and not second.is_new


def as_prose(blocks: Iterable[Block]) -> list[Block]:
    """Sentences in a row make one paragraph, and a display is punctuated as part of its sentence."""
    found: list[Block] = []
    for block in blocks:
        last = found[-1] if found else None
        if isinstance(block, Paragraph) and isinstance(last, Paragraph) and _goes_on(last, block):
            found[-1] = replace(last, words=(*last.words, " ", *block.words))
            continue
        if isinstance(last, Display):
            first = block.words[0] if isinstance(block, Paragraph) else None
            if isinstance(block, Display) or (isinstance(first, str) and first[:1].islower()):
                found[-1] = Display(last.formula, ",")
        found.append(Display(block.formula, block.end or ".") if isinstance(block, Display) else block)
    return found


def joined(sentences: Iterable[Sentence], separator: str) -> Sentence:
    words: list[Inline] = []
    for sentence in sentences:
        words += [separator, *sentence] if words else sentence
    return tuple(words)


def mapped(within: T, kind: type[P], change: Callable[[P], P]) -> T:
    """The same, with each part of one kind changed."""
    if isinstance(within, kind):
        return cast(T, change(within))
    if isinstance(within, Part) and not isinstance(within, Formula):
        parts = {name: x for name, x in vars(within).items() if isinstance(x, Part | tuple)}
        return replace(within, **{name: mapped(x, kind, change) for name, x in parts.items()})
    if type(within) in (tuple, list):
        return type(within)(mapped(item, kind, change) for item in within)  # type: ignore[call-arg, attr-defined]
    return within


def find(kind: type[P], within: object) -> Iterator[P]:
    """The parts of one kind, in order, anywhere within a part or a list of parts."""
    if isinstance(within, kind):
        yield within
    if isinstance(within, Figure):
        within = within.caption
    if isinstance(within, Part):
        within = list(vars(within).values())
    if isinstance(within, tuple | list):
        for item in within:
            if isinstance(item, Part | tuple | list):
                yield from find(kind, item)
