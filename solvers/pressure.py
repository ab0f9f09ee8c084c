"""Any axisymmetric pressure on a half-space, as a sum of ring loads."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import LENGTH, STRESS, Samples
from elastoproof.solvers.dispatch import read_array
from elastoproof.solvers.solution import Array, Flag, Solution
from elastoproof.solvers.static import panels
from elastoproof.solvers.static.panels import Panels, Pressure
from elastoproof.solvers.static.superposition import MOVES, NAMES, at_point

_DISC = get_problem("disc")
_SAMPLES = Samples("pressure", "pairs of radius and pressure", (LENGTH, STRESS))


def solve_pressure(
    pressure: Callable[[Any], Any] | Iterable[tuple[Any, Any]],
    /,
    *,
    r: Any,
    z: Any,
    nu: Any,
    E: Any = None,
    G: Any = None,
    a: Any = None,
    breaks: Iterable[Any] = (),
    fields: str | Iterable[str] | None = None,
) -> Solution:
    """The fields of `disc` under your own pressure, with an estimate of each value's error.

    `pressure` is a function of the radius from 0 to `a`, or pairs (radius, pressure) that are
    joined by straight lines, with no load outside them. `breaks` are radii where the function
    jumps or kinks. It is searched for others, but a feature narrower than a/300 can be missed.
    `r` and `z` broadcast.
    """
    wanted = _DISC.select(fields)
    load, parts = _read_load(pressure, a, breaks)
    keys = {"a": 1, "q": 1, "nu": nu, "r": 0, "z": 0}
    keys |= {name: value for name, value in (("E", E), ("G", G)) if value is not None}
    case = _DISC.bind(keys, wanted)
    r, z = read_array(_DISC.key("r"), r), read_array(_DISC.key("z"), z)
    try:
        r, z = np.broadcast_arrays(r, z)
    except ValueError:
        raise InputError(f"the shapes do not broadcast: r {r.shape}, z {z.shape}") from None

    values, errors = np.empty((2, *r.shape, len(NAMES)))
    infinite = np.empty(values.shape, bool)
    with np.errstate(all="ignore"):
        for at in np.ndindex(r.shape):
            point = at_point(load, parts, float(case["nu"]), r[at], z[at])
            values[at], errors[at], infinite[at] = point
        units = np.where(MOVES, 0.5 / float(case["G"]), 1.0)
        values, errors = values * units + 0.0, errors * units
    if not (np.isfinite(values) | infinite).all():
        raise InputError("a field is beyond double precision at some point")
    values[infinite] = np.nan
    columns = {name: NAMES.index(name) for name in wanted}
    reason = "the pressure has no finite limit here"
    flags = (Flag(infinite[..., column], (name,), reason) for name, column in columns.items())
    return Solution(
        {name: values[..., column].copy() for name, column in columns.items()},
        tuple(flag for flag in flags if flag.where.any()),
        {name: errors[..., column].copy() for name, column in columns.items()},
    )


def _read_load(pressure: Any, a: Any, breaks: Iterable[Any]) -> tuple[Pressure, Panels]:
    radius = _DISC.key("a")
    breaks = read_array(_DISC.key("r"), list(breaks) if np.iterable(breaks) else breaks).ravel()
    if not callable(pressure):
        if a is not None or breaks.size:
            raise InputError("a and breaks apply only to a function: samples have their own radii")
        radii, samples = np.array(_SAMPLES.read(pressure), dtype=float).T
        if radii[0] < 0:
            raise InputError("the radii of the pressure must not be negative")
        edges = np.union1d([0], radii)
        exact = Panels(edges, np.zeros(edges.size - 1))
        return lambda rho: np.interp(rho, radii, samples, left=0), exact
    if a is None or not (a := float(radius.read(a))):
        raise InputError("a pressure function needs a > 0, the radius at which the load ends")
    if (breaks > a).any():
        raise InputError("breaks must not exceed a")
    load = _on_arrays(pressure)
    return load, panels.resolve(load, np.union1d([0, a], breaks))


def _on_arrays(function: Callable[[Any], Any]) -> Pressure:
    """`function` with its values checked. One that takes only scalars is called with those."""

    def pressure(rho: Array) -> Array:
        try:
            values = function(rho.flatten())
            vectorised = np.shape(values) == (rho.size,)
        except (TypeError, ValueError):
            vectorised = False
        values = np.asarray(values if vectorised else [function(x) for x in rho.ravel().tolist()])
        if values.dtype.kind not in "fiub" or values.size != rho.size:
            raise InputError("the pressure function must return one real number for each radius")
        if not (finite := np.isfinite(values.ravel())).all():
            raise InputError(f"the pressure is not finite at radius {rho.ravel()[~finite][0]}")
        return values.astype(float).reshape(rho.shape)

    return pressure
