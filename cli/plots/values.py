"""The solver's values over a sweep, as arrays."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from elastoproof.cli.fast import groups
from elastoproof.problems import InputError
from elastoproof.reference.tables.sweep import Sweep
from elastoproof.solvers import solve
from elastoproof.solvers.solution import Array


def solved(sweep: Sweep) -> dict[str, Array]:
    """Each field with one axis for each swept key. A singular value is NaN."""
    problem = sweep.problem.name
    found = {name: np.empty(sweep.size) for name in sweep.fields}
    for rows, shared, numbers in groups(problem, sweep.batch(range(sweep.size))):
        keys = {name: doubles(name, values)[picks] for name, (values, picks) in numbers.items()}
        for name, array in solve(problem, fields=sweep.fields, **{**shared, **keys}).items():
            found[name][rows] = array
    shape = [len(sweep.axes[name]) for name in sweep.swept]
    return {name: array.reshape(shape) for name, array in found.items()}


def doubles(name: str, values: Sequence[Any]) -> Array:
    try:
        return np.array([math.nan if value is None else float(value) for value in values])
    except OverflowError:
        raise InputError(f"{name} is beyond double precision, so it cannot be plotted") from None
