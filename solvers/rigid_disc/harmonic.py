"""The compliance at real frequencies, up to a few hundred."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from elastoproof.solvers.rigid_disc.slowness import gauss_rule, p_slowness
from elastoproof.solvers.solution import Array


def compliance(contact: str, nu: float, a0: Array) -> Any:
    """C1 + i C2. The size of every rule depends on the point's own frequency alone."""
    values = np.empty(a0.shape, complex)
    ceilings = np.ceil(2 ** (np.ceil(2 * np.log2(np.maximum(a0, 4))) / 2))
    for ceiling in sorted(set(ceilings.tolist())):
        rows = ceilings == ceiling
        x, mu = gauss_rule(p_slowness(nu), int(ceiling / 2 + 4 * ceiling ** (1 / 3)) + 6)
        if contact == "assumed":
            values[rows] = _punch(x, mu, a0[rows])
        else:
            values[rows] = [_rigid(x, mu, each, ceiling) for each in a0[rows]]
    return np.where(a0 == 0, (1 - nu) / 4, values)


def _punch(x: Array, mu: Array, a0: Array) -> Any:
    phase = np.maximum(a0[:, None] * x, 1e-300)
    sine = np.sin(phase)
    weighted = mu / 4 * (sine / phase)
    return (weighted * np.cos(phase)).sum(axis=1) - 1j * (weighted * sine).sum(axis=1)


def _rigid(x: Array, mu: Array, a0: float, ceiling: float) -> complex:
    """Galerkin's method for the Abel transform of the pressure, in even Legendre polynomials."""
    lags, overlaps = _overlaps(ceiling)
    phase = a0 * lags[:, None] * x
    radiated = overlaps @ (np.sin(phase) @ (mu * x)) + 1j * (overlaps @ (np.cos(phase) @ (mu * x)))
    orders = np.arange(len(radiated))
    matrix = np.diag(mu.sum() / (4 * orders + 1)) - a0 / 2 * radiated
    return 1 / (4 * np.linalg.solve(matrix, (orders == 0).astype(complex))[0])


@lru_cache(maxsize=16)
def _overlaps(ceiling: float) -> tuple[Array, Array]:
    """Gauss nodes y on (0, 2), and the weighted integrals of P_2m(u) P_2n(u - y) over u."""
    degree = 2 * int(ceiling / 2 + 2.5 * ceiling ** (1 / 3) + 2)
    lags, weights = leggauss(degree + int(0.6 * ceiling) + 16)
    u, du = leggauss(degree + 1)
    table = []
    for y, dy in zip(lags + 1, weights, strict=True):
        half = 1 - y / 2
        ahead, behind = (legvander(half * u + shift, degree)[:, ::2] for shift in (y / 2, -y / 2))
        table.append(dy * half * (ahead.T * du) @ behind)
    return lags + 1, np.stack(table, axis=-1)
