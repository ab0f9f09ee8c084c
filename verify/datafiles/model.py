"""What every reader returns: columns of equal length, and where each row came from."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from elastoproof.problems import InputError
from elastoproof.solvers.solution import Array

Integers = NDArray[np.int64]

MAX_BYTES = 2_000_000_000
MAX_COLUMNS = 100_000


@dataclass(frozen=True)
class Reading:
    """What a file does not say about itself."""

    encoding: str | None = None
    decimal: str | None = None  # "point" or "comma"
    skip: int = 0  # lines above the table
    columns: Sequence[str] = ()  # names, in place of the header's
    sheet: str | None = None
    cells: bool = False  # a mesh's cell data, at the cells' centres
    nodes: str | PathLike[str] | None = None  # a second file, with the nodes' coordinates

    def __post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal must be point or comma, not {self.decimal!r}")
        if self.skip < 0:
            raise InputError("--skip must not be negative")


@dataclass(frozen=True, eq=False)
class Column:
    """`values` is NaN where a cell is no number; `codes` then points into `words`, or is -1."""

    name: str
    values: Array
    codes: Integers | None = None
    words: Sequence[str] = ()

    def take(self, rows: Any) -> "Column":
        codes = None if self.codes is None else self.codes[rows]
        return Column(self.name, self.values[rows], codes, self.words)

    def word(self, row: int) -> str | None:
        """The text of a cell that is no number."""
        return None if self.codes is None or self.codes[row] < 0 else self.words[self.codes[row]]


@dataclass(frozen=True, eq=False)
class DataFile:
    """`origins` numbers the rows as the file does: by line, unless `describe` says otherwise."""

    path: str
    layout: str
    columns: Sequence[Column]
    origins: Integers
    describe: Callable[[int], str] | None = None
    notes: tuple[str, ...] = ()
    spelled: Sequence[Sequence[str]] = ()  # each column's numbers as text, where that was asked for

    def __len__(self) -> int:
        return len(self.origins)

    def __getitem__(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def place(self, row: int) -> str:
        origin = int(self.origins[row])
        return self.describe(origin) if self.describe else f"line {origin}"

    def line(self, row: int) -> int | None:
        return None if self.describe else int(self.origins[row])

    def error(self, row: int, cause: str) -> InputError:
        return InputError(f"{self.path}, {self.place(row)}: {cause}")

    def take(self, rows: Any) -> "DataFile":
        columns = [column.take(rows) for column in self.columns]
        return replace(self, columns=columns, origins=self.origins[rows], spelled=())

    def noting(self, *notes: str) -> "DataFile":
        return replace(self, notes=(*self.notes, *notes))


def distinct(names: Iterable[str]) -> list[str]:
    """Tidy names. A blank one becomes its number, and a repeated one gets its number."""
    found: dict[str, None] = {}
    for number, raw in enumerate(names, start=1):
        printable = "".join(letter if letter.isprintable() else " " for letter in raw)
        name = " ".join(printable.split()) or str(number)
        while name in found:
            name = f"{name} ({number})"
        found[name] = None
    return list(found)


def counted(count: int | np.integer, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest
