"""The keys of a catalog. These models validate it, and give the JSON Schema for editors."""

import json
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, WithJsonSchema

from riordan.catalog.model import CLAIMS
from riordan.vocabulary import LINKED

VERSION = 1
_SCALAR = {"type": ["string", "number", "boolean"]}
_SCALARS = {"anyOf": [_SCALAR, {"type": "array", "items": _SCALAR}]}
T = TypeVar("T")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _joined(value: Any) -> Any:
    is_list = isinstance(value, list) and all(isinstance(item, str) for item in value)
    return ", ".join(value) + "," if is_list else value


def _short_for(key: str) -> BeforeValidator:
    return BeforeValidator(lambda value: {key: value} if isinstance(value, str) else value)


Text = Annotated[str, WithJsonSchema(_SCALAR)]
Texts = Annotated[list[str], BeforeValidator(_listed), WithJsonSchema(_SCALARS)]
FormulaOrTerms = Annotated[str, BeforeValidator(_joined), WithJsonSchema(_SCALARS)]
Many = Annotated[list[T], BeforeValidator(_listed)]
Kind = Literal["ordinary", "exponential"]


def _keyed(keys: tuple[str, ...], values: dict[str, Any]) -> WithJsonSchema:
    properties = dict.fromkeys(keys, values)
    return WithJsonSchema({"type": "object", "properties": properties, "additionalProperties": False})


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)


def _about(description: str, default: Any = None, **options: Any) -> Any:
    return Field(default, description=description, **options)


class Series(Model):
    index: Texts = _about("The names of its indices, as k in T[k].", [])
    equation: Text | None = _about("An equation whose unknown has the series' name.")
    formula: Text | None = _about("A formula.")
    start: Text | None = _about("The constant term, where the equation leaves a choice.")


class Construction(Model):
    family: Text = _about("The id of the other family.", ...)
    parameters: dict[str, Text] = _about(
        "Its parameters, as formulas in ours. Those of the same name are passed on.", {}
    )
    by: Text | None = _about("The series h of a conjugation, the odd q of an aeration, or the power of g.")
    power: Text | None = _about("A power to which the other family's g is raised first.")


class Relation(Construction):
    operation: Literal[
        "special-case", "conjugate", "aerate", "power", "inverse", "same-companion", "dual"
    ] = _about("How this family arises from the other.", ..., alias="is")
    when: dict[str, Text] = _about("The values of our parameters for which it holds.", {})


class Related(Model):
    name: Text = _about("What it is.", "")
    formula: Text | None = _about("A series; it may use the member's g, f and B.")
    g: Text | None = _about("With f, a Riordan array.")
    f: Text | None = None
    kind: Kind = "ordinary"
    oeis: Texts = _about("Its A-numbers.", [])


class Step(Model):
    step: Text = _about("As '(1, -1)': across and up. For a composition, the part.", ...)
    colours: Text = "1"
    on_axis: Text | None = _about("Its colours where it starts at height 0, if those are others.")


Steps = Annotated[
    list[Annotated[Step, _short_for("step")]],
    BeforeValidator(_listed, json_schema_input_type=Text | Step | list[Text | Step]),
]


class Objects(Model):
    kind: Literal[
        "paths",
        "compositions",
        "trees",
        "forests",
        "increasing-trees",
        "matchings",
        "partitions",
        "permutations",
    ]
    counts: Text = _about("The series that counts them; it may use the member's g, f and B.", "g")
    scale: Text = _about("Term n counts those of length or size scale*n + offset.", "1")
    offset: Text = "0"
    start: Text = _about("The first n for which that holds.", "0")
    every: Text = _about("Term n is the coefficient of z^(every*n).", "1")
    factorial: bool = _about("Whether it is n! times that. By default so for an exponential array.", False)
    when: dict[str, Texts] = _about("The values of the parameters for which it holds, as in a grid.", {})
    steps: Steps = _about("Of paths.", [])
    end: Text = _about("The height at which paths end.", "0")
    floor: Text = _about("The least height of paths after their start, or none.", "0")
    first: Texts = _about("The steps with which paths may start.", [])
    parts: Steps = _about("Of compositions.", [])
    gamma: Text = _about(
        "Of trees and forests: [z^i] is the number of colours of a vertex with i slots.", "z"
    )
    root_colours: Text = "1"
    plane: bool = _about("Whether the children of a vertex of a forest are ordered.", False)
    slots: Text = _about("Of a vertex of an increasing tree.", "2")
    colours: Text = _about("Of a vertex of an increasing tree, or an arc of a matching.", "1")
    modulus: Text = _about("Partners in a matching are congruent modulo this.", "1")
    distance: Text = _about("The least distance between partners.", "1")
    first_single: bool = False
    blocks: Literal["sets", "lists", "marked"] = "sets"
    arranged: Literal["set", "list", "cycle"] = _about("What the blocks of a partition form.", "set")
    sort: Literal["all", "involutions", "derangements", "alternating"] = "all"
    avoid: Texts = _about("Patterns such as 1342.", [])
    starts_rising: bool = False


class Statements(Model):
    name: Text = _about("Prose, with $...$ for mathematics.", "")
    description: Text = _about("Prose, with $...$ for mathematics.", "")
    claims: Annotated[dict[str, Text], _keyed(CLAIMS, _SCALAR)] = _about(
        "Formulas that every build checks.", {}
    )
    identities: Texts = _about("Equations between series that every build checks.", [])
    oeis: Annotated[
        dict[str, Texts],
        BeforeValidator(lambda value: value if isinstance(value, dict) else {"g": value}),
        WithJsonSchema({"anyOf": [_SCALARS, _keyed(LINKED, _SCALARS).json_schema]}),
    ] = _about("A-numbers by sequence; a bare one is for g.", {})
    related: Many[Related] = _about("Other series and arrays to compute and link.", [])
    objects: Annotated[list[Objects], BeforeValidator(_listed, Objects | list[Objects])] = _about(
        "What it counts; every build lists them and compares.", []
    )


class Member(Statements):
    parameters: dict[str, Text] = _about("A value for each parameter.", {})


class Source(Model):
    ref: Text = _about("A key of `references`.", "")
    at: Text = _about("The place in it, or without `ref` the whole citation.", "")


class Correction(Model):
    at: Text = _about("Where it is printed.", ...)
    printed: Text
    corrected: Text
    why: Text = ""


class Family(Statements):
    id: Text = _about("Permanent: URLs and LaTeX labels come from it.", ...)
    kind: Kind | None = _about(
        "Exponential by default for exp_gamma alone; a construction keeps its source's."
    )
    parameters: Annotated[
        list[dict[str, Texts]],
        BeforeValidator(_listed, json_schema_input_type=dict[str, Texts] | list[dict[str, Texts]]),
    ] = _about("A grid of values such as {k: [1, 2], n: 0..3}, or a list of grids.", [])
    gamma: Text | None = _about("g = 1 + z γ(g), with γ written in z.")
    exp_gamma: Text | None = _about("g = exp(z γ(g)), with γ written in z.")
    g: FormulaOrTerms | None = _about("A formula for g, or its terms.")
    f: FormulaOrTerms | None = _about("Beside g: the pair is checked, and f is not derived.")
    equation: Text | None = _about("An equation in g and z, on the branch g(0) = 1.")
    B: FormulaOrTerms | None = _about("A B-function; g is f/z unless g is given.")
    conjugate: Construction | None = _about("The pseudo-conjugate of another family by a series h.")
    aerate: Construction | None = _about("The q-aeration of another family.")
    power: Construction | None = _about("(g^p, f), from another family.")
    array: Text | None = _about(
        "An expression in pairs and other families, such as pascal(b=1)*rna*pascal(b=1)."
    )
    members: Many[Member] = _about("Names, claims and A-numbers of single members.", [])
    relations: Many[Relation] = _about("Links to other families that every build checks.", [])
    theme: Text = _about("A key of `themes`: its chapter.", "")
    tags: Texts = []
    sources: Annotated[
        list[Annotated[Source, _short_for("at")]],
        BeforeValidator(_listed, json_schema_input_type=str | Source | list[str | Source]),
    ] = []
    corrections: Many[Correction] = _about("Where a source's formula differs from the right one.", [])


class Reference(Model):
    short: Text = _about("How pages name it.", "")
    authors: Text = ""
    title: Text
    where: Text = _about("Journal, volume and year.", "")
    url: Text = ""
    doi: Text = _about("Such as 10.1016/j.aam.2008.04.003.", "")
    arxiv: Text = _about("Such as 2112.11595.", "")
    year: Text = ""


class Theme(Model):
    name: Text
    description: Text = ""


class Table(Model):
    id: Text
    members: Texts = _about(
        "Ids, members such as 'k-ary-trees k=3', tag:NAME or family:ID. All by default.", []
    )
    columns: Texts = ["name", "g", "f", "B"]
    caption: Text = ""
    label: Text = ""
    style: Literal["booktabs", "longtable", "plain", "jis"] = "booktabs"
    concerned: bool = _about("List the sequences concerned after the table.", False)
    fit: bool = _about("Let LaTeX fit it to any line, at the cost of a source that is not plain.", False)


class Catalog(Model):
    """A Riordan Atlas catalog."""

    version: Annotated[str, WithJsonSchema({"const": VERSION})] = _about("The version of this format.", "1")
    title: Text = _about("The title of the site and of the report.", "Riordan Atlas")
    authors: Text = _about("Of the atlas, as BibTeX names them: joined by `and`.", "")
    address: Text = _about("Where the site is published, such as https://example.org/atlas/.", "")
    year: Text = _about("Of the atlas, for its BibTeX. By default the present one.", "")
    atlas_address: Text = _about("Where the Riordan Atlas is published, for links to its families.", "")
    front: Text = _about("The member on the home page, such as 'k-ary-trees k=2'. By default the first.", "")
    notation: dict[str, Text] = _about("Your letters for ours, such as {z: t, g: d, f: h, C: c(t)}.", {})
    themes: dict[str, Annotated[Theme, BeforeValidator(_short_for("name").func, Theme | str)]] = _about(
        "The chapters of the book and of the home page, in their order.", {}
    )
    references: dict[str, Reference] = _about("Literature, by key.", {})
    series: dict[str, Annotated[Series, BeforeValidator(_short_for("formula").func, Series | str)]] = _about(
        "Names that every formula may use.", {}
    )
    families: list[Family] = _about("The families.", ...)
    tables: list[Table] = _about("LaTeX tables to write.", [])


def json_schema() -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Catalog.model_json_schema()}
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
