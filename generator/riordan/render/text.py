"""A member for the terminal."""

import textwrap
from collections.abc import Iterator
from math import prod

from riordan.catalog.model import Catalog
from riordan.compute.record import Formula, SeriesRecord, Table
from riordan.render.escaping import prose_text
from riordan.render.member_view import MemberView, SequenceView
from riordan.render.phrases import RELATIONS, glossary, growth_prose, source_prose

_INDENT = "    "


def _stated(formula: Formula, before: str = "", after: str = "") -> str:
    return f"{before}{formula.text}{after}" + (f"   [{formula.evidence}]" if formula.evidence else "")


def _paragraph(text: str) -> str:
    return textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)


def table_lines(rows: Table) -> Iterator[str]:
    widths = [max(len(row[k]) for row in rows if k < len(row)) for k in range(len(rows[-1]) if rows else 0)]
    return (_INDENT + "  ".join(entry.rjust(width) for entry, width in zip(row, widths)) for row in rows)


def _links(sequence: SequenceView) -> Iterator[str]:
    for link in sequence.links:
        yield f"{_INDENT}{link.id} ({link.how}) {textwrap.shorten(link.name, 70, placeholder='...')}".rstrip()
    if sequence.not_found and sequence.search_url and sequence.key in ("g", "f", "B", "beta"):
        yield f"{_INDENT}not found in the local copy of the OEIS; {sequence.search_url}"


def _series(name: str, series: SeriesRecord, sequence: SequenceView) -> Iterator[str]:
    yield f"{name} = {', '.join((*series.terms, '...'))}"
    yield from (_stated(form, f"{_INDENT}{name} = ") for form in series.forms)
    if series.minimal_polynomial and name in ("g", "f", "B"):
        yield _stated(series.minimal_polynomial, f"{_INDENT}minimal polynomial: ")
    if rule := series.recurrence:
        said = (
            rule.formula.text if rule.formula else f"of order {len(rule.coefficients) - 1}, in --format json,"
        )
        yield f"{_INDENT}recurrence: {said} for n >= {rule.start}   [{rule.evidence}]"
    if series.growth:
        yield f"{_INDENT}growth: {prose_text(growth_prose(series.growth))}   [{series.growth.evidence}]"
    if series.given_up:
        yield f"{_INDENT}the {series.given_up} was given up: its derivation is past the size budget"
    yield from _links(sequence)


def _heading(view: MemberView) -> Iterator[str]:
    record = view.record
    if record.family:
        yield f"{prose_text(view.title)}  ({view.key})"
    verdict = f"a pseudo-involution [{record.pseudo_involution}]"
    verdict = verdict if record.pseudo_involution else f"no pseudo-involution: {record.obstacle}"
    yield f"An {view.kind} Riordan array; {verdict}."
    if record.subgroups:
        yield "Subgroups: " + ", ".join(f"{name} [{evidence}]" for name, evidence in view.subgroups.items())
    if record.darga:
        yield f"Darga: {record.darga}{view.darga_status}"
    if record.exponential:
        yield "Terms are n! [z^n], except those of B, A and Z, which are plain coefficients."


def member_text(catalog: Catalog, view: MemberView) -> str:
    record, sequences = view.record, view.sequences
    blocks = [list(_heading(view))]
    main = [name for name in ("g", "f", "B", "beta") if name in record.series]
    blocks += [list(_series(name, record.series[name], sequences[name])) for name in main]
    for title, rows, key in (("Matrix", record.matrix, "matrix"), ("Reduced array", record.reduced, "")):
        if rows:
            blocks.append([title, *table_lines(rows), *(_links(sequences[key]) if key in sequences else ())])
    steps = [
        line
        for step in record.derivation
        for line in (_paragraph(prose_text(step.prose)), *(_stated(x, _INDENT) for x in step.formulas))
    ]
    blocks.append(steps and ["Derivation (theorem numbers are Burstein and Shapiro's)", *steps])
    blocks.append([_stated(formula) for formula in record.statements])
    blocks.append(
        [
            f"It is {RELATIONS[x.operation]} {view.relation_key(x)}"
            f"{prose_text(view.relation_prose(x))}.   [{x.evidence}]"
            for x in record.relations
        ]
    )
    rest: list[str] = []
    for key, sequence in sequences.items():
        if key in record.series and key not in main:
            rest += _series(prose_text(sequence.label), record.series[key], sequence)
        elif key not in (*main, "matrix") and (sequence.links or key in record.related):
            rest += [
                f"{prose_text(sequence.label)} = {', '.join((*sequence.terms, '...'))}",
                *_links(sequence),
            ]
    blocks.append(rest)
    names = glossary(catalog, view.formulas)
    blocks.append([_paragraph(f"Here {'; '.join(map(prose_text, names))}.")] if names else [])
    blocks.append([f"Source: {prose_text(text)}" for _, text in source_prose(catalog, view.family.sources)])
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def catalog_text(catalog: Catalog, members: bool) -> str:
    rows = []
    for family in catalog.families.values():
        if members:
            rows += [(member.key, prose_text(member.name or family.name)) for member in family.members]
            continue
        values = {name: sorted({x.values[name] for x in family.members}) for name in family.parameters}
        grid = "; ".join(f"{name} = " + ", ".join(map(str, found)) for name, found in values.items())
        if prod(map(len, values.values())) != len(family.members):
            grid = f"{len(family.members)} choices of {', '.join(values)}"
        rows.append((family.id, prose_text(family.name) + f"  ({grid})" * bool(grid)))
    width = max(len(key) for key, _ in rows)
    return "".join(f"{key:{width}}  {about}\n" for key, about in rows)
