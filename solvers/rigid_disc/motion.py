"""Force, displacement and velocity of the bonded body, from their Fourier transforms."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any

import numpy as np

from elastoproof.solvers.rigid_disc import edge_waves, filon, harmonic, punch_echoes, slowness
from elastoproof.solvers.rigid_disc.echoes import DIRECT, Echoes, reciprocal
from elastoproof.solvers.solution import Array

TOLERANCE = 2e-10
HIGHEST = 1e26  # frequency
EARLIEST = 1e-16  # time that this frequency resolves
P_APART = 25.0  # omega eta from which the P wave's echoes are kept apart


class Motion:
    """t -> force, displacement and velocity, for the mass ratio b."""

    def __init__(self, contact: str, nu: float, b: float) -> None:
        self.contact, self.nu, self.b = contact, nu, b
        self.eta = slowness.p_slowness(nu)
        self.crossings = 2 * np.array([self.eta, 1, slowness.rayleigh_atom(self.eta)[0]])
        self.impulsive = contact == "exact" and not self.eta
        self.start = self._start()
        # Each is of the order of the field's peak.
        self.sizes = np.array([max(np.sqrt(b), 2, self.start[0] / 4), min(b, np.sqrt(b)) / 4, 1])
        self._inverse = filon.Inverse(self._panels())

    def __call__(self, t: float) -> Array:
        if t > 1e30:
            return np.zeros(3)
        if t < EARLIEST and (t == 0 or self.start[0]):
            return self.start + np.array([0, t * self.start[2], 0])
        return self._inverse(max(t, EARLIEST)) * self.sizes

    def doubt(self, t: float) -> float:
        """What rounding t may do to the force. Under the assumed pressure it has cusps or jumps."""
        if self.contact == "exact" or t == 0 or t > 1e3:
            return 0.0
        if t < 10 * EARLIEST:
            return 0.0 if self.start[0] else abs(self(10 * EARLIEST)[0])
        if np.abs(t - self._inverse.delays).min() > 1e-7 * t:
            return 0.0
        return float(np.ptp([self(t * (1 + shift))[0] for shift in (-2e-15, 0, 2e-15)]))

    def _start(self) -> Array:
        if self.contact == "assumed":
            return np.array([punch_echoes.first_force(self.eta), 0, 1])
        if self.eta:
            return np.array([np.pi / self.eta, 0, 1])
        share = self.b / (self.b + edge_waves.ADDED_MASS)
        return np.array([edge_waves.first_drag() * share**2, 0, share])

    def _panels(self) -> Iterator[filon.Panel]:
        lowest = (punch_echoes if self.contact == "assumed" else edge_waves).LOWEST
        apart = max(lowest, P_APART / self.eta) if self.eta else HIGHEST
        ripples = np.linspace(3, lowest, 120 if self.contact == "assumed" else 7)[1:]
        bands = (
            (self._whole, np.concatenate([[0], _edges(min(1, self.b**-0.5), 3), ripples])),
            (partial(self._split, split_p=False), _edges(lowest, apart)),
            (partial(self._split, split_p=True), _edges(apart, HIGHEST)),
        )
        for spectrum, edges in bands:
            for low, high in pairwise(edges):
                yield from filon.resolve(spectrum, low, high, TOLERANCE)

    def _whole(self, low: float, high: float) -> tuple[Array, Any]:
        s, C = 1j * filon.nodes(low, high), _compliance(self.contact, self.nu, low, high)
        force = self.b / (1 + self.b * s**2 * C)
        fields = [force - self.b * (1 - self.start[2]), C * force, s * C * force]
        return np.zeros(1), np.array([fields]) / self.sizes[:, None]

    def _split(self, low: float, high: float, split_p: bool) -> tuple[Array, Any]:
        s, b = 1j * filon.nodes(low, high), self.b
        ground = _echoes(self.contact, self.nu, low, high, split_p)
        if self.contact == "assumed":
            series = {key: (key == DIRECT) / b + s**2 * C for key, C in ground.items()}
            force = reciprocal(series, TOLERANCE / 1000)
            direct = ground[DIRECT] * force[DIRECT]
        else:
            share = self.start[2]  # of the momentum, that the body keeps at t = 0+
            series = ground | {DIRECT: ground[DIRECT] + b / share * s**2}
            inverse = reciprocal(series, TOLERANCE / 1000 / min(b * high, 1e12))
            force = {key: -((b * s) ** 2) * value for key, value in inverse.items()}
            direct = b * inverse[DIRECT]
            force[DIRECT] = share * ground[DIRECT] * direct
        fields = []
        for key, F in force.items():
            displacement = direct if key == DIRECT else -F / (b * s**2)
            fields.append([F, displacement, s * displacement])
        return np.array(list(force)) @ self.crossings, np.array(fields) / self.sizes[:, None]


def _edges(low: float, high: float) -> Array:
    return np.geomspace(low, high, int(np.ceil(np.log(high / low) / np.log(3))) + 1)


# The ground's part does not depend on the body, so a sweep over the mass computes it once.
@lru_cache(maxsize=4096)
def _compliance(contact: str, nu: float, low: float, high: float) -> Any:
    return harmonic.compliance(contact, nu, filon.nodes(low, high))


@lru_cache(maxsize=1024)
def _echoes(contact: str, nu: float, low: float, high: float, split_p: bool) -> Echoes:
    omega = filon.nodes(low, high)
    if contact == "assumed":
        return punch_echoes.compliance(slowness.p_slowness(nu), omega, split_p)
    return edge_waves.stiffness(nu, omega, split_p)
