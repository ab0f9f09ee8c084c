"""`table --fast`: joins the solvers to the tables, which may not import them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Number
from elastoproof.reference.tables.cells import Cell, Cells, join_notes, near_zero, singular
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.rounding import rounded_fields
from elastoproof.reference.tables.sweep import Batch, Column, Sweep, cases
from elastoproof.solvers import Solution
from elastoproof.solvers.rounded_inputs import solve_rounded

DOUBLE_DIGITS = 15
BATCH_ROWS = 2048
DESCRIPTION = "double-precision solver, with only the digits that its error bound guarantees"
FALLBACK = "from the reference, as double precision is not enough here"


def by_solver(sweep: Sweep) -> Method:
    compute = partial(_compute, sweep.problem.name, sweep.fields)
    return Method("fast", DESCRIPTION, None, BATCH_ROWS, compute)


def rows_by_choice(problem: str, batch: Batch) -> list[list[int]]:
    """The rows of a batch, in groups that differ only in their numbers."""
    declared = get_problem(problem)
    words = [c.picks for name, c in batch.items() if not isinstance(declared.key(name), Number)]
    groups = defaultdict(list)
    for row in range(len(next(iter(batch.values())).picks)):
        groups[tuple([picks[row] for picks in words])].append(row)
    return list(groups.values())


def _compute(problem: str, fields: tuple[str, ...], batch: Batch) -> list[Cells]:
    found: dict[int, Cells] = {}
    for rows in rows_by_choice(problem, batch):
        found.update(zip(rows, _group(problem, fields, _part(batch, rows)), strict=True))
    return [found[row] for row in range(len(found))]


def _group(problem: str, fields: tuple[str, ...], batch: Batch) -> list[Cells]:
    first, declared = next(cases(_part(batch, [0]))), get_problem(problem)
    numbers = {name: batch[name] for name in first if isinstance(declared.key(name), Number)}
    shared = {name: value for name, value in first.items() if name not in numbers}
    rows = range(len(next(iter(batch.values())).picks))
    try:
        solution, sensitive = solve_rounded(problem, fields, shared, numbers)
    except InputError:
        if len(rows) == 1:
            return [_from_reference(problem, fields, batch, DOUBLE_DIGITS)]
        halves = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        return [cells for half in halves for cells in _group(problem, fields, _part(batch, half))]
    found: list[Cells] = list(zip(*(_cells(solution, name) for name in fields), strict=True))
    for row in np.flatnonzero(sensitive):
        digits = max((cell.digits for cell in found[row] if cell.text != "0"), default=0)
        found[row] = _from_reference(problem, fields, _part(batch, [row]), digits or DOUBLE_DIGITS)
    return found


def _part(batch: Batch, rows: Sequence[Any]) -> Batch:
    return {
        name: Column(values, [picks[i] for i in rows]) for name, (values, picks) in batch.items()
    }


def _from_reference(problem: str, fields: tuple[str, ...], batch: Batch, digits: int) -> Cells:
    cells = rounded_fields(problem, next(cases(batch)), fields, digits)
    return [
        cell if cell.text is None else cell._replace(note=join_notes(cell.note, FALLBACK))
        for cell in cells
    ]


def _cells(solution: Solution, field: str) -> list[Cell]:
    """Each value to the last place whose unit is twice its error, so it is within that unit."""
    values, errors = solution[field], solution.errors[field]
    with np.errstate(all="ignore"):
        held = np.floor(np.log10(np.abs(values)) - 1e-13) - np.ceil(np.log10(2 * errors)) + 1
    digits = np.where(errors == 0, DOUBLE_DIGITS, np.nan_to_num(held)).clip(0, DOUBLE_DIGITS)
    notes = [""] * len(values)
    for where, flagged, reason in solution.flags:
        if field in flagged or not flagged:
            for row in np.flatnonzero(where):
                notes[row] = join_notes(notes[row], reason)
    return list(map(_cell, values.tolist(), errors.tolist(), digits.astype(int).tolist(), notes))


def _cell(value: float, error: float, digits: int, note: str) -> Cell:
    if value != value:
        return singular(note)
    if not digits:
        size = abs(value) + error
        return near_zero(int(np.ceil(np.log10(size))) if np.isfinite(size) else None, note)
    text = f"{value:#.{digits}g}".replace(".e", "e").rstrip(".") if value else "0"
    return Cell(text, digits, note)
