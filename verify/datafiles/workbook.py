"""Excel workbooks."""

import io
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.verify.datafiles import spelling
from elastoproof.verify.datafiles.grid import HEAD, read_grid
from elastoproof.verify.datafiles.model import DataFile, Reading, listed
from elastoproof.verify.datafiles.splitting import Row


def read_workbook(path: str, data: bytes, reading: Reading, keep_text: bool) -> DataFile:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheet = _choose(path, {each.title: each for each in book.worksheets}, reading.sheet)
            layout = f"workbook, sheet {sheet.title!r}"
            table = read_grid(path, _rows(sheet, reading), reading, layout, keep_text=keep_text)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"{path} cannot be read as a workbook: {error}") from None
    return replace(table, describe="row {}".format)


def _choose(path: str, sheets: dict[str, Any], name: str | None) -> Any:
    for sheet in sheets.values():
        sheet.reset_dimensions()  # some writers declare a size that would cut rows off
    if name is not None:
        if name not in sheets:
            raise unknown("sheet", name, sheets)
        return sheets[name]
    filled = [
        title
        for title, sheet in sheets.items()
        if any(spelling.is_number(str(x)) for row in islice(sheet.values, HEAD) for x in row if x)
    ]
    if len(filled) > 1:
        raise InputError(f"{path} has numbers on the sheets {listed(filled)}: give --sheet")
    return sheets[(filled or list(sheets))[0]]


def _rows(sheet: Any, reading: Reading) -> Iterator[Row]:
    width = max(map(len, islice(sheet.values, reading.skip + HEAD)), default=0)
    mark = "," if reading.decimal == "comma" else "."
    for number, values in enumerate(sheet.values, start=1):
        if number > reading.skip:
            cells = [_text(value, mark) for value in values] + [""] * (width - len(values))
            yield Row(number, cells, " ".join(cells))


def _text(value: Any, mark: str) -> str:
    if isinstance(value, float):  # the exponent shows that 1.234 has no thousands separator
        text = repr(value).replace(".", mark)
        return text if "e" in text or "n" in text else text + "e0"
    return "" if value is None else str(value)
