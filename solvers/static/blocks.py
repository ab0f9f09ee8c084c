"""From dimensionless fields to a solver's answer: units, limits on the circle and error bounds."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array, Block, Flag
from elastoproof.solvers.static.spheroid import Spheroid

RELATIVE_BOUND = 5e-14  # of the largest displacement, or stress, at the point


class Edge(NamedTuple):
    """The fields at r = a as z -> 0+, for unit a, 2 G and load.

    NaN stands for infinity, unless the problem says that the field vanishes there.
    """

    place: str
    limits: Mapping[str, Any]


def finish(
    case: Case,
    fields: Iterable[str],
    s: Spheroid,
    values: Mapping[str, Array],
    edge: Edge,
    vanishing: Mapping[str, Any],
) -> Block:
    """The block of `values`, which are stresses and 2 G u in the units of `normal_loads`."""
    unit, reach = _units(case, s.alpha, s.A)
    # Adding zero turns -0.0 into 0.0.
    result = {f: values[f] * (reach if f in DISPLACEMENTS else unit) + 0.0 for f in fields}
    flags = []
    if s.on_circle.any():
        unit, reach = _units(case, 1.0, case["a"] or 1.0)
        for name, array in result.items():
            limit = edge.limits[name] if _load(case) else 0.0
            scaled = limit * (reach if name in DISPLACEMENTS else unit) + 0.0
            np.copyto(array, scaled, where=s.on_circle)
            infinite = s.on_circle & np.isnan(limit) & np.logical_not(vanishing.get(name, False))
            flags.append(Flag(infinite, (name,), f"infinite {edge.place}"))
    for name in result.keys() & vanishing.keys():
        np.copyto(result[name], 0.0, where=vanishing[name])
    return Block(result, flags)


def error_bound(
    case: Case, values: Mapping[str, Array], vanishing: Mapping[str, Any], least: Any = 0.0
) -> dict[str, Array]:
    """A fixed part of the largest finite value in each field's group.

    The largest displacement counts as `least` or more.
    """
    bounds: dict[str, Array] = {}
    for moves in (True, False):
        group = [name for name in values if (name in DISPLACEMENTS) == moves]
        largest = np.fmax.reduce([np.abs(values[name]) for name in group], initial=0.0)
        underflow = np.finfo(float).tiny if _load(case) else 0.0
        bound = RELATIVE_BOUND * np.maximum(largest, least if moves else 0.0) + underflow
        bounds |= {name: np.where(vanishing.get(name, False), 0.0, bound) for name in group}
    return bounds


def _load(case: Case) -> float:
    return next(case[key] for key in ("Q", "q", "P") if key in case)


def _units(case: Case, alpha: Any, A: Any) -> tuple[Any, Any]:
    """Of stress and of displacement. The second outlasts the first as they underflow."""
    if "Q" in case:
        per_length = case["Q"] * alpha
    else:
        per_length = case["q"] * case["a"] * alpha if "q" in case else case["P"] / math.pi / A
    stress = case["q"] * alpha * alpha if "q" in case else per_length / A  # exact under a disc
    return stress, per_length / (2 * case["G"])
