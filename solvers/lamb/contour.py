"""The load's side of the integral over plane waves: nodes x, and weights that hold K_n(x).

K_n(x) is the n-th harmonic of the load's projection on a line through the receiver. It is
analytic on (0, |r - a|) and on (|r - a|, r + a), so both pieces are pushed into Im x < 0, away
from every front and from the Rayleigh pole, which lie on or above the real axis:

        0 . . . . . . . |r - a| . . . . . r + a
                           |                |      inner - outer on the left, outer on the right
                           +----------------+      outer
                           |                       inner
        +------------------+                       inner

The way back to 0 along the imaginary axis adds nothing to the real part. The same nodes serve
every depth and time.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from elastoproof.solvers.solution import Array
from elastoproof.solvers.static import panels

Complex = NDArray[Any]

TOLERANCE = 1e-14
RATIO = 16.0  # of the two ends of a panel
GAIN = 1.94  # a node divides a panel's error by exp(GAIN), for singularities at right angles
NEGLIGIBLE = 1e-18  # a length, beside the larger of r and a
ACROSS = 13  # nodes on a horizontal side

# The midpoint rule in an angle psi: a root that is not an end lies half a length away or more.
_PSI = (np.arange(18) + 0.5) * (np.pi / 36)
_SIN2, _COS2 = np.sin(_PSI) ** 2, np.cos(_PSI) ** 2


class Contour(NamedTuple):
    """The harmonic n of a response M is the real part of the sum of weights[n] M(m), m = i x."""

    m: Complex
    weights: Complex


gauss = cache(panels.gauss)


@lru_cache(maxsize=64)
def contour(a: float, r: float) -> Contour:
    unit = max(a, r)
    if unit == 0:
        return Contour(np.zeros(1, complex), np.array([[1], [0], [0]], complex))
    a, r = (length / unit if length > NEGLIGIBLE * unit else 0.0 for length in (a, r))
    x, weights = zip(*_sides(a, r), strict=True)
    phases = 2 * np.array([[1], [1j], [-1]])
    return Contour(1j * unit * np.concatenate(x), phases * np.concatenate(weights, axis=1))


def _sides(a: float, r: float) -> Iterator[tuple[Complex, Complex]]:
    near, width = abs(r - a), 2 * min(a, r)
    along, spacing = gauss(ACROSS)
    # Inside the disc the kernel falls like a square root, so the small scales matter less.
    power = 0.5 if r < a else 0.0
    if width:
        depth, weight = _ray(0, width, min(1, width) ** power, 1.0)
        yield near - 1j * depth, 1j * weight * _inner_minus_outer(a, r, -1j * depth)
        yield r + a - 1j * depth, 1j * weight * _outer(a, r, 1j * depth)
        gap = width * (along + 1j)
        yield r + a - gap, width * spacing * _outer(a, r, gap)
    if near > width:
        depth, weight = _ray(width, near, 1.0, power)
        yield near - 1j * depth, 1j * weight * _inner(a, r, width + 1j * depth)
    if near:
        back = near * along + 1j * max(near, width)
        yield near - back, near * spacing * _inner(a, r, width + back)


def _ray(low: float, high: float, share: float, power: float) -> tuple[Array, Array]:
    """Gauss panels in log(depth). The scale d holds at most share (d / high)^power of the sum."""
    nodes, weights = [], []
    top = high
    while top > max(low, NEGLIGIBLE * high) and share > TOLERANCE:
        bottom = max(low, top / RATIO)
        along, spacing = gauss(1 + math.ceil(math.log(share / TOLERANCE) / GAIN))
        nodes.append(bottom * (top / bottom) ** along)
        weights.append(nodes[-1] * spacing * math.log(top / bottom))
        top, share = bottom, share / RATIO**power
    if top > low and share > TOLERANCE:  # in sqrt(depth), for the kernel of a point force
        along, spacing = gauss(8)
        nodes.append(top * along**2)
        weights.append(2 * top * along * spacing)
    return np.concatenate(nodes), np.concatenate(weights)


# K_n(x) = 2 / (pi a)^2 times the integral of T_n(y / r) sqrt(a^2 - (x - y)^2) / sqrt(r^2 - y^2)
# between two of the four roots. `gap` is r + a - x.


def _inner(a: float, r: float, gap: Complex) -> Complex:
    if r > a:
        to_r = gap[:, None] - 2 * a * _SIN2
        density = 8 * _SIN2 * _COS2 / (np.pi * np.sqrt(to_r * (2 * r - to_r)))
        return _harmonics(density, 1 - to_r / r)
    to_rim = gap[:, None] - 2 * r * _COS2
    return _harmonics(2 * np.sqrt(to_rim * (2 * a - to_rim)) / (np.pi * a**2), _SIN2 - _COS2)


def _outer(a: float, r: float, gap: Complex) -> Complex:
    length = gap[:, None]
    to_r, to_rim = length * _COS2, length * _SIN2
    return _period(a, length, to_rim * (2 * a - to_rim), to_r * (2 * r - to_r), 1 - to_r / r)


def _inner_minus_outer(a: float, r: float, offset: Complex) -> Complex:
    """At x = |r - a| + offset, between the two roots that meet at offset = 0."""
    length, side = offset[:, None], 1 if r > a else -1
    to_r, to_rim = -side * length * _SIN2, side * length * _COS2
    chord, circle = to_rim * (2 * a - to_rim), to_r * (2 * r - to_r)
    return _period(a, length, chord, circle, side * (1 - to_r / r))


def _period(a: float, length: Complex, chord: Complex, circle: Complex, cosine: Complex) -> Complex:
    scale = 2 * length * np.sqrt(_SIN2 * _COS2) / (np.pi * a**2)
    return _harmonics(scale * np.sqrt(chord) / np.sqrt(circle), cosine)


def _harmonics(density: Complex, cosine: Complex | Array) -> Complex:
    return np.array([density, density * cosine, density * (2 * cosine**2 - 1)]).mean(axis=-1)
