"""The fields of each kind of load, from the integrals of its Hankel transform T(xi).

L(n, p) is the integral of T(xi) J_n(xi r) exp(-xi z) xi^p over xi > 0.
"""

from collections.abc import Callable
from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.value import real

Moments = Callable[[int, int], Any]


def normal(L: Moments, case: Case) -> dict[str, Any]:
    nu, z = real(case["nu"]), real(case["z"])
    mean = (z * L(0, 2) - (1 + 2 * nu) * L(0, 1)) / 2
    deviator = ((1 - 2 * nu) * L(2, 1) - z * L(2, 2)) / 2
    return {
        "u_r": z * L(1, 1) - (1 - 2 * nu) * L(1, 0),
        "u_z": 2 * (1 - nu) * L(0, 0) + z * L(0, 1),
        "sigma_r": mean + deviator,
        "sigma_theta": mean - deviator,
        "sigma_z": -L(0, 1) - z * L(0, 2),
        "tau_rz": -z * L(1, 2),
    }


def radial(L: Moments, case: Case) -> dict[str, Any]:
    nu, z = real(case["nu"]), real(case["z"])
    mean = (1 + nu) * L(0, 1) - z * L(0, 2) / 2
    deviator = z * L(2, 2) / 2 - (1 - nu) * L(2, 1)
    return {
        "u_r": 2 * (1 - nu) * L(1, 0) - z * L(1, 1),
        "u_z": -(1 - 2 * nu) * L(0, 0) - z * L(0, 1),
        "sigma_r": mean + deviator,
        "sigma_theta": mean - deviator,
        "sigma_z": z * L(0, 2),
        "tau_rz": z * L(1, 2) - L(1, 1),
    }


def horizontal(L: Moments, case: Case) -> dict[str, Any]:
    nu, r, z = real(case["nu"]), real(case["r"]), real(case["z"])
    cos, sin = mp.cos_sin(real(case["theta"]))
    along = (2 - nu) * L(0, 0) - z * L(0, 1) / 2
    across = nu * L(2, 0) + z * L(2, 1) / 2
    hoop = 2 * across / r if r else 0
    traction, skew = L(0, 1) - z * L(0, 2) / 2, z * L(2, 2) / 2
    return {
        "u_r": cos * (along + across),
        "u_theta": sin * (across - along),
        "u_z": cos * ((1 - 2 * nu) * L(1, 0) + z * L(1, 1)),
        "sigma_r": cos * (z * L(1, 2) - 2 * L(1, 1) - hoop),
        "sigma_theta": cos * (hoop - 2 * nu * L(1, 1)),
        "sigma_z": -cos * z * L(1, 2),
        "tau_rz": -cos * (traction + skew),
        "tau_rtheta": sin * (L(1, 1) - hoop),
        "tau_thetaz": sin * (traction - skew),
    }
