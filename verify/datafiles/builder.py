"""Gathers rows of text into columns of numbers, a batch at a time so that memory stays small."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from elastoproof.problems import InputError
from elastoproof.solvers.solution import Array
from elastoproof.verify.datafiles import spelling
from elastoproof.verify.datafiles.model import MAX_COLUMNS, Column, DataFile, Integers, distinct

BATCH = 100_000  # cells
_VOTES = 2000  # cells that settle the decimal mark


class Builder:
    """`doubt_points` is for files with semicolons, where 1.234 may well be a whole number."""

    def __init__(
        self,
        path: str,
        names: Sequence[str],
        decimal: str | None,
        *,
        doubt_points: bool = False,
        keep_text: bool = False,
    ) -> None:
        if len(names) > MAX_COLUMNS:
            raise InputError(f"{path} has more than the limit of {MAX_COLUMNS:,} columns")
        self.path, self.names, self.decimal = path, distinct(names), decimal
        self.doubt_points = doubt_points
        self.spelled: list[list[str]] = [[] for _ in names] if keep_text else []
        self.cells: list[str] = []
        self.lines: list[int] = []
        self.origins: list[Integers] = []
        self.parts: list[list[tuple[Array, Integers | None]]] = [[] for _ in names]
        self.words: dict[str, int] = {}

    def add(self, line: int, cells: Sequence[str]) -> None:
        self.cells += cells
        self.lines.append(line)
        if len(self.cells) >= BATCH:
            self._convert()

    def finish(self, layout: str, notes: Sequence[str] = ()) -> DataFile:
        self._convert()
        if not self.origins:
            raise InputError(f"{self.path} has no rows of numbers")
        words, columns = list(self.words), []
        for name, parts in zip(self.names, self.parts, strict=True):
            codes = None
            if any(part is not None for _, part in parts):
                codes = np.concatenate([np.full(len(v), -1) if c is None else c for v, c in parts])
            columns.append(Column(name, np.concatenate([v for v, _ in parts]), codes, words))
            parts.clear()
        if self.decimal == "comma":
            layout += ", decimal commas"
        origins = np.concatenate(self.origins)
        return DataFile(self.path, layout, columns, origins, None, tuple(notes), self.spelled)

    def _convert(self) -> None:
        if not self.lines:
            return
        self.decimal = self.decimal or self._decimal_mark()
        decimal, width = self.decimal or "point", len(self.names)
        for index, parts in enumerate(self.parts):
            cells = self.cells[index::width]
            values = spelling.quickly(cells, decimal)
            parts.append(self._slowly(cells, decimal) if values is None else (values, None))
            if self.spelled:
                self.spelled[index] += (spelling.respell(cell, decimal) or cell for cell in cells)
        self.origins.append(np.array(self.lines))
        self.cells, self.lines = [], []

    def _slowly(self, cells: Sequence[str], decimal: str) -> tuple[Array, Integers | None]:
        numbers, codes = {}, {}
        for cell in dict.fromkeys(cells):
            spelled = spelling.respell(cell, decimal)
            numbers[cell] = spelling.to_float(spelled) if spelled else np.nan
            codes[cell] = -1 if spelled else self.words.setdefault(cell.strip(), len(self.words))
        values = np.array([numbers[cell] for cell in cells])
        return values, np.array([codes[c] for c in cells]) if max(codes.values()) >= 0 else None

    def _decimal_mark(self) -> str | None:
        """The mark that most cells prove. Cells with the other are then refused where used."""
        votes: Counter[str] = Counter()
        doubtful = None
        for cell in dict.fromkeys(self.cells):
            mark = spelling.meant_mark(cell)
            if mark == "either":
                doubtful = cell if "," in cell or self.doubt_points else doubtful
            elif mark:
                votes[mark] += 1
                if votes[mark] > _VOTES:
                    break
        if votes:
            return votes.most_common(1)[0][0]
        if doubtful is not None:
            line = self.lines[self.cells.index(doubtful) // len(self.names)]
            raise InputError(
                f"{self.path}, line {line}: {doubtful.strip()!r} may have a decimal mark or a "
                "thousands separator; give --decimal point or --decimal comma"
            )
        return "point" if any(map(spelling.meant_mark, set(self.cells))) else None
