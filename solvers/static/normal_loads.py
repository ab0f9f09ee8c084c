"""The integrals of each normal load, and the fields that they make.

Lengths are in units of the spheroid's A. A ring's integrals are in units of Q a/A^2, and a
disc's in units of q a^2/A^2, which stays finite for a point force.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from elastoproof.solvers.solution import Array
from elastoproof.solvers.static.spheroid import Spheroid

# The Taylor coefficients of (x - sin x)/x^3 in x^2, enough for x <= pi.
_SINE_REMAINDER = [(-1) ** j / math.factorial(2 * j + 3) for j in reversed(range(14))]


class Integrals(NamedTuple):
    L00: Array
    L01: Array
    vertical: Array  # L01 + zL02
    L10: Array
    zL11: Array
    zL12: Array
    L21: Array
    zL22: Array


def normal_fields(s: Spheroid, L: Integrals, nu: float) -> dict[str, Array]:
    """The stresses, and 2 G times the displacements."""
    mean = 0.5 * L.vertical - (1 + nu) * L.L01
    deviator = (0.5 - nu) * L.L21 - 0.5 * L.zL22
    return {
        "u_r": L.zL11 - (1 - 2 * nu) * L.L10,
        "u_z": 2 * (1 - nu) * L.L00 + s.zeta * L.L01,
        "sigma_r": mean + deviator,
        "sigma_theta": mean - deviator,
        "sigma_z": -L.vertical,
        "tau_rz": -L.zL12,
    }


def ring(s: Spheroid) -> Integrals:
    B, C, D = s.complete
    m = 2 * B + s.kappa * D
    n = m - s.kappa * B
    steep, both = s.t / s.kappa, 3 * n + 2 * m
    curvature = s.alpha2 * (s.alpha2 * (2 * B + s.kappa * C) - s.t2 * both)
    return Integrals(
        L00=B + D,
        L01=steep * n,
        vertical=steep * s.t2 * (3 * n + s.k2 * both),
        L10=s.beta * s.I010,
        zL11=s.beta * s.zeta * s.I011,
        zL12=s.beta * s.t2 * (3 * n * s.ea - s.alpha2 * m * s.eb),
        L21=s.beta2 * (2 * s.I120 - s.alpha2 * steep * (m + s.kappa * (D - C))),
        zL22=s.beta2 * steep * (curvature + 3 * n * s.pa * (s.pa - s.alpha2)),
    )


def uniform(s: Spheroid) -> Integrals:
    B, _, D = s.complete
    return Integrals(
        L00=B + (s.wb**2 * D - s.zeta * s.I100),
        L01=s.I100,
        vertical=s.I100 + s.zeta * s.I101,
        L10=0.5 * s.beta * (s.I100 + s.beta2 * s.I120),
        zL11=s.beta * s.zeta * s.I110,
        zL12=s.beta * s.zI111,
        L21=s.beta2 * s.I120,
        zL22=s.beta2 * s.zeta * s.I121,
    )


def parabolic(s: Spheroid) -> Integrals:
    B, C, D = s.complete
    inner = 2 * s.wb**2 * (D - s.wa * s.quartic_a)
    I200 = inner - s.beta2 * C
    L01 = 2 * (s.zeta * (D - I200) + s.kappa * s.tilt * s.I210)
    L11_r = 4 / 3 * (B + (s.wb**2 - s.kappa) * C + inner - s.zeta * s.I210)
    flat = uniform(s)
    return _from_quotients(
        s,
        L00=(4 * flat.L00 - s.beta2 * L11_r - s.zeta * L01) / 3,
        L01=L01,
        vertical=L01 + 4 * s.zeta * I200,
        L10_r=0.5 * (flat.L01 + flat.L21) + 0.25 * (L01 - s.zeta * L11_r),
        L11_r=L11_r,
        zL12=4 * s.beta * s.zeta * s.I210,
    )


def hertz(s: Spheroid) -> Integrals:
    angle, stretch = _angle(s)
    segment = 4 * stretch * stretch * stretch * np.polyval(_SINE_REMAINDER, 4 * angle**2)
    L01, L11_r = 1.5 * s.wb * (1 - s.wa * segment), 0.75 * segment
    return _from_quotients(
        s,
        L00=0.75 * stretch - 0.5 * (s.beta2 * L11_r + s.zeta * L01),
        L01=L01,
        vertical=1.5 * s.wb * s.pb,
        L10_r=0.5 / (1 + s.wb) + (L01 - s.zeta * L11_r) / 3,
        L11_r=L11_r,
        zL12=1.5 * s.beta * s.wb * s.t,
    )


def punch(s: Spheroid) -> Integrals:
    L01, L11_r = 0.5 * s.wb / s.kappa, 0.5 * s.wa / s.kappa
    return _from_quotients(
        s,
        L00=0.5 * _angle(s)[1],
        L01=L01,
        vertical=L01 * s.pb * (s.alpha2 + 2 * (1 + s.k2) * s.pa + s.wa**2),
        L10_r=0.5 / (1 + s.wb),
        L11_r=L11_r,
        zL12=s.beta * L01 * s.t * ((3 + s.k2) * s.pa - s.alpha2),
    )


PROFILES: dict[str, Callable[[Spheroid], Integrals]] = {
    "uniform": uniform,
    "parabolic": parabolic,
    "hertz": hertz,
    "punch": punch,
}


def _angle(s: Spheroid) -> tuple[Array, Array]:
    """arcsin(alpha), and its ratio to alpha."""
    angle = np.arctan2(s.alpha, s.wa)
    return angle, np.where(s.alpha < 1e-9, 1.0, angle / s.alpha)


def _from_quotients(
    s: Spheroid, L00: Array, L01: Array, vertical: Array, L10_r: Array, L11_r: Array, zL12: Array
) -> Integrals:
    """From L10/r and L11/r, by J_2(x) = 2 J_1(x)/x - J_0(x)."""
    off_axis = s.beta > 0
    L21 = off_axis * (2 * L10_r - L01)
    zL22 = off_axis * (2 * s.zeta * L11_r + L01 - vertical)
    return Integrals(L00, L01, vertical, s.beta * L10_r, s.beta * s.zeta * L11_r, zL12, L21, zL22)
