"""The half-space's side of the integral over plane waves, and the step response.

A wave of slowness k has the speed sigma that solves sigma t = m + z sqrt(1 + k^2 sigma^2), and
adds A(sigma) d(log sigma)/dm, where A is its transformed amplitude at unit wavenumber.
"""

from typing import NamedTuple

import numpy as np

from elastoproof.solvers.lamb.contour import Complex, contour
from elastoproof.solvers.lamb.fronts import Receiver
from elastoproof.solvers.solution import Array

CHUNK = 4096  # nodes times points: in the cache, and too few for NumPy to reorder its operands
FOREVER = 1e30  # travel times


class _Wave(NamedTuple):
    sigma: Complex
    inverse: Complex  # 1 / sigma
    radical: Complex  # sqrt(1 + k^2 sigma^2)
    rate: Complex  # d sigma / dm


def step_response(at: Receiver, t: Array) -> Array:
    """The three displacements, as rows. `at.r` is one number; `at.z` may be an array like `t`."""
    m, weights = contour(at.a, float(at.r))
    z, extent = np.broadcast_to(at.z, t.shape), at.extent
    t = np.minimum(t, FOREVER * extent)
    moving = t > at.arrivals().reshape(3, -1)
    begun = moving.any(axis=0) & (t > at.kappa * z + extent / FOREVER) & (extent > 0)
    sheared = t > z + extent / FOREVER
    u = np.zeros((3, t.size))
    for shear in (False, True):
        chosen = np.flatnonzero(begun & (sheared == shear))
        size = max(1, CHUNK // m.size)
        for start in range(0, chosen.size, size):
            rows = chosen[start : start + size]
            U, V, W = _plane_waves(at, m, z[rows, None], t[rows, None], shear)
            if at.horizontal:
                even, odd = _sum(weights[0], U + V), _sum(weights[2], U - V)
                u[:, rows] = (even - odd) / 2, -(even + odd) / 2, _sum(weights[1], W)
            else:
                u[0, rows], u[2, rows] = -_sum(weights[1], U), _sum(weights[0], W)
    return np.where(moving, u, 0.0)


def _sum(weights: Complex, values: Complex) -> Array:
    return (weights.real * values.real - weights.imag * values.imag).sum(axis=1)


def _plane_waves(
    at: Receiver, m: Complex, z: Array, t: Array, shear: bool
) -> tuple[Complex, Complex | float, Complex]:
    """U, V and W: the parts along the wave's direction, across it, and down.

    At low speeds each P and SV amplitude is +-1 / ((1 - kappa^2) sigma^2) and a regular rest.
    The two poles all but cancel at late times, so their difference is formed by algebra.
    """
    k2 = at.kappa**2
    P = _wave(at.kappa, m, z, t)
    U, W = _regular(at, P, P.radical, np.sqrt(1 + P.sigma**2), pressure=True)
    V: Complex | float = 0.0
    if shear:
        S = _wave(1.0, m, z, t)
        U_s, W_s = _regular(at, S, np.sqrt(1 + k2 * S.sigma**2), S.radical, pressure=False)
        U, W, over_q = U - U_s, W - W_s, 1 / S.radical
        V = S.rate * S.inverse * over_q
        lead = (z / t) * (S.sigma**2 - k2 * P.sigma**2) / (P.radical + S.radical)  # S - P in sigma
        lag = z * S.rate * (S.sigma * over_q - k2 * P.sigma / P.radical)  # S.rate / P.rate - 1
        both, square = P.inverse * S.inverse, S.inverse**2
        cubes = lead * both * (P.inverse**2 + both + square)
        pole = P.rate * (cubes - lag * square * S.inverse) / (1 - k2)
    else:
        pole = P.rate * P.inverse**2 * P.inverse / (1 - k2)
    return -U - pole, V, W + pole


def _wave(slowness: float, m: Complex, z: Array, t: Array) -> _Wave:
    squared = (t - slowness * z) * (t + slowness * z)
    root = np.sqrt(squared + (slowness * m) ** 2)
    sigma = (t / squared) * m + (z / squared) * root
    radical = (t / squared) * root + (slowness**2 * z / squared) * m
    return _Wave(sigma, 1 / sigma, radical, radical / root)


def _regular(
    at: Receiver, wave: _Wave, p: Complex, q: Complex, pressure: bool
) -> tuple[Complex, Complex]:
    """One wave's U and W without the pole at sigma = 0, and without their signs.

    Each numerator is 2 + sigma^2 N, and the Rayleigh function is sigma^2 (static + sigma^2 slope).
    """
    k2 = at.kappa**2
    p1, q1 = k2 / (1 + p), 1 / (1 + q)  # (p - 1) / sigma^2 and (q - 1) / sigma^2
    static, slope = 2 * (1 - k2), 1 + 2 * (p1 - q1) ** 2
    N: tuple[Complex | float, Complex | float]
    if at.horizontal:
        N = (2 * q1, 2 * (p1 * q + q1)) if pressure else (q + 2 * q1, 1.0)
    else:
        N = (1.0, p + 2 * p1) if pressure else (2 * (p1 * q + q1), 2 * p1)
    factor = wave.rate * wave.inverse / (static + wave.sigma**2 * slope)
    shift = (2 / static) * slope
    return (N[0] - shift) * factor, (N[1] - shift) * factor
