"""Lines as flat records, the shape that CSV and JSON share."""

from collections.abc import Iterator, Sequence
from typing import Any

from elastoproof.reference.tables.cells import fewest_digits, gathered_note
from elastoproof.reference.tables.sheet import Sheet


def header(sheets: Sequence[Sheet]) -> list[str]:
    first = sheets[0]
    return [*first.inputs, *["field"] * bool(first.field), *first.labels, "digits", "note"]


def records(sheets: Sequence[Sheet]) -> Iterator[list[Any]]:
    for sheet in sheets:
        labels, field = sheet.labels, [sheet.field] * bool(sheet.field)
        for inputs, cells in sheet.lines:
            texts, _, notes = zip(*cells, strict=True)
            note = gathered_note(labels, cells) if any(notes) else ""
            yield [*inputs, *field, *texts, fewest_digits(cells), note]


def named_records(sheets: Sequence[Sheet]) -> Iterator[dict[str, Any]]:
    """Records by column name, with None where there is no value."""
    names = header(sheets)
    for *values, note in records(sheets):
        filled = [None if value == "" else value for value in values]
        yield dict(zip(names, [*filled, note], strict=True))
