"""Laplace inversion by a windowed Fourier series on the Bromwich line.

The window is the integral of a Kaiser-like bump, so a singularity at a distance d from t leaves an
error that falls like exp(-cutoff d / 2). What the top of the band still adds gives the error.
"""

import itertools
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar

import gmpy2
import numpy as np
from gmpy2 import mpc, mpfr

from elastoproof.reference.gauss import precision
from elastoproof.reference.rigid_disc.arrays import exp, rounded, sqrt
from elastoproof.reference.rigid_disc.state import State

SAFETY = 30  # a logarithmic cusp spreads over many octaves, and the top band sees one
ECHO_FREQUENCY = 8  # the band must reach this to notice the waves that cross the disc
MOST_SAMPLES = 24_000


@dataclass(frozen=True)
class Ground(ABC):
    """The half-space under the disc, in the Laplace domain."""

    nu: Fraction
    digits: int  # that its values can support
    added_mass: Fraction
    period: ClassVar[int] = 6  # of the series, in units of the latest time that it serves
    earliest: ClassVar[float] = 0  # the first time that its frequencies resolve

    @abstractmethod
    def stiffness(self, s: Any) -> tuple[Any, float]:
        """K(s) - added_mass s^2 at equally spaced s, and its relative error."""

    @abstractmethod
    def affordable(self, s: Any, count: int) -> bool:
        """Whether `count` samples, up to `s`, take no more than some seconds."""


class Inversion:
    """The bonded motion of a body with the mass ratio b."""

    def __init__(self, ground: Ground, b: Fraction) -> None:
        self._ground, self._b, self.earliest = ground, b, ground.earliest
        self._precision = ground.digits * (1 + 1 / ground.period) + 5
        self._echoes_over = 15 * ground.digits  # each decade of their decay takes less than 15
        self._samples: dict[tuple[int, int], tuple[Any, Any]] = {}

    def at(self, t: Any, enough: Any) -> State:
        """The state at t > 0, refined until `enough(state)` or until that costs too much."""
        with precision(self._precision):
            level, state = math.ceil(gmpy2.log2(t)), State.unknown()
            sigma, step = _line(self._ground, level)
            least = min(ECHO_FREQUENCY, math.inf if t < self._echoes_over else 12 / self._b**0.5)
            terms, noise = np.empty((4, 0), object), np.zeros(4)
            phase = gmpy2.exp(sigma * t) * step / gmpy2.const_pi()
            turn = gmpy2.exp(mpc(0, step * t))
            for block in itertools.count():
                count = _edge(block + 1)
                top = mpc(sigma, count * step)
                if count > MOST_SAMPLES or not self._ground.affordable(top, count):
                    break
                samples, doubt = self._block(level, block)
                phases = np.multiply.accumulate([phase] + [turn] * samples.shape[1])
                terms, phase = np.hstack([terms, samples * phases[:-1]]), phases[-1]
                noise = noise + doubt * abs(phase)
                if block == 0:  # the motion one period later, which is aliased onto t
                    size = 200 * np.abs(samples).sum(axis=1) * step / gmpy2.const_pi()
                    noise = noise + size * gmpy2.exp(-2 * gmpy2.const_pi() * sigma / step)
                if count >= 4 * self._ground.period**1.5 and top.imag >= least:
                    state = state.or_better(self._sum(terms, noise))
                    if enough(state) or np.all(state.errors[:3] < 3 * noise[:3]):
                        break
            return state

    def _sum(self, terms: Any, noise: Any) -> State:
        count, bits = terms.shape[1], gmpy2.get_context().precision
        # A sharper bump than the band can use would only spread the singularities further.
        limit = 2.31 * self._ground.digits * (1 + 1 / self._ground.period)
        best = State.unknown()
        for sharpness in (limit, 0.6 * limit, 0.3 * limit):
            window, top = _windows(count, sharpness, bits)
            values = np.array([total.real for total in terms @ window])
            floor = np.abs(terms[:, :8]).sum(axis=1) * gmpy2.exp(-mpfr(sharpness))
            errors = SAFETY * np.abs(terms @ top) + floor + noise
            if not np.any(errors < best.errors):
                break
            best = best.or_better(State(values, errors))
        return best

    def _block(self, level: int, block: int) -> tuple[Any, Any]:
        """The four transforms, and the summed size of their errors."""
        if (level, block) not in self._samples:
            s, stiffness, error = _stiffness(self._ground, level, block)
            b, moving = rounded(self._b), rounded(self._b + self._ground.added_mass)
            displacement = b / (stiffness + moving * s**2)
            force = b / moving * stiffness * displacement
            samples = np.array([force, displacement, s * displacement, s * force])
            change = error * np.abs(force * displacement / b)
            doubt = [(change * np.abs(s) ** n).sum() for n in (2, 0, 1, 3)]
            if block == 0:
                samples[:, 0] /= 2
            self._samples[level, block] = samples, np.array(doubt) * [b, moving / b, moving / b, b]
        return self._samples[level, block]


def _edge(block: int) -> int:
    return round(4 * 2 ** (block / 2)) if block else 0


def _line(ground: Ground, level: int) -> tuple[Any, Any]:
    """Re s, which damps the aliases, and the spacing of Im s."""
    period = ground.period * mpfr(2) ** level
    return gmpy2.floor(2.31 * ground.digits + 1) / period, 2 * gmpy2.const_pi() / period


@lru_cache(maxsize=2048)
def _stiffness(ground: Ground, level: int, block: int) -> tuple[Any, Any, float]:
    sigma, step = _line(ground, level)
    s = np.array([mpc(sigma, j * step) for j in range(_edge(block), _edge(block + 1))])
    return s, *ground.stiffness(s)


@lru_cache(maxsize=128)
def _windows(count: int, sharpness: float, bits: int) -> tuple[Any, Any]:
    """The window, and what it passes beyond a window that is a fifth narrower."""

    def falling(width: int) -> Any:
        x = np.array([mpfr(2 * j + 1) / width - 1 for j in range(width)])
        rest = np.cumsum(exp(sharpness * sqrt(1 - x**2)))[::-1]
        return np.append(rest / rest[0], [mpfr(0)] * (count - width))

    window = falling(count)
    return window, window - falling(4 * count // 5)
