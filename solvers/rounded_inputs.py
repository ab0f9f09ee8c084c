"""Solves at exact inputs, and measures what rounding them to doubles costs.

An exact input lies between its nearest double and that double's neighbour, so the change in a
value between the two bounds the effect of the rounding.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.problems.exact import Exact
from elastoproof.problems.keys import Case
from elastoproof.solvers.dispatch import solve
from elastoproof.solvers.solution import Mask, Solution

RANGE = 10**50  # products of inputs beyond this, or its inverse, could underflow unnoticed

Numbers = Mapping[str, tuple[Sequence[Exact], Sequence[int]]]  # key -> values, and each row's pick


def solve_rounded(
    problem: str, fields: tuple[str, ...], shared: Case, numbers: Numbers
) -> tuple[Solution, Mask]:
    """A solution whose errors include the rounding, and the rows where that exceeds the solver's.

    `shared` holds the keys that are no numbers: choices and samples.
    """
    labels: dict[Exact, int] = {}
    picked = {}
    for name, (values, picks) in numbers.items():
        used, rows = np.unique(picks, return_inverse=True)
        picked[name] = np.array([labels.setdefault(values[i], len(labels)) for i in used])[rows]
    nearest, beyond = np.array([_doubles_around(number) for number in labels]).T
    keys = {name: nearest[label] for name, label in picked.items()}
    solution = solve(problem, fields=fields, errors=True, **shared, **keys)

    shifts = {name: np.zeros_like(solution[name]) for name in fields}
    for rows, moved in _moves(shared, picked, nearest, beyond):
        other = solve(problem, fields=fields, **moved)
        for name in fields:
            before, after = solution[name][rows], other[name]
            shift = np.nan_to_num(np.abs(after - before))
            shifts[name][rows] += np.where(np.isnan(before) == np.isnan(after), shift, np.inf)
    bounds = {name: np.where(solution.singular(name), 0, solution.errors[name]) for name in fields}
    sensitive = np.any([shifts[name] > bounds[name] for name in fields], axis=0)
    errors = {name: bounds[name] + np.where(sensitive, 0, shifts[name]) for name in fields}
    return replace(solution, errors=errors), sensitive


def _moves(shared: Case, picked: Case, nearest: Any, beyond: Any) -> Iterator[tuple[Any, Case]]:
    """Rows and their keys, with one inexact number at a time moved to its other double."""
    earlier: list[Any] = []
    for label in picked.values():
        # Keys that were typed equal, as r and a at an edge, are rounded alike and move together.
        rows = nearest[label] != beyond[label]
        for other in earlier:
            rows &= other != label
        earlier.append(label)
        if rows.any():
            moved = {
                name: np.where(other == label, beyond[other], nearest[other])[rows]
                for name, other in picked.items()
            }
            yield rows, {**shared, **moved}
    keys = {name: nearest[label] for name, label in picked.items()}
    for name, pairs in shared.items():
        if isinstance(pairs, tuple):
            doubles = np.array([[_doubles_around(number) for number in pair] for pair in pairs])
            # Neighbouring samples move in turn, or a steep rise between them would not change.
            for parity in (0, 1):
                samples = doubles[..., 0].copy()
                samples[parity::2] = doubles[parity::2, :, 1]
                if (samples != doubles[..., 0]).any():
                    yield slice(None), {**shared, **keys, name: samples.tolist()}


def _doubles_around(number: Exact) -> tuple[float, float]:
    """The nearest double and the one on the other side; the same twice if it is exact."""
    if number and isinstance(number, Fraction) and not 1 <= abs(number) * RANGE <= RANGE**2:
        raise InputError("an input is too large or too small for double precision")
    nearest = float(number)
    if nearest == number:
        return nearest, nearest
    return nearest, math.nextafter(nearest, math.inf if number > nearest else -math.inf)
