"""The half-space as a spectrum of slownesses x.

The surface response is H(k / s) = integral of k^2 / (k^2 + s^2 x^2) dmu(x). The measure mu has a
density on (0, 1), with a kink at the P-wave slowness eta, and an atom at the Rayleigh slowness.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from elastoproof.solvers.solution import Array


class Path(NamedTuple):
    """A quadrature rule. The offsets of x from the two ends keep their relative accuracy."""

    x: Any
    after: Any
    before: Any
    dx: Any


def p_slowness(nu: float) -> float:
    return float(np.sqrt((1 - 2 * nu) / (2 - 2 * nu)))


def arc(low: float, high: float, v: Any, dv: Any, angle: float = 0) -> Path:
    """The trapezoidal rule in v = log|after / before|, on an arc that dips by `angle`."""
    z = np.exp(v - 1j * angle) if angle else np.exp(v)
    before = (high - low) / (1 + z)
    return Path(low + z * before, z * before, before, z * before / (1 + z) * dv)


def line(low: float, high: float, step: float) -> Path:
    return arc(low, high, step * np.arange(-int(38 / step), int(38 / step)), step)


def fast_mass(eta: float, path: Path) -> Any:
    """dmu along a path from 0 to eta."""
    x = path.x
    alpha = np.sqrt(path.before * (eta + x))
    rayleigh = (1 - 2 * x**2) ** 2 + 4 * x**2 * alpha * np.sqrt(1 - x**2)
    return 2 / np.pi * alpha / rayleigh * path.dx


def slow_mass(eta: float, path: Path) -> Any:
    """dmu along a path from eta to 1."""
    x = path.x
    beta = np.sqrt(path.before * (1 + x))
    shear = 4 * x**2 * path.after * (x + eta) * beta
    return 2 / np.pi * shear / ((1 - 2 * x**2) ** 4 + 4 * x**2 * beta * shear) * path.dx


@lru_cache(maxsize=64)
def rayleigh_atom(eta: float) -> tuple[float, float]:
    """The Rayleigh slowness and its mass."""
    x = 1.5
    for _ in range(60):
        alpha, beta = np.sqrt(x**2 - eta**2), np.sqrt(x**2 - 1)
        value = (2 * x**2 - 1) ** 2 - 4 * x**2 * alpha * beta
        slope = 8 * x * (2 * x**2 - 1 - alpha * beta) - 4 * x**3 * (alpha / beta + beta / alpha)
        x = max(x - value / slope, (1 + x) / 2)
    return float(x), float(-2 * alpha / slope)


@lru_cache(maxsize=64)
def gauss_rule(eta: float, size: int) -> tuple[Array, Array]:
    """Nodes and weights of mu: Gauss's rule for its density, by Lanczos, and then the atom."""
    step = min(0.05, 1.2 / size)
    fast, slow = line(0, eta, step), line(eta, 1, step)
    x = np.concatenate([fast.x, slow.x])
    mass = np.concatenate([fast_mass(eta, fast), slow_mass(eta, slow)])
    jacobi = np.zeros((size + 1, size + 1))
    previous, current = np.zeros_like(x), np.sqrt(mass / mass.sum())
    for n in range(size):
        jacobi[n, n] = np.sum(x * current**2)
        following = (x - jacobi[n, n]) * current - jacobi[n, n - 1] * previous
        jacobi[n + 1, n] = np.sqrt(np.sum(following**2))
        previous, current = current, following / jacobi[n + 1, n]
    nodes, vectors = np.linalg.eigh(jacobi[:size, :size])
    pole, residue = rayleigh_atom(eta)
    return np.append(nodes, pole), np.append(mass.sum() * vectors[0] ** 2, residue)
