"""The exact values at a file's points, with bounds on their errors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem
from elastoproof.problems.keys import Case, Choice, Number
from elastoproof.solvers import Solution, solve
from elastoproof.solvers.solution import Array, Flag, Mask
from elastoproof.verify.comparison.points import Points
from elastoproof.verify.comparison.quantities import Quantity

EPSILON = float(np.finfo(float).eps)
MAX_REFERENCE_ROWS = 10_000
_DIGITS = 17


@dataclass(frozen=True, eq=False)
class Truth:
    """Whole groups of fields. A value is NaN where it is singular, and `reasons` says why."""

    problem: Problem
    points: Points
    by_reference: bool
    values: Mapping[str, Array]
    bounds: Mapping[str, Array]
    reasons: Mapping[str, Mask]

    def of(self, quantity: Quantity) -> tuple[Array, Array]:
        """A component's values and their bounds."""
        value, bound = np.zeros(len(self.points)), np.zeros(len(self.points))
        for name, weight in quantity.terms(self.points.cos, self.points.sin):
            if name in self.values:  # the others vanish by symmetry
                value += weight * self.values[name]
                error = self.bounds[name] + 4 * EPSILON * np.abs(self.values[name])
                bound += np.where(weight == 0, 0, np.abs(weight) * error)
        member = next(field for field in self.problem.fields if field.group == quantity.group)
        value[np.isnan(self.values[member.name])] = np.nan
        return value, bound

    def peak(self, group: str) -> float:
        members = (field.name for field in self.problem.fields if field.group == group)
        return max(float(np.fmax.reduce(np.abs(self.values[n]), initial=0)) for n in members)

    def reason(self, row: int) -> str:
        return "; ".join(why for why, rows in self.reasons.items() if rows[row])

    def sensitivity(self, quantity: Quantity, rows: Any) -> Array:
        """How much the values at `rows` move with the last bits of their coordinates."""
        points, fields = self.points.take(rows), tuple(self.values)
        before = self.of(quantity)[0][rows]
        total = np.zeros(len(points))
        for key in self.problem.coordinates:
            here = points.number(key.name)
            if key.integer or np.isnan(here).all():
                continue
            # A point typed on an edge is on it, however the two were rounded.
            fixed = (here == points.number("a")) | (here == points.number("b"))
            for step in (-2 * EPSILON, 2 * EPSILON):
                there = np.where(fixed & (key.name == "r"), here, here * (1 + step))
                moved = replace(points, columns={**points.columns, key.name: there})
                try:
                    after = find_truth(self.problem, moved, fields, self.by_reference).of(quantity)
                except InputError:  # that side is outside the domain
                    continue
                total += np.nan_to_num(np.abs(after[0] - before), nan=np.inf)
        return total


def find_truth(
    problem: Problem, points: Points, fields: tuple[str, ...], by_reference: bool
) -> Truth:
    if by_reference and len(points) > MAX_REFERENCE_ROWS:
        raise InputError(f"--reference has a limit of {MAX_REFERENCE_ROWS:,} rows: add --where")
    values = {name: np.zeros(len(points)) for name in fields}
    bounds = {name: np.zeros(len(points)) for name in fields}
    reasons: dict[str, Mask] = {}
    for rows, case in _cases(problem, points):
        if by_reference:
            solution = _by_reference(problem, case, fields, len(rows))
        else:
            solution = solve(problem.name, fields=fields, errors=True, **case)
        for name in fields:
            values[name][rows], bounds[name][rows] = solution[name], solution.errors[name]
        for where, named, why in solution.flags:
            if named:
                reasons.setdefault(why, np.zeros(len(points), bool))[rows] |= where
    # Where one stress is infinite, a mesh's other stresses mean nothing either.
    for group in {field.group for field in problem.fields if field.name in values}:
        members = [field.name for field in problem.fields if field.group == group]
        singular = np.any([np.isnan(values[name]) for name in members], axis=0)
        for name in members:
            values[name][singular] = np.nan
    return Truth(problem, points, by_reference, values, bounds, reasons)


def _cases(problem: Problem, points: Points) -> Iterator[tuple[Any, Case]]:
    """Rows that share their choices, with their keys. Those before the load are left at rest."""
    loaded = ~(points.number("t") < 0)
    groups: list[tuple[Any, Case]] = [(np.flatnonzero(loaded), points.typed)]
    for key in problem.parameters:
        if isinstance(key, Choice) and key.name in points.columns:
            words = points.columns[key.name]
            groups = [
                (rows[words[rows] == word], {**case, key.name: word} if word else case)
                for rows, case in groups
                for word in dict.fromkeys(words[rows])
            ]
    for rows, shared in groups:
        if not rows.size:
            continue
        case = dict(shared)
        choices = {key.name: case.get(key.name, key.default) for key in problem.parameters}
        for name, column in points.columns.items():
            key = problem.key(name)
            if isinstance(key, Number) and key.applies(choices):
                values = column[rows]
                if not np.isnan(values).all():
                    case[name] = values[0] if (values == values[0]).all() else values
        yield rows, case


def _by_reference(problem: Problem, case: Case, fields: tuple[str, ...], size: int) -> Solution:
    from elastoproof.reference import evaluate

    values = {name: np.empty(size) for name in fields}
    errors = {name: np.empty(size) for name in fields}
    flags = []
    for row in range(size):
        keys = {k: x[row] if isinstance(x, np.ndarray) else x for k, x in case.items()}
        for name, value in evaluate(problem.name, fields=fields, digits=_DIGITS, **keys).items():
            values[name][row], errors[name][row] = float(value), float(value.error)
            if value.singular:
                flags.append(Flag(np.arange(size) == row, (name,), value.note))
    return Solution(values, tuple(flags), errors)
