"""The ground under the exact disc, by Galerkin's method on the wavenumber integral, in doubles."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss

from elastoproof.reference.rigid_disc.arrays import from_hardware
from elastoproof.reference.rigid_disc.bromwich import Ground

NODES, WEIGHTS = leggauss(20)
DIGITS = 13
HIGHEST = 320  # |s|
MOST_WORK = 4e10  # products in all the matrices


class Galerkin(Ground):
    earliest = 0.13

    def stiffness(self, s: Any) -> tuple[Any, float]:
        """On the Bromwich line, the singularities stay Re s away from the real axis of k."""
        from scipy.special import hankel1e, jve, spherical_jn

        points = s.astype(complex)
        size, eta_squared = abs(points[-1]), float((1 - 2 * self.nu) / (2 - 2 * self.nu))
        orders = 2 * np.arange(_terms(size))[:, None]
        turn, width = 1.6 * size + 20, min(2 * points[0].real, 6)
        beyond_pole = np.arange(1, 1.6 * size / width + 2) * width
        beyond_p = np.sqrt(eta_squared) * np.append(0, beyond_pole)
        doubling = (beyond_p[-1] or width / 2) * 2.0 ** np.arange(200)
        rest = np.linspace(beyond_pole[-1], turn + 12, 20), np.geomspace(beyond_pole[-1], turn, 20)
        edges = [beyond_p, doubling[doubling < width], beyond_pole, *rest]
        k, dk = _rule(np.unique(np.concatenate(edges)))
        j = spherical_jn(orders, k)

        # Beyond the turn, j_m j_n = j_m (h_n + its conjugate) / 2, and each half goes its own way.
        heights = np.append(0, 2.0 ** np.arange(np.log2(turn**2)))
        (y, dy), (u, du) = _rule(heights), _rule([0, 1])
        z = turn + 12 + 1j * np.append(y, heights[-1] / u)
        dz = 1j * np.append(dy, heights[-1] * du / u**2) * np.pi / (4 * z) * np.exp(1j * z.real)
        outer, inner = jve(orders + 0.5, z) * dz, hankel1e(orders + 0.5, z)

        values = []
        for point in points:
            up, along, down = (_response(eta_squared, (point / x) ** 2) for x in (z, k, z.conj()))
            along *= dk
            matrix = (j * along.real) @ j.T + 1j * ((j * along.imag) @ j.T)
            tails = np.tril((outer * up) @ inner.T + ((outer * down.conj()) @ inner.T).conj())
            matrix += tails + np.tril(tails, -1).T
            values.append(2 * np.pi * np.linalg.solve(matrix, np.eye(len(j))[0])[0])
        rest = np.array(values) - float(self.added_mass) * points**2
        return from_hardware(rest), 4e-15 * np.abs(values / rest).max()

    def affordable(self, s: Any, count: int) -> bool:
        size = float(abs(s))
        nodes = 50 * size / min(2 * float(s.real), 6) + 1500
        return size < HIGHEST and count * (_terms(size) ** 2 + 200) * nodes < MOST_WORK


def _terms(size: float) -> int:
    return int(0.55 * size + 2 * size ** (1 / 3)) + 6


def _response(eta_squared: float, ratio: Any) -> Any:
    """H at (s / k)^2 = ratio, rationalised where k is large and the plain form would cancel."""
    p, s = np.sqrt(1 + eta_squared * ratio), np.sqrt(1 + ratio)
    cubic = 16 * (1 - eta_squared) + ratio * (24 - 16 * eta_squared + ratio * (8 + ratio))
    large = np.abs(ratio) < 1
    top = np.where(large, (2 + ratio) ** 2 + 4 * p * s, ratio)
    return p * top / np.where(large, cubic, (2 + ratio) ** 2 - 4 * p * s)


def _rule(edges: Any) -> tuple[Any, Any]:
    middle, half = np.array([((a + b) / 2, (b - a) / 2) for a, b in pairwise(edges)]).T
    return (middle[:, None] + half[:, None] * NODES).ravel(), (half[:, None] * WEIGHTS).ravel()
