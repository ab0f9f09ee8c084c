"""The problem's keys at each row of a file."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem
from elastoproof.problems.keys import Case, Choice, Number
from elastoproof.solvers.solution import Array
from elastoproof.verify.comparison.matching import Match
from elastoproof.verify.datafiles import DataFile
from elastoproof.verify.datafiles.model import counted
from elastoproof.verify.datafiles.spelling import is_number

ROUNDING = 2e-6  # of coordinates that were printed with six digits, or kept in single precision
AT_REST_BEFORE_LOADING = ("transient", "plate")


@dataclass(frozen=True, eq=False)
class Points:
    """`typed` holds for every row. `columns` has arrays: of numbers, or of words for a choice."""

    typed: Case
    columns: Mapping[str, Any]
    cos: Array
    sin: Array
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.cos)

    def take(self, rows: Any) -> "Points":
        columns = {name: values[rows] for name, values in self.columns.items()}
        return replace(self, columns=columns, cos=self.cos[rows], sin=self.sin[rows])

    def number(self, name: str, otherwise: float = np.nan) -> Array:
        """A key's value at each row, wherever it comes from."""
        if name in self.columns:
            return self.columns[name]
        return np.broadcast_to(float(self.typed.get(name, otherwise)), len(self))

    def measures(self) -> dict[str, Array]:
        """Lengths that --where and the diagnosis speak of."""
        r, z, a = self.number("r"), self.number("z", 0), self.number("a")
        return {"depth": z, "distance": np.hypot(r, z), "rim": np.hypot(r - a, z)}


def locate(table: DataFile, problem: Problem, keys: Case, inputs: Mapping[str, Match]) -> Points:
    """The keys as the file gives them, not yet checked."""
    columns: dict[str, Any] = {}
    for name, match in inputs.items():
        column = table[match.column]
        if isinstance(problem.keys.get(name), Choice):
            words = np.array([*(word.lower() for word in column.words), ""], dtype=object)
            codes = np.full(len(table), -1) if column.codes is None else column.codes
            columns[name] = words[codes]
            if column.codes is None and set(column.values) <= {0, 1}:  # JSON's true and false
                columns[name] = np.where(column.values, "true", "false").astype(object)
        else:
            columns[name] = (column.values - match.shift) * match.factor + 0.0
    angle = columns.get("theta", np.full(len(table), float(keys.get("theta", 0))))
    cos, sin = np.cos(angle), np.sin(angle)
    if "x" in columns or "y" in columns:
        angled = "theta" not in columns and ("y" in columns or "theta" not in keys)
        x, y = (columns.pop(name, np.zeros(len(table))) for name in "xy")
        r = np.hypot(x, y)
        columns.setdefault("r", r)
        if angled:
            cos, sin = np.where(r == 0, 1, x / r), np.where(r == 0, 0, y / r)
            columns["theta"] = np.where(r == 0, 0, np.arctan2(y, x))
    return Points(keys, columns, cos, sin)


def settle(
    points: Points, table: DataFile, problem: Problem, inputs: Mapping[str, Match]
) -> Points:
    """The points, once each is known to lie in the problem's domain."""
    for name, match in inputs.items():
        key = problem.keys.get(name)
        column = table[match.column]
        if not isinstance(key, Choice):
            bad = np.isnan(column.values) if key else ~np.isfinite(column.values)
            for choice, options in key.when.items() if key else ():
                if choice in points.columns:  # the key may not apply to every row
                    bad &= np.isin(points.columns[choice], options)
            if bad.any():
                row = int(bad.argmax())
                raise table.error(row, not_a_number(table, match.column, row))
    points = _snapped(points, problem, inputs)
    columns = {name: values for name, values in points.columns.items() if name in problem.keys}
    for name, values in list(columns.items()):
        key = problem.key(name)
        if name in points.typed:
            if (differs := ~np.isclose(values, float(points.typed[name]), 1e-9, 0)).any():
                row = int(differs.argmax())
                cause = f"{name} is {values[row]:.9g} here, not as typed; --where picks rows"
                raise table.error(row, cause)
            del columns[name]
        elif isinstance(key, Number):
            _check_domain(key, points, table, problem)
        else:
            for word in dict.fromkeys(values):
                try:
                    key.read(word or key.default)
                except InputError as error:
                    raise table.error(int((values == word).argmax()), str(error)) from None
    points = replace(points, columns=columns)
    if early := np.count_nonzero(points.number("t") < 0):
        note = f"{counted(early, 'row')} before t = 0 compared with the state of rest"
        points = replace(points, notes=(*points.notes, note))
    return points


def not_a_number(table: DataFile, name: str, row: int) -> str:
    word = table[name].word(row)
    if word == "":
        return f"{name} is empty"
    shown = str(table[name].values[row]) if word is None else word[:40]
    mark = " (or has the other decimal mark)" * bool(word and is_number(word))
    return f"{name} is {shown!r}, which is no finite number{mark}"


def _snapped(points: Points, problem: Problem, inputs: Mapping[str, Match]) -> Points:
    """Moves points that missed the surface or an edge only by the rounding of their coordinates."""
    columns, notes = dict(points.columns), []

    def move(name: str, rows: Any, to: Any, place: str) -> None:
        if np.any(rows):
            columns[name] = np.where(rows, to, columns[name])
            count = counted(np.count_nonzero(rows), "point")
            notes.append(f"{count} within rounding of {place} taken to lie on it")

    if "z" in columns:
        z, shift = columns["z"], abs(inputs["z"].shift * inputs["z"].scale)
        size = max(shift, np.abs(z).max(), np.nan_to_num(points.number("r")).max() * 1e-6)
        noise = 4 * np.finfo(float).eps * shift
        move("z", (z != 0) & (-ROUNDING * size <= z) & (z <= noise), 0.0, "the surface")
    if "r" in columns:
        computed = "r" not in inputs and (
            (points.cos * points.sin != 0) | any(inputs[n].shift for n in "xy" if n in inputs)
        )
        on_surface = columns.get("z", points.number("z", 0)) == 0
        bounded = getattr(problem.key("r"), "at_most", None)
        for name in ("a", "b"):
            r, edge = columns["r"], points.number(name)
            near = (r != edge) & (np.abs(r - edge) <= ROUNDING * edge)
            outside = (r > edge) & (name == bounded)
            move("r", near & ((computed & on_surface) | outside), edge, f"r = {name}")
    return replace(points, columns=columns, notes=tuple(notes))


def _check_domain(key: Number, points: Points, table: DataFile, problem: Problem) -> None:
    values = points.columns[key.name]
    inside = key.contains(values) | np.isnan(values)
    if key.name == "t" and problem.name in AT_REST_BEFORE_LOADING:
        inside |= values < 0
    if not inside.all():
        row = int(inside.argmin())
        hint = {
            "z": "; z is depth, so say which axis is --up and where the load's --origin is",
            "t": "; see --time-offset and --where",
        }.get(key.name if values[row] < 0 else "", "")
        raise table.error(row, f"{key.name} = {values[row]:.9g} is outside {key.interval}{hint}")
    if key.integer and (broken := values % 1 != 0).any():
        raise table.error(int(broken.argmax()), f"{key.name} must be a whole number")
    if key.at_most and (beyond := values > points.number(key.at_most)).any():
        row = int(beyond.argmax())
        raise table.error(row, f"{key.name} = {values[row]:.9g} exceeds {key.at_most}")
