"""Uniform shear on a disc, and the horizontal point force, in double precision."""

from collections.abc import Mapping
from math import nan, pi

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.problems.shear_disc import vanishing
from elastoproof.solvers.solution import Array, Block
from elastoproof.solvers.static import blocks, normal_loads
from elastoproof.solvers.static.spheroid import Spheroid

_WITH_SINE = ("u_theta", "tau_rtheta", "tau_thetaz")


@np.errstate(all="ignore")
def solve(case: Case, fields: tuple[str, ...]) -> Block:
    s, nu = Spheroid(case["a"], case["r"], case["z"]), case["nu"]
    cos, sin = np.cos(case["theta"]), np.sin(case["theta"])
    turn = {name: sin if name in _WITH_SINE else cos for name in fields}
    amplitudes = _amplitudes(s, nu)
    values = {name: amplitudes[name] * turn[name] for name in fields}
    if case["a"] == 0:
        edge, place = dict.fromkeys(fields, nan), "at the point force"
    else:
        edge, place = _rim(nu), "on the rim of the sheared disc"
    limits = {name: edge[name] * turn[name] for name in fields}
    return blocks.finish(case, fields, s, values, blocks.Edge(place, limits), vanishing(case))


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    return blocks.error_bound(case, values, vanishing(case))


def _amplitudes(s: Spheroid, nu: float) -> dict[str, Array]:
    """The factors of cos(theta) or sin(theta) in the stresses and in 2 G u."""
    B, C, D = s.complete
    L = normal_loads.uniform(s)
    L11 = s.beta * s.I110
    L20_r = s.beta * (s.wa**2 * (D - s.wb * s.quartic_b) + s.alpha2 * (B - s.kappa * C) / 3)
    along = (2 - nu) * L.L00 - 0.5 * s.zeta * L.L01
    across = nu * s.beta * L20_r + 0.5 * s.zeta * L.L21
    # Far away the leading terms of these three vanish, and at times they are all that is left.
    spread = s.alpha2 * s.beta * (2 * D + C) / 3
    hoop = (1 - 2 * nu) * s.beta * s.zeta * s.I120 - 2 * nu * spread
    drag = s.alpha2 * s.I210
    return {
        "u_r": along + across,
        "u_theta": across - along,
        "u_z": (1 - 2 * nu) * L.L10 + L.zL11,
        "sigma_r": L.zL12 - 2 * (1 + nu) * L11 - hoop,
        "sigma_theta": hoop,
        "sigma_z": -L.zL12,
        "tau_rz": -drag - L.zL22,
        "tau_rtheta": (1 - 2 * nu) * L20_r + spread,
        "tau_thetaz": drag,
    }


def _rim(nu: float) -> dict[str, float]:
    along, across = (2 - nu) * 2 / pi, nu * 2 / (3 * pi)
    return {
        "u_r": along + across,
        "u_theta": across - along,
        "u_z": 0.5 - nu,
        "sigma_r": nan,
        "sigma_theta": nan,
        "sigma_z": -1 / pi,
        "tau_rz": -0.5,
        "tau_rtheta": nan,
        "tau_thetaz": 0.5,
    }
