"""A line load on a circle, in double precision."""

from collections.abc import Mapping
from math import nan, pi

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.problems.ring import vanishing
from elastoproof.solvers.solution import Array, Block
from elastoproof.solvers.static import blocks, normal_loads
from elastoproof.solvers.static.spheroid import Spheroid


@np.errstate(all="ignore")
def solve(case: Case, fields: tuple[str, ...]) -> Block:
    s, nu = Spheroid(case["a"], case["r"], case["z"]), case["nu"]
    if case["direction"] == "normal":
        values, limits = normal_loads.normal_fields(s, normal_loads.ring(s), nu), _normal_limits(nu)
    else:
        values, limits = _radial_fields(s, nu), _radial_limits(nu)
    edge = blocks.Edge("on the line load", limits)
    return blocks.finish(case, fields, s, values, edge, vanishing(case))


@np.errstate(all="ignore")
def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    if case["direction"] == "normal":
        return blocks.error_bound(case, values, vanishing(case))
    # For nu near 1/2 both displacements pass through zero together, while their terms do not.
    s = Spheroid(case["a"], case["r"], case["z"])
    terms = abs(case["Q"]) / (2 * case["G"]) * s.alpha2 * (s.beta + s.zeta)
    return blocks.error_bound(case, values, vanishing(case), least=~s.on_circle * terms / 20)


def _radial_fields(s: Spheroid, nu: float) -> dict[str, Array]:
    """The stresses and 2 G times the displacements, in the units of a normal ring."""
    B, C, D = s.complete
    m = 2 * B + s.kappa * D
    n = m - s.kappa * B
    zI102 = s.t2 * (3 * n * s.eb - s.beta2 * m * s.ea)
    zI122 = s.t2 * (3 * n * (s.ea + s.pa) + m * s.ea - s.alpha2 * (2 * B + s.kappa * C))
    shear = 2 * m * s.tilt**2 / s.kappa + s.t2 * (6 * B - m * (3 + 2 * s.zeta * s.t))
    mean = (1 + nu) * s.I101 - 0.5 * zI102
    deviator = s.beta2 * (0.5 * zI122 - (1 - nu) * s.I121)
    fields = {
        "u_r": s.beta * (2 * (1 - nu) * s.I110 - s.zI111),
        "u_z": -(1 - 2 * nu) * s.I100 - s.zeta * s.I101,
        "sigma_r": mean + deviator,
        "sigma_theta": mean - deviator,
        "sigma_z": zI102,
        "tau_rz": -s.beta * s.t * shear,
    }
    return {name: s.alpha * value for name, value in fields.items()}


def _normal_limits(nu: float) -> dict[str, float]:
    return {
        "u_r": nu - 0.5,
        "u_z": nan,
        "sigma_r": 0.5 - nu,
        "sigma_theta": -0.5 if nu == 0 else nan,
        "sigma_z": nan,
        "tau_rz": -0.5 / pi,
    }


def _radial_limits(nu: float) -> dict[str, float]:
    return {
        "u_r": nan,
        "u_z": nu - 0.5,
        "sigma_r": 1.5 / pi if nu == 0.5 else nan,
        "sigma_theta": nan,
        "sigma_z": 0.5 / pi,
        "tau_rz": 0.0,
    }
