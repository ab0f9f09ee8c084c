"""Covers any set of points (r, t) with small grids, on which the work separates."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from elastoproof.solvers.solution import Array

_MOST_RADII, _MOST_TIMES, _FREE_CELLS = 256, 2048, 1 << 15

OnGrid = Callable[[Array, Array], Array]  # sorted radii and times -> axes (time, field, radius)


def at_points(on_grid: OnGrid, r: Array, t: Array) -> Array:
    """The fields at each point, with the axes (field, point)."""
    (radii, radius_of), (times, time_of) = _distinct(r), _distinct(t)
    sparse = radii.size * times.size > max(2 * r.size, _FREE_CELLS)
    if not sparse and radii.size <= _MOST_RADII and times.size <= _MOST_TIMES:
        table = on_grid(radii, times)
        cells = time_of * table[0].size + radius_of
        values = np.empty((table.shape[1], r.size))
        for field, row in enumerate(values):
            table.ravel()[field * radii.size :].take(cells, out=row, mode="clip")
        return values
    # Neighbouring times share their Bessel functions, so scattered points are split by time.
    axis, levels = (t, times) if sparse or radii.size <= _MOST_RADII else (r, radii)
    lower = axis < levels[levels.size // 2]
    halves = [at_points(on_grid, r[half], t[half]) for half in (lower, ~lower)]
    values = np.empty((len(halves[0]), r.size))
    values[:, lower], values[:, ~lower] = halves
    return values


def _distinct(x: Array) -> tuple[Array, NDArray[np.intp]]:
    """np.unique with its inverse, sparing the sort of a flattened grid's runs and periods."""
    changes = x[1:] != x[:-1]
    if not changes.all():
        starts = np.append(0, np.flatnonzero(changes) + 1)
        levels, level_of = _distinct(x[starts])
        return levels, np.repeat(level_of, np.diff(starts, append=x.size))
    period = int(np.argmax(x[1:] == x[0])) + 1 if x.size > 1 else 1
    repeats = np.array_equal(x[period:], x[:-period])
    levels, level_of = np.unique(x[:period] if repeats else x, return_inverse=True)
    return levels, np.tile(level_of, -(-x.size // level_of.size))[: x.size]
