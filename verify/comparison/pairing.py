"""Sets each value of a file beside the exact one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem
from elastoproof.problems.keys import Case, Number
from elastoproof.solvers.solution import Array, Mask
from elastoproof.verify.comparison.aliases import plain
from elastoproof.verify.comparison.conventions import Conventions, triple
from elastoproof.verify.comparison.matching import Match, Matching, match
from elastoproof.verify.comparison.points import Points, locate, not_a_number, settle
from elastoproof.verify.comparison.quantities import Quantity, quantities
from elastoproof.verify.comparison.selection import select
from elastoproof.verify.comparison.truth import Truth, find_truth
from elastoproof.verify.datafiles import Column, DataFile

NEGLIGIBLE = 1e-13  # of the group's peak


@dataclass(frozen=True, eq=False)
class Series:
    """One field, in the file's own units and signs. `exact` is NaN at singular points.

    `peak` is the largest exact value, or that of the whole group if the field `vanishes`.
    """

    quantity: Quantity
    match: Match
    found: Array
    exact: Array
    bound: Array
    peak: float
    vanishes: bool

    @cached_property
    def regular(self) -> Mask:
        return ~np.isnan(self.exact)

    @cached_property
    def usable(self) -> Mask:
        return self.regular & np.isfinite(self.found)

    @cached_property
    def error(self) -> Array:
        """Zero at singular points, and infinite where the file has no finite value."""
        gap = np.where(self.usable, np.abs(self.found - self.exact), np.inf)
        return np.where(self.regular, gap, 0.0)


@dataclass(frozen=True, eq=False)
class Pairing:
    problem: Problem
    keys: Case
    conventions: Conventions
    table: DataFile  # the rows that the filter kept
    rows_read: int
    matching: Matching
    points: Points
    truth: Truth
    series: Mapping[str, Series]
    notes: tuple[str, ...]

    @cached_property
    def varying(self) -> list[str]:
        """The keys that tell one row from another."""
        columns, coordinates = self.points.columns, [key.name for key in self.problem.coordinates]
        differing = [
            name for name in self.problem.keys if name in columns and _varies(columns[name])
        ]
        return differing or [name for name in coordinates if name in columns]

    def point(self, row: int) -> dict[str, Any]:
        return {name: self.points.columns[name].item(row) for name in self.varying}


def pair(table: DataFile, problem: Problem, keys: Case, conventions: Conventions) -> Pairing:
    rows_read = len(table)
    if conventions.at is not None:
        table = _placed(table, triple(conventions.at, "--at", pair_will_do=False))
    matching = match(table, problem, keys, conventions)
    points = locate(table, problem, keys, matching.inputs)
    if conventions.conditions:
        kept = select(table, points, conventions.conditions)
        table, points = table.take(kept), points.take(kept)
    _require_coordinates(table, problem, points)
    points = settle(points, table, problem, matching.inputs)

    known = quantities(problem)
    groups = {known[name].group for name in matching.fields}
    fields = tuple(field.name for field in problem.fields if field.group in groups)
    truth = find_truth(problem, points, fields, conventions.reference)
    series = {n: _series(table, truth, known[n], each) for n, each in matching.fields.items()}
    notes = (*table.notes, *points.notes, *_overruled(table, problem, keys, matching))
    return Pairing(
        problem, keys, conventions, table, rows_read, matching, points, truth, series, notes
    )


def _series(table: DataFile, truth: Truth, quantity: Quantity, match: Match) -> Series:
    exact, bound = truth.of(quantity)
    exact, bound = exact / match.factor + 0.0, bound / abs(match.factor)
    column = table[match.column]
    if column.codes is not None:
        written = np.array([*map(bool, column.words), False])[column.codes]
        if (broken := written & ~np.isnan(exact) & ~_says_singular(column)).any():
            row = int(broken.argmax())
            raise table.error(row, not_a_number(table, match.column, row))
    peak = float(np.fmax.reduce(np.abs(exact), initial=0))
    group_peak = truth.peak(quantity.group) / abs(match.factor)
    vanishes = peak <= NEGLIGIBLE * group_peak
    return Series(
        quantity, match, column.values, exact, bound, group_peak if vanishes else peak, vanishes
    )


def _says_singular(column: Column) -> Mask:
    return np.array([*(word == "singular" for word in column.words), False])[column.codes]


def _varies(values: Any) -> bool:
    return bool(((values != values[0]) & (values == values)).any())


def _placed(table: DataFile, position: tuple[float, ...]) -> DataFile:
    added = [Column(n, np.full(len(table), x)) for n, x in zip("XYZ", position, strict=True)]
    if any(plain(name) in ("x", "y", "z") for name in table.names):
        raise InputError(f"{table.path} has coordinates of its own, so --at does not apply")
    return replace(table, columns=[*table.columns, *added])


def _require_coordinates(table: DataFile, problem: Problem, points: Points) -> None:
    given = {*points.typed, *points.columns}
    for key in problem.coordinates:
        if key.name not in given and key.default is None and key.idle_when is None:
            hint = {"z": "; if y is vertical, give --up y", "r": "; --nodes reads a node listing"}
            raise InputError(
                f"{table.path} has no column for {key.name} ({key.meaning}): give "
                f"{key.name}=VALUE or --map {key.name}=COLUMN{hint.get(key.name, '')}"
            )


def _overruled(table: DataFile, problem: Problem, keys: Case, matching: Matching) -> list[str]:
    return [
        f"{name} is taken as typed, though the column {name} differs"
        for name in matching.unused
        if name in keys and isinstance(problem.key(name), Number)
        if not np.isclose(table[name].values, float(keys[name]), 1e-9, 0).all()
    ]
