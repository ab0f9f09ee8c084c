"""Plain CSV: one header row, then every input and field as a column."""

import csv
from collections.abc import Iterable
from decimal import Context
from typing import IO, Any

from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.formats.records import header, records
from elastoproof.reference.tables.methods import DEFAULT_DIGITS, Method
from elastoproof.reference.tables.sheet import arrange, spell_input
from elastoproof.reference.tables.sweep import Sweep


def write(file: IO[str], sweep: Sweep, method: Method, rows: Iterable[Cells], grid: bool) -> None:
    context = Context(prec=max(method.digits or 0, DEFAULT_DIGITS) + 5)

    def as_decimal(value: Any) -> str:
        """A spreadsheet would read 1/6 as a date, and a data frame as text."""
        text = spell_input(value)
        return f"{context.divide(*value.as_integer_ratio()):g}" if "/" in text else text

    sheets = arrange(sweep, rows, grid, as_decimal)
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(header(sheets))
    writer.writerows(records(sheets))
