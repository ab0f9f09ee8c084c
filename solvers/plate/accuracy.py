"""The solver's error: a fraction of each field's peak over the plate at that time."""

from collections.abc import Mapping

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.problems.plate import PROBLEM
from elastoproof.solvers.plate.fields import exact_zeros, plate_of, solve
from elastoproof.solvers.plate.foundation import UNDERFLOW, Foundation
from elastoproof.solvers.plate.inversion import slowest_mode
from elastoproof.solvers.solution import Array

_OF_PEAK = 2e-12
_DOUBLE = np.finfo(float)
_PROBES = np.array([0.125, 0.25, 0.5, 1.0])  # from the load and the edge, in decay lengths


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    plate, foundation = plate_of(case), Foundation.of(case)
    times, time_of = np.unique(case["t"], return_inverse=True)
    peaks = _peaks(case, times)
    bounds = {k: _OF_PEAK * np.fmax(peaks[k][time_of], np.abs(v)) for k, v in values.items()}
    if plate.edge != "free" and foundation.arm and "p" in bounds:
        # The reaction may die away: its error grows with the exponent, and then it underflows.
        with np.errstate(over="ignore"):
            exponent = foundation.decay(slowest_mode(plate))[0] * (case["t"] / foundation.tau)
        bounds["p"] *= 1 + np.where(exponent < UNDERFLOW, exponent, 0) / 100
        if not foundation.lasting:
            fading = (exponent > UNDERFLOW / 2) & (case["t"] < np.inf)
            bounds["p"] += fading * np.sqrt(_DOUBLE.tiny)
    if not foundation.lasting and plate.load == "ring" and plate.edge != "free" and "Q_r" in bounds:
        bounds["Q_r"][(case["t"] == np.inf) & (case["r"] <= plate.b)] = 0.0  # nothing acts inside
    for name, where in exact_zeros(plate, case["r"]).items():
        if name in bounds:
            bounds[name][where] = 0.0
    if foundation.starts_rigid:
        for name, bound in bounds.items():
            bound[(case["t"] == 0) & (values[name] == 0)] = 0.0
    return bounds


def _peaks(case: Case, times: Array) -> dict[str, Array]:
    """The largest finite value of each field on the few radii where it can peak."""
    plate, foundation = plate_of(case), Foundation.of(case)
    a, b = plate.a, plate.b
    with np.errstate(all="ignore"):
        rate = np.minimum(foundation.tau / times, 1e30)
        decay_length = np.minimum(a, foundation.modulus(rate, rate + 1) ** -0.25)
    steps = np.outer(2.0 ** np.floor(np.log2(decay_length)), _PROBES)  # so that times share radii
    fixed = np.broadcast_to([0.0, b, (a + b) / 2, a], steps.shape)
    radii = np.clip(np.hstack([fixed, b - steps, b + steps, a - steps]), 0, a)
    probes = {**case, "r": radii.ravel(), "t": np.repeat(times, radii.shape[1])}
    block = solve(probes, PROBLEM.field_names)
    for where, unbounded, _ in block.flags:
        for name in unbounded:
            block.values[name][where] = 0.0
    peaks = {k: np.abs(v).reshape(radii.shape).max(axis=1) for k, v in block.values.items()}
    # The moments' peak can hide: between two doubles, or under a point load as nu -> -1.
    hidden = np.where(decay_length < 1e3 * _DOUBLE.eps * b, decay_length * peaks["Q_r"], 0.0)
    if plate.load == "point":
        hidden = np.maximum(peaks["M_r"], peaks["M_theta"])
    return peaks | {name: np.maximum(peaks[name], hidden) for name in ("M_r", "M_theta")}
