"""Pressure on a disc, and the normal point force, in double precision."""

from collections.abc import Mapping
from math import nan, pi

import numpy as np

from elastoproof.problems.disc import vanishing
from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array, Block
from elastoproof.solvers.static import blocks, normal_loads
from elastoproof.solvers.static.spheroid import Spheroid

# L00, L01 and zL12 on the rim, for a = q = 1.
_RIM = {
    "uniform": (2 / pi, 0.5, 1 / pi),
    "parabolic": (16 / (9 * pi), 0.0, 0.0),
    "hertz": (3 * pi / 16, 0.0, 0.0),
    "punch": (pi / 4, nan, nan),
}


@np.errstate(all="ignore")
def solve(case: Case, fields: tuple[str, ...]) -> Block:
    s, nu = Spheroid(case["a"], case["r"], case["z"]), case["nu"]
    if case["a"] == 0:  # every profile gives the point force, and this one most cheaply
        integrals = normal_loads.punch(s)
        limits, place = dict.fromkeys(fields, nan), "at the point force"
    else:
        integrals = normal_loads.PROFILES[case["profile"]](s)
        limits, place = _rim(case["profile"], nu), "at the edge of the punch"
    values = normal_loads.normal_fields(s, integrals, nu)
    return blocks.finish(case, fields, s, values, blocks.Edge(place, limits), vanishing(case))


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    return blocks.error_bound(case, values, vanishing(case))


def _rim(profile: str, nu: float) -> dict[str, float]:
    L00, L01, zL12 = _RIM[profile]
    return {
        "u_r": nu - 0.5,
        "u_z": 2 * (1 - nu) * L00,
        "sigma_r": (0.5 - L01) - nu,
        "sigma_theta": nu - 0.5 - (2 * nu * L01 if nu else 0),
        "sigma_z": -L01,
        "tau_rz": -zL12,
    }
