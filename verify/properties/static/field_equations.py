"""Equilibrium and Hooke's law, by finite differences of the model's own fields."""

import math
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from elastoproof.problems import Problem
from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads
from elastoproof.verify.properties.static.loads import largest, relative

_OFFSETS = np.arange(-4.0, 5.0)
_WEIGHTS = np.array([3, -32, 168, -672, 0, 672, -168, 32, -3]) / 840  # of order eight
_STEPS_IN_LENGTH = 128


class _Local(NamedTuple):
    """Fields and their derivatives at radius r. A field that the problem lacks is zero."""

    r: float
    length: float  # over which the fields can change by their own size
    value: dict[str, float]
    d_r: dict[str, float]
    d_theta: dict[str, float]
    d_z: dict[str, float]
    stress: float  # the largest nearby
    displacement: float


def _differentiate(model: Model, case: Case) -> _Local:
    # A step that is a power of two, from a multiple of it, makes every point an exact double.
    length = min(loads.distance(case), 25 * case["r"], 25 * case["z"])
    step = 2.0 ** math.floor(math.log2(length / _STEPS_IN_LENGTH))
    steps = {"r": step, "z": step} | ({"theta": 1 / 32} if "theta" in case else {})
    centre = {axis: case[axis] - math.remainder(case[axis], h) for axis, h in steps.items()}
    lines = {
        axis: centre[axis] + np.outer([axis == other for other in steps], h * _OFFSETS)
        for axis, h in steps.items()
    }
    fields = model(**{**case, **lines})
    slopes: dict[str, Any] = defaultdict(lambda: defaultdict(float))
    for row, (axis, h) in enumerate(steps.items()):
        slopes[axis].update({name: f[row] @ _WEIGHTS / h for name, f in fields.items()})
    return _Local(
        centre["r"],
        length,
        defaultdict(float, {name: f[0][4] for name, f in fields.items()}),
        slopes["r"],
        slopes["theta"],
        slopes["z"],
        largest(f for name, f in fields.items() if name not in DISPLACEMENTS),
        largest([0, *(f for name, f in fields.items() if name in DISPLACEMENTS)]),
    )


def equilibrium(model: Model, case: Case) -> float:
    r, length, f, d_r, d_theta, d_z, stress, _ = _differentiate(model, case)
    forces = (
        d_r["sigma_r"]
        + d_z["tau_rz"]
        + (d_theta["tau_rtheta"] + f["sigma_r"] - f["sigma_theta"]) / r,
        d_r["tau_rtheta"] + d_z["tau_thetaz"] + (d_theta["sigma_theta"] + 2 * f["tau_rtheta"]) / r,
        d_r["tau_rz"] + d_z["sigma_z"] + (d_theta["tau_thetaz"] + f["tau_rz"]) / r,
    )
    return relative(largest(forces), stress / length)


def hookes_law(model: Model, case: Case) -> float:
    """Written for the strain, which stays determinate when nu = 1/2."""
    r, length, f, d_r, d_theta, d_z, stress, displacement = _differentiate(model, case)
    nu, G = case["nu"], loads.shear_modulus(case)
    stretches = {
        "sigma_r": d_r["u_r"],
        "sigma_theta": (f["u_r"] + d_theta["u_theta"]) / r,
        "sigma_z": d_z["u_z"],
    }
    shears = {
        "tau_rz": d_z["u_r"] + d_r["u_z"],
        "tau_rtheta": d_r["u_theta"] + (d_theta["u_r"] - f["u_theta"]) / r,
        "tau_thetaz": d_z["u_theta"] + d_theta["u_z"] / r,
    }
    trace = sum(f[name] for name in stretches)
    defects = [(1 + nu) * (2 * G * e - f[name]) + nu * trace for name, e in stretches.items()]
    defects += [(1 + nu) * (G * gamma - f[name]) for name, gamma in shears.items()]
    return relative(largest(defects), stress + (1 + nu) * G * displacement / length)


def properties(problem: Problem) -> tuple[Property, ...]:
    inside = {"r": loads.radii(1e-6, 1e6, 1), "z": loads.radii(1e-6, 1e6)}
    return (
        Property(
            "equilibrium",
            "The divergence of the stress is zero.",
            loads.stresses(problem),
            equilibrium,
            1e-10,
            inside,
        ),
        Property(
            "hookes-law",
            "The stress is that which Hooke's law gives for the strain of the displacements.",
            problem.field_names,
            hookes_law,
            1e-10,
            inside,
        ),
    )
