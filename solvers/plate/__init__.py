"""A circular plate on a viscoelastic foundation, in double precision."""

from collections.abc import Mapping

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.problems.plate import INTENSITY, PROBLEM
from elastoproof.solvers.plate.foundation import Foundation
from elastoproof.solvers.plate.inversion import history, slowest_mode
from elastoproof.solvers.plate.particular import Plate
from elastoproof.solvers.solution import Array, Block, Flag

__all__ = ["error_bound", "solve"]

_OF_PEAK = 5e-12
_EPSILON = float(np.finfo(float).eps)
_PROBES = np.array([0.25, 0.5, 1.0, 2.0])  # distances from the load and the edge, in decay lengths
_BENDING = ("M_r", "M_theta", "Q_r")


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    plate, foundation, r = _plate(case), Foundation.of(case), case["r"]
    intensity = case[INTENSITY[case["load"]]]
    if intensity == 0:
        return Block({name: np.zeros(r.size) for name in fields})
    with np.errstate(all="ignore"):  # the dispatcher refuses any overflow that reaches a result
        time = case["t"] / foundation.tau
        columns = history(plate, foundation, r, time).T
        values = dict(zip(PROBLEM.field_names, np.ascontiguousarray(columns), strict=True))
        if plate.edge == "free":
            mean_load = 2 * plate.total / plate.a**2
            values["w"] += mean_load * foundation.creep(time)
            values["p"] += mean_load
        if foundation.starts_rigid:
            _before_any_settlement(plate, r, case["t"] == 0, values)
        _meet_the_edge_conditions(plate, r, values)
        values["w"] /= case["D"]
        return Block({name: intensity * values[name] + 0.0 for name in fields}, _flags(case, plate))


def _plate(case: Case) -> Plate:
    load = "patch" if case["load"] == "uniform" else case["load"]
    b = 0.0 if load == "point" else case.get("b", case["a"])
    return Plate(case["edge"], case["nu"], case["a"], load, b)


def _before_any_settlement(plate: Plate, r: Array, start: Array, values: dict[str, Array]) -> None:
    """At t = 0 a dashpot takes the load where it stands, and the plate is still flat."""
    x, at_edge = r[start], plate.b == plate.a
    share = 1.0 if at_edge else 0.5  # of a discontinuity, that the inner side carries
    values["p"][start] = ((x < plate.b) + share * (x == plate.b)) * (plate.load == "patch")
    if plate.load == "ring" and (plate.edge == "free" or not at_edge):
        values["Q_r"][start] = share * (x == plate.b)


def _meet_the_edge_conditions(plate: Plate, r: Array, values: dict[str, Array]) -> None:
    """Exact zeros in place of rounding."""
    zero = {"free": ["M_r", "Q_r"], "simple": ["w", "p", "M_r"], "clamped": ["w", "p"]}[plate.edge]
    for name in zero:
        if name != "Q_r" or plate.load != "ring" or plate.b < plate.a:
            values[name][r == plate.a] = 0.0


def _flags(case: Case, plate: Plate) -> list[Flag]:
    on_load, free = case["r"] == plate.b, plate.edge == "free"
    concentrated = plate.load != "patch" and (free or plate.b < plate.a)
    flags = []
    if plate.load == "point":
        flags.append(Flag(on_load, _BENDING, "the point lies under the point load"))
    if plate.load == "ring" and concentrated:
        flags.append(Flag(on_load, (), "Q_r jumps at the ring: this is its limit from inside"))
    if case["foundation"] == "kelvin" and concentrated:
        reason = "at t = 0 the dashpots under the concentrated load carry all of it"
        flags.append(Flag(on_load & (case["t"] == 0), ("p",), reason))
    if case["foundation"] == "maxwell" and free:
        reason = "a free plate on a Maxwell foundation sinks without end"
        flags.append(Flag(case["t"] == np.inf, ("w",), reason))
    return flags


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    """A fraction of each field's peak at that time, with the effect of rounding the inputs."""
    plate, foundation = _plate(case), Foundation.of(case)
    a, b = plate.a, plate.b
    t, time_of = np.unique(case["t"], return_inverse=True)
    with np.errstate(all="ignore"):
        time = t / foundation.tau
        rate = 1 / np.where(time > 0, time, np.inf if foundation.starts_rigid else 1e-30)
        layer = np.minimum(a, foundation.modulus(rate, rate + 1) ** -0.25)
    layer = 2.0 ** np.floor(np.log2(np.maximum(layer, a * _EPSILON)))  # so that times share probes

    steps = np.outer(layer / 2, _PROBES)
    fixed = np.broadcast_to([0.0, b, (a + b) / 2, a], steps.shape)
    probes = np.clip(np.hstack([fixed, b - steps, b + steps, a - steps]), 0, a)
    around = {**case, "r": probes.ravel(), "t": np.repeat(t, probes.shape[1])}
    sampled = solve(around, PROBLEM.field_names)

    sensitivity = a / layer + 1 / (1 + plate.nu) + (3 * a / (a - b) if b < a else 0)
    if not foundation.lasting:  # the reaction dies away, and its error grows with the exponent
        sensitivity += 50 * np.minimum(745, foundation.decay(slowest_mode(plate))[0] * time)
    relative = (_OF_PEAK + 4 * _EPSILON * sensitivity)[time_of]
    bounds = {}
    for name in values:
        size = np.abs(sampled.values[name])
        for where, unbounded, _ in sampled.flags:
            if name in unbounded:
                size[where] = 0.0
        peak = size.reshape(probes.shape).max(axis=1)[time_of]
        bounds[name] = relative * np.fmax(peak, np.abs(values[name]))
    return bounds
