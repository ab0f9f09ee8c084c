"""Fourier integrals of slowly varying amplitudes with delays, by Filon's method."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from elastoproof.solvers.solution import Array

ORDER = 24
NODES, WEIGHTS = leggauss(ORDER)
TO_LEGENDRE = legvander(NODES, ORDER - 1) * WEIGHTS[:, None] * (np.arange(ORDER) + 0.5)
OSCILLATORY = 8.0  # radians over half a panel, from which the upward recurrence is safe

# (low, high) -> the delays, and amplitudes [delay, field, node] in units of each field's size
Spectrum = Callable[[float, float], tuple[Array, Any]]


class Panel(NamedTuple):
    low: float
    high: float
    delay: float
    amplitudes: Any


def nodes(low: float, high: float) -> Array:
    return (low + high) / 2 + (high - low) / 2 * NODES


def resolve(spectrum: Spectrum, low: float, high: float, tolerance: float) -> Iterator[Panel]:
    """Panels that cover (low, high), halved until their polynomials or their rounding suffice."""
    delays, amplitudes = spectrum(low, high)
    sizes = np.abs(amplitudes).max(axis=2) * (high - low)
    tails = np.abs(amplitudes @ TO_LEGENDRE[:, -2:]).max(axis=2) * (high - low)
    if np.any(tails > tolerance + 1e-11 * sizes) and high - low > 1e-6 * high:
        yield from resolve(spectrum, low, (low + high) / 2, tolerance)
        yield from resolve(spectrum, (low + high) / 2, high, tolerance)
        return
    for delay, amplitude, size in zip(delays, amplitudes, sizes, strict=True):
        if size.max() > tolerance / 100:
            yield Panel(low, high, delay, amplitude)


class Inverse:
    """t -> (1/pi) Re of the integral of each amplitude times exp(i omega (t - delay))."""

    def __init__(self, panels: Iterable[Panel]) -> None:
        low, high, self.delays, amplitudes = map(np.array, zip(*panels, strict=True))
        self._middle, self._half = (low + high) / 2, (high - low) / 2
        amplitudes = amplitudes * self._half[:, None, None] / np.pi
        self._weighted = amplitudes * WEIGHTS
        legendre = amplitudes @ TO_LEGENDRE * 2 * 1j ** np.arange(ORDER)
        self._legendre = np.ascontiguousarray(legendre.transpose(1, 2, 0))

    def __call__(self, t: float) -> Array:
        lag = t - self.delays
        z, carrier = self._half * lag, np.exp(1j * self._middle * lag)
        slow = np.abs(z) < OSCILLATORY
        waves = carrier[slow, None] * np.exp(1j * z[slow, None] * NODES)
        total = np.einsum("pfn,pn->f", self._weighted[slow], waves)
        moments = _spherical_bessel(np.where(slow, OSCILLATORY, z)) * np.where(slow, 0, carrier)
        return (total + self._legendre.reshape(len(total), -1) @ moments.ravel()).real


def _spherical_bessel(z: Array) -> Array:
    j, inverse = np.empty((ORDER, len(z))), 1 / z
    j[0] = np.sin(z) * inverse
    j[1] = (j[0] - np.cos(z)) * inverse
    for n in range(1, ORDER - 1):
        j[n + 1] = (2 * n + 1) * inverse * j[n] - j[n - 1]
    return j
