"""Two-column files, such as a load's history."""

from os import PathLike

import numpy as np

from elastoproof.problems import InputError
from elastoproof.problems.exact import Exact, exact
from elastoproof.problems.keys import MAX_SAMPLES
from elastoproof.verify.datafiles.model import Reading, counted
from elastoproof.verify.datafiles.reading import read_layout


def read_samples(path: str | PathLike[str]) -> tuple[tuple[Exact, Exact], ...]:
    """The file's pairs (x, y), exactly as typed, with x increasing."""
    table = read_layout(str(path), Reading(), keep_text=True)
    if len(table.columns) != 2:
        raise InputError(f"{path} has {counted(len(table.columns), 'column')}; samples need two")
    if len(table) > MAX_SAMPLES:
        raise InputError(f"{path} has more than the limit of {MAX_SAMPLES:,} samples")
    for column in table.columns:
        if (bad := ~np.isfinite(column.values)).any():
            row = int(bad.argmax())
            cell = column.word(row)
            shown = str(column.values[row]) if cell is None else cell[:40]
            raise table.error(row, f"{shown!r} is not a finite number")
    cells = table.spelled or [column.values.tolist() for column in table.columns]
    pairs = tuple((exact(x), exact(y)) for x, y in zip(*cells, strict=True))
    for row in range(1, len(pairs)):
        if pairs[row][0] <= pairs[row - 1][0]:
            raise table.error(row, "the first column does not increase")
    return pairs
