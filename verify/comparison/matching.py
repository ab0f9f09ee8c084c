"""Decides which column holds what, and how its numbers become the problem's."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from elastoproof.problems import InputError, Problem
from elastoproof.problems.errors import unknown
from elastoproof.problems.keys import Case, Choice, Number, Samples
from elastoproof.verify.comparison import aliases
from elastoproof.verify.comparison.conventions import Conventions, factor, finite, triple
from elastoproof.verify.comparison.quantities import Quantity, quantities
from elastoproof.verify.datafiles import DataFile
from elastoproof.verify.datafiles.model import listed


@dataclass(frozen=True)
class Match:
    """The problem's value is (the column's - shift) * scale * sign."""

    column: str
    scale: float = 1.0
    sign: int = 1
    shift: float = 0.0

    @property
    def factor(self) -> float:
        return self.scale * self.sign


@dataclass(frozen=True)
class Matching:
    inputs: Mapping[str, Match]
    fields: Mapping[str, Match]
    unused: tuple[str, ...]


def match(table: DataFile, problem: Problem, keys: Case, conventions: Conventions) -> Matching:
    known = quantities(problem)
    inputs = _open_inputs(table, problem, keys, conventions)
    wanted = list(known) if conventions.wanted is None else conventions.wanted
    for name in wanted:
        if name not in known:
            raise unknown(f"{problem.name} field", name, known)
    chosen = {}
    for name, column in conventions.map.items():
        if name not in known and name not in (*problem.keys, *inputs):
            raise unknown("name in --map", name, [*known, *problem.keys])
        if name in keys and name not in inputs:
            raise InputError(f"{name} is given both as a key and in --map")
        chosen[name] = find_column(table, str(column))
    for name, columns in _candidates(table, [*inputs, *known], conventions, chosen).items():
        if len(columns) > 1 and (name in inputs or name in wanted):
            raise InputError(
                f"{table.path}: {name} could be any of the columns {listed(columns)}: "
                f"choose with --map {name}=COLUMN"
            )
        chosen[name] = columns[0]
    _prefer_cylindrical(chosen, keys, conventions)

    fields = [name for name in wanted if name in chosen]
    absent = [name for name in wanted if name not in chosen]
    if not fields or (absent and conventions.wanted is not None):
        sought = listed(absent if conventions.wanted else problem.field_names, 9)
        raise InputError(
            f"nothing to compare: {table.path} has no column for {sought} among "
            f"{listed(table.names, 20)}; name one with --map or --columns"
        )
    if "t" not in chosen and finite(conventions.time_offset, "--time-offset"):
        raise InputError(f"--time-offset needs a column of times, and {table.path} has none in use")
    scales = _scales(table, chosen, known, conventions)
    matches = {
        name: _converted(name, column, scales.get(column, 1.0), known, problem, conventions)
        for name, column in chosen.items()
        if name in fields or name not in known
    }
    used = {each.column for each in matches.values()}
    return Matching(
        {name: matches[name] for name in (*inputs, *problem.keys) if name in matches},
        {name: matches[name] for name in fields},
        tuple(name for name in table.names if name not in used),
    )


def find_column(table: DataFile, word: str) -> str:
    """The column with this name, or this number, or this name but for its case and unit."""
    word = " ".join(word.split())
    if word in table.names:
        return word
    if word.isdecimal() and len(word) < 9 and 1 <= int(word) <= len(table.columns):
        return table.names[int(word) - 1]
    alike = [name for name in table.names if aliases.plain(name) == aliases.plain(word)]
    if len(alike) != 1:
        raise unknown("column", word, alike or table.names[:50])
    return alike[0]


def _open_inputs(
    table: DataFile, problem: Problem, keys: Case, conventions: Conventions
) -> list[str]:
    """The inputs that a column may give. A typed coordinate stays, to be checked against it."""
    choices = {k.name: keys.get(k.name, k.default) for k in problem.parameters}
    swept = any(isinstance(k, Choice) and k.name in table.names for k in problem.parameters)
    numbers = [key for key in problem.parameters if isinstance(key, Number)]
    replaced = {key.instead_of for key in numbers if key.name in keys}
    replaced |= {key.name for key in numbers if key.instead_of in keys}
    names = [
        key.name
        for key in problem.parameters
        if key.name not in (*keys, *replaced) and not isinstance(key, Samples)
        if swept or key.applies(choices)
    ]
    coordinates = [key.name for key in problem.coordinates]
    if "r" in coordinates:
        polar = [] if conventions.cartesian else ["r", "theta"]
        coordinates = ["x", "y", *polar, *(c for c in coordinates if c not in ("r", "theta"))]
    return coordinates + names


def _candidates(
    table: DataFile, names: list[str], conventions: Conventions, taken: Mapping[str, str]
) -> dict[str, list[str]]:
    """For each name, the columns that fit it best. A column goes to the name that it fits best."""
    free = [column for column in table.names if column not in taken.values()]
    claims: dict[str, tuple[float, str]] = {}
    for column, name, rank in _claims(free, names, conventions):
        if name in names and rank < claims.get(column, (math.inf,))[0]:
            claims[column] = rank, name
    ranked = defaultdict(list)
    for column, (rank, name) in claims.items():
        if name not in taken:
            ranked[name].append((rank, column))
    return {name: [c for r, c in found if r == min(found)[0]] for name, found in ranked.items()}


def _claims(
    columns: list[str], names: list[str], conventions: Conventions
) -> Iterator[tuple[str, str, float]]:
    upright = all(ours == theirs for ours, (theirs, _) in conventions.axes.items())
    vertical = next((name for name in ("w", "displacement") if name in names), "u_z")
    directed = set()
    for column, name, rank in aliases.meanings(columns, conventions.axes):
        directed.add(column)
        yield column, vertical if name == "u_z" else name, rank
    stems = {name: aliases.plain(name) for name in names}
    for column in columns:
        stem = aliases.plain(column)
        for name in names:
            # With other axes, the file's z or u_z is not the problem's.
            if stem == stems[name] and (
                upright or column not in directed or name == vertical == "w"
            ):
                same_case = column.split()[0].split("[")[0].split("(")[0] == name
                yield column, name, 0 if same_case else aliases.SURE


def _prefer_cylindrical(chosen: dict[str, str], keys: Case, conventions: Conventions) -> None:
    """x and y are left unused where r gives the position, unless they alone give the angle."""
    has_angle = "theta" in chosen or "theta" in keys
    if "r" in chosen and (has_angle or not ("x" in chosen and "y" in chosen)):
        for name in ("x", "y"):
            if name not in conventions.map:
                chosen.pop(name, None)


def _scales(
    table: DataFile, chosen: Mapping[str, str], known: Mapping[str, Quantity], given: Conventions
) -> dict[str, float]:
    groups = defaultdict(list)
    for name, column in chosen.items():
        groups[name].append(column)
        if name in known or name in ("x", "y", "r", "z"):
            groups[known[name].group if name in known else "position"].append(column)
    scales = {}
    for word, value in given.scale.items():
        by_meaning = word in groups and word not in table.names
        for column in groups[word] if by_meaning else [find_column(table, word)]:
            scales[column] = factor(value, f"--scale {word}")
    return scales


def _converted(
    name: str,
    column: str,
    scale: float,
    known: Mapping[str, Quantity],
    problem: Problem,
    conventions: Conventions,
) -> Match:
    axes = conventions.axes
    if name == "t":
        return Match(column, scale, shift=finite(conventions.time_offset, "--time-offset"))
    if aliases.points_down(column):
        return Match(column, scale)
    if name in axes:
        flat = "z" not in problem.keys or axes["z"][0] != "z"
        origin = triple(conventions.origin, "--origin", pair_will_do=flat)
        return Match(column, scale, axes[name][1], origin["xyz".index(axes[name][0])])
    if name not in known:
        return Match(column, scale)
    quantity = known[name]
    sign = math.prod(axes[axis][1] for axis in quantity.axes if axis in axes)
    reversed_ = conventions.compression_positive and quantity.family == "sigma"
    return Match(column, scale, -sign if reversed_ else sign)
