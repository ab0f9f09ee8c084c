"""Markdown tables, padded so that they also read well in a terminal."""

import re
from collections.abc import Iterable, Iterator
from typing import IO

from elastoproof.reference.tables.cells import Cells, gathered_note
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.sheet import Sheet, arrange, fixed_inputs, provenance
from elastoproof.reference.tables.sweep import Sweep


def write(file: IO[str], sweep: Sweep, method: Method, rows: Iterable[Cells], grid: bool) -> None:
    fixed = ", ".join(f"{name} = {text}" for name, text in fixed_inputs(sweep).items())
    blocks = [_escape(f"{sweep.problem.summary}: {fixed}." if fixed else sweep.problem.summary)]
    meanings = {field.name: field.meaning for field in sweep.problem.fields}
    for sheet in arrange(sweep, rows, grid):
        if sheet.field:
            blocks.append(f"**{sheet.field}**: {_escape(meanings[sheet.field])}")
        blocks.append("\n".join(_table(sheet, sweep.swept)))
    blocks.append(_escape(provenance(method)))
    file.write("\n\n".join(blocks) + "\n")


def _table(sheet: Sheet, swept: tuple[str, ...]) -> Iterator[str]:
    shown = [sheet.inputs.index(name) for name in swept if name != sheet.across]
    labels = sheet.labels
    table = [[*(sheet.inputs[i] for i in shown), *labels, "note"]]
    for inputs, cells in sheet.lines:
        texts = ["singular" if cell.text is None else cell.text for cell in cells]
        table.append([*(inputs[i] for i in shown), *texts, _escape(gathered_note(labels, cells))])
    *widths, note_width = (max(3, *map(len, column)) for column in zip(*table, strict=True))
    noted = any(line[-1] for line in table[1:])
    table.insert(1, [*("-" * (width - 1) + ":" for width in widths), "-" * note_width])
    for *texts, note in table:
        padded = [*map(str.rjust, texts, widths), *[note.ljust(note_width)] * noted]
        yield f"| {' | '.join(padded)} |"


def _escape(text: str) -> str:
    return re.sub(r"[\\|*`$]|<(?=[A-Za-z/!])", r"\\\g<0>", text)
