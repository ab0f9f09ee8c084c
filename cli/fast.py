"""`table --fast`: joins the solvers to the tables, which may not import them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Case, Number
from elastoproof.reference.tables.cells import Cell, Cells, join_notes, near_zero, singular
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.rounding import rounded_fields
from elastoproof.reference.tables.sweep import Batch, Column, Sweep, cases
from elastoproof.solvers import Solution
from elastoproof.solvers.rounded_inputs import solve_rounded

DOUBLE_DIGITS = 15
BATCH_ROWS, BATCH_CASES = 2048, 16
DESCRIPTION = "double-precision solver, with only the digits that its error bound guarantees"
FALLBACK = "from the reference, as double precision is not enough here"


def by_solver(sweep: Sweep) -> Method:
    compute = partial(_compute, sweep.problem.name, sweep.fields)
    # A solver may take a second to set up each case, so a sweep of many is cut finer.
    swept = (key.name for key in sweep.problem.parameters if key.name in sweep.swept)
    batches = math.ceil(math.prod(len(sweep.axes[name]) for name in swept) / BATCH_CASES)
    rows = min(BATCH_ROWS, math.ceil(sweep.size / batches))
    return Method("fast", DESCRIPTION, None, rows, compute)


def groups(problem: str, batch: Batch) -> Iterator[tuple[list[int], Case, Batch]]:
    """Rows that differ only in their numbers, with the keys that they share and those numbers."""
    declared = get_problem(problem)
    numeric = {name for name in batch if isinstance(declared.key(name), Number)}
    others = [column.picks for name, column in batch.items() if name not in numeric]
    alike = defaultdict(list)
    for row in range(_length(batch)):
        alike[tuple([picks[row] for picks in others])].append(row)
    for rows in alike.values():
        [first] = cases(_part(batch, rows[:1]))
        shared = {name: value for name, value in first.items() if name not in numeric}
        yield rows, shared, _part({name: batch[name] for name in first if name in numeric}, rows)


def _compute(problem: str, fields: tuple[str, ...], batch: Batch) -> list[Cells]:
    found: dict[int, Cells] = {}
    for rows, shared, numbers in groups(problem, batch):
        found.update(zip(rows, _solved(problem, fields, shared, numbers), strict=True))
    return [found[row] for row in range(len(found))]


def _solved(problem: str, fields: tuple[str, ...], shared: Case, numbers: Batch) -> list[Cells]:
    def by_reference(row: int, digits: int) -> Cells:
        [case] = cases(_part(numbers, [row]))
        return [
            cell if cell.text is None else cell._replace(note=join_notes(cell.note, FALLBACK))
            for cell in rounded_fields(problem, {**shared, **case}, fields, digits)
        ]

    try:
        solution, sensitive = solve_rounded(problem, fields, shared, numbers)
    except InputError:  # some row is beyond the solver: find it by halving
        count = _length(numbers)
        if count == 1:
            return [by_reference(0, DOUBLE_DIGITS)]
        halves = (_part(numbers, rows) for rows in (range(count // 2), range(count // 2, count)))
        return [cells for half in halves for cells in _solved(problem, fields, shared, half)]
    found: list[Cells] = list(zip(*(_cells(solution, name) for name in fields), strict=True))
    for row in np.flatnonzero(sensitive).tolist():
        digits = max((cell.digits for cell in found[row] if cell.text != "0"), default=0)
        found[row] = by_reference(row, digits or DOUBLE_DIGITS)
    return found


def _length(batch: Batch) -> int:
    return len(next(iter(batch.values())).picks)


def _part(batch: Batch, rows: Sequence[int]) -> Batch:
    return {key: Column(values, [picks[i] for i in rows]) for key, (values, picks) in batch.items()}


def _cells(solution: Solution, field: str) -> list[Cell]:
    """Each value to the last place whose unit is twice its error, so it is within that unit."""
    values, errors = solution[field], solution.errors[field]
    with np.errstate(all="ignore"):
        held = np.floor(np.log10(np.abs(values)) - 1e-13) - np.ceil(np.log10(2 * errors)) + 1
    digits = np.where(errors == 0, DOUBLE_DIGITS, np.nan_to_num(held)).clip(0, DOUBLE_DIGITS)
    notes = [""] * len(values)
    for where, flagged, reason in solution.flags:
        if field in flagged or not flagged:
            # A remark on the point is no part of the reason why a field is singular there.
            for row in np.flatnonzero(where if flagged else where & ~solution.singular(field)):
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
