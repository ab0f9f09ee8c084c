"""The impact under the assumed pressure as an integral equation in time, in doubles.

    w(t) = (1/8) integral of (I(t) - I(t - 2x)) dmu(x) / x,    w' = 1 - I / b,    I' = F.

The force F is a polynomial on each element of a mesh that is graded towards every echo.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np
from gmpy2 import mpfr
from numpy.polynomial import legendre

from elastoproof.reference.rigid_disc import spectrum
from elastoproof.reference.rigid_disc.state import State

NODES, WEIGHTS = legendre.leggauss(14)
MOST_ELEMENTS = 2500
ECHO_SIZES = (0.05, 0.05, 0.4)  # about what a crossing leaves of a P, S and Rayleigh wave


class TimeDomain:
    """Two meshes of different degree, whose difference gives the error."""

    earliest = 1e-12

    def __init__(self, nu: Fraction, b: Fraction) -> None:
        eta = spectrum.p_slowness(nu)
        pole, residue = spectrum.rayleigh_pole(eta)
        numbers = float(eta), float(pole), float(residue), float(b)
        self._marches = _March(*numbers, 15, 2.0), _March(*numbers, 16, 1.85)

    def at(self, t: Any, enough: Callable[[State], bool]) -> State:
        if t < self.earliest or not all(march.reach(float(t)) for march in self._marches):
            return State.unknown()
        (coarse, _), (fine, rounding) = (march.state(float(t)) for march in self._marches)
        errors = 4 * np.abs(fine - coarse) + rounding
        return State(np.array([mpfr(x) for x in fine]), np.array([mpfr(x) for x in errors]))


class _March:
    def __init__(
        self, eta: float, pole: float, residue: float, b: float, order: int, ratio: float
    ) -> None:
        self.eta, self.pole, self.residue, self.b, self.ratio = eta, pole, residue, b, ratio
        self.radau = legendre.legroots([0] * (order - 1) + [-1, 1])
        # Legendre coefficients of the force -> those of its first and second integrals.
        self.once, self.twice = (legendre.legint(np.eye(order), m, lbnd=-1) for m in (1, 2))
        self.echoes, self.finest, self.heralds = _echoes(2 * np.array([eta, 1, pole]), min(b, 1))
        near = 3.0 ** -np.arange(1, 27)
        marks = [np.linspace(0, 1, 21), near, 1 - near, eta * (1 - near), eta + (1 - eta) * near]
        self.marks = np.concatenate([*marks, [eta]])
        self.mesh, self.starts = [0.0], [(0.0, 0.0)]  # I and w at each mesh point
        self.forces, self.impulses = np.empty((0, order)), np.empty((0, order + 1))

    def reach(self, t: float) -> bool:
        if t > MOST_ELEMENTS * max(1, self.b**0.5):
            return False
        while self.mesh[-1] < t and len(self.mesh) < MOST_ELEMENTS:
            self._advance()
        return self.mesh[-1] >= t

    def state(self, t: float) -> tuple[Any, Any]:
        """Force, displacement, velocity and rate, and what rounding may have done to them."""
        n = max(0, int(np.searchsorted(self.mesh, t)) - 1)
        half, force, (impulse, w) = (
            (self.mesh[n + 1] - self.mesh[n]) / 2,
            self.forces[n],
            self.starts[n],
        )
        u = (t - self.mesh[n]) / half - 1
        drift = (1 - impulse / self.b) * (t - self.mesh[n])
        values = [
            legendre.legval(u, force),
            w + drift - half**2 * legendre.legval(u, self.twice @ force) / self.b,
            1 - legendre.legval(u, self.impulses[n]) / self.b,
            legendre.legval(u, legendre.legder(force)) / half,
        ]
        size = 1e-14 * max(abs(impulse), half * np.abs(force).sum())
        rounding = [30 * size / half, size, max(size / self.b, 1e-15), 1e3 * size / half**2]
        return np.array(values), np.array(rounding) + np.abs(force[-1]) * np.array([1, 0, 0, 0])

    def _advance(self) -> None:
        start, (impulse, w) = self.mesh[-1], self.starts[-1]
        passed = self.echoes <= start
        graded = np.maximum(self.finest, (self.ratio - 1) * (start - self.echoes))[passed]
        ahead = self.echoes[~passed]
        # A P or S echo is felt before it comes, since the kernel has a branch point there.
        nearing = np.maximum(self.heralds[~passed], (1 - 1 / self.ratio) * (ahead - start))
        longest = min(max(0.2, start / 20), max(1, self.b**0.5))
        end = min([start + min(*graded, *nearing, longest), *ahead[:1]])
        half = (end - start) / 2
        gained = half * self.once
        matrix = half**2 / self.b * legendre.legval(self.radau, self.twice).T
        right = w + (1 - impulse / self.b) * half * (self.radau + 1)
        for row, u in enumerate(self.radau):
            elapsed = half * (u + 1)
            x, weights = self._rule((elapsed + start - np.array(self.mesh)) / 2)
            inside = 2 * x < elapsed
            now = legendre.legval(u, gained)
            then = legendre.legvander(u - 2 * x[inside] / half, len(gained) - 1) @ gained
            matrix[row] += weights[inside] @ (now - then) + weights[~inside].sum() * now
            earlier = self._impulse(start, 2 * x[~inside] - elapsed)
            right[row] -= weights[~inside] @ (impulse - earlier)
        force = np.linalg.solve(matrix, right)
        drop = half**2 / self.b * (self.twice @ force).sum()
        self.forces = np.vstack([self.forces, force])
        self.impulses = np.vstack([self.impulses, gained @ force])
        self.impulses[-1, 0] += impulse
        self.starts.append((self.impulses[-1].sum(), w + 2 * half * (1 - impulse / self.b) - drop))
        self.mesh.append(end)

    def _impulse(self, start: float, ago: Any) -> Any:
        mesh, values = np.array(self.mesh), np.zeros_like(ago)
        begun = ago < start
        n = np.clip(np.searchsorted(mesh, start - ago[begun]) - 1, 0, len(mesh) - 2)
        u = 2 * (start - mesh[n] - ago[begun]) / (mesh[n + 1] - mesh[n]) - 1
        values[begun] = legendre.legval(u, self.impulses[n].T, tensor=False)
        return values

    def _rule(self, kinks: Any) -> tuple[Any, Any]:
        """x and dmu / 8x, on pieces within which the delayed impulse is one polynomial."""
        edges = np.unique(np.concatenate([self.marks, kinks[kinks < 1]]))
        half = np.diff(edges)[:, None] / 2
        x, dx = (edges[:-1, None] + half * (NODES + 1)).ravel(), (half * WEIGHTS).ravel()
        alpha, beta = np.sqrt(self.eta**2 - x**2 + 0j), np.sqrt(np.abs(1 - x**2))
        rayleigh = (1 - 2 * x**2) ** 2 + 4 * x**2 * alpha * beta
        density = 2 / np.pi * (alpha / np.where(alpha == 0, 1, rayleigh)).real
        x = np.append(x, self.pole)
        return x, np.append(density * dx, self.residue) / (8 * x)


def _echoes(crossings: Any, scale: float) -> tuple[Any, Any, Any]:
    """The times of the echoes that matter, and the shortest elements after and before each."""
    counts = np.array(list(product(range(6), range(4), range(32))))
    sizes, powers = np.prod(np.power(ECHO_SIZES, counts), axis=1), 1.5 * counts[:, :2].sum(axis=1)
    finest = scale * np.maximum((1e-13 / sizes) ** (1 / (powers + 2)), 1e-7)
    order = np.argsort(counts @ crossings)
    order = order[finest[order] < 0.5 * scale]
    return (counts @ crossings)[order], finest[order], np.where(powers, finest, np.inf)[order]
