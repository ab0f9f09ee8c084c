"""A quadrature rule for the slowness measure: the branch cut of H, and its Rayleigh residue."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpfr

from elastoproof.reference.rigid_disc.arrays import joined, panel, rounded, sqrt, working_digits

Density = Callable[..., Any]  # of x, the root of its distance from the upper end, and the ends


def p_slowness(nu: Fraction) -> Any:
    return gmpy2.sqrt(rounded((1 - 2 * nu) / (2 * (1 - nu))))


def rayleigh_pole(eta: Any) -> tuple[Any, Any]:
    """The Rayleigh slowness, and the mass that its residue puts there."""
    # Rayleigh's cubic in v = 1 / x^2 is concave on (0, 1), so Newton's method climbs to its root.
    v, linear, constant = mpfr(0), 24 - 16 * eta**2, 16 * (1 - eta**2)
    for _ in range(gmpy2.get_context().precision.bit_length() + 6):
        v -= (((v - 8) * v + linear) * v - constant) / ((3 * v - 16) * v + linear)
    x = 1 / gmpy2.sqrt(v)
    alpha, beta = gmpy2.sqrt(x**2 - eta**2), gmpy2.sqrt(x**2 - 1)
    slope = 4 * x**3 * (alpha / beta + beta / alpha) + 8 * x * (alpha * beta + 1 - 2 * x**2)
    return x, 2 * alpha / slope


def rule(nu: Fraction, frequency: Any, reach: Any = 1) -> tuple[Any, Any]:
    """Nodes x and masses, for exp(-2i frequency x) up to x = `reach` and for 1 / x beyond.

    The first node is the Rayleigh pole.
    """
    eta = p_slowness(nu)
    pole, residue = rayleigh_pole(eta)
    pieces = [(np.array([pole]), np.array([residue]))]
    for density, low, high in ((_below_p, mpfr(0), eta), (_above_p, eta, mpfr(1))):
        if high > low:
            on = partial(_panel, density, low, high, gmpy2.get_context().precision)
            pieces += _panels(on, frequency, reach)
    return joined(pieces)


def _below_p(x: Any, root: Any, low: Any, eta: Any) -> Any:
    alpha = root * sqrt(eta + x)
    return alpha / ((1 - 2 * x**2) ** 2 + 4 * x**2 * alpha * sqrt(1 - x**2))


def _above_p(x: Any, root: Any, eta: Any, high: Any) -> Any:
    beta, gap = root * sqrt(1 + x), x**2 - eta**2
    return 4 * x**2 * gap * beta / ((1 - 2 * x**2) ** 4 + 16 * x**4 * gap * beta**2)


@lru_cache(maxsize=2048)
def _panel(
    density: Density, low: Any, high: Any, bits: int, size: int, start: Any, end: Any
) -> tuple[Any, Any]:
    """x = high - (high - low) (1 - u)^2 takes the square root out of the upper end."""
    u, du = panel(size, start, end)
    x, root = low + (high - low) * u * (2 - u), gmpy2.sqrt(high - low) * (1 - u)
    return x, density(x, root, low, high) * du * (1 - u) * (4 * (high - low) / gmpy2.const_pi())


def _panels(on: Callable[..., Any], frequency: Any, reach: Any) -> Iterator[tuple[Any, Any]]:
    """Halve each panel until it resolves the density, whose leaky poles may lie very close."""
    digits = working_digits()
    size = 8 * (digits // 8 + 1)
    stack = [(mpfr(0), mpfr(1))]
    while stack:
        start, end = stack.pop()
        middle = (start + end) / 2
        x, mass = on(size, start, end)
        least, most = sorted(x[[0, -1]])
        radians = 2 * frequency * (most - least) if least < reach else 0
        if radians < 2.5 * size and (most < 2 * reach or most < 3 * least):
            halves = on(size, start, middle)[1].sum() + on(size, middle, end)[1].sum()
            if abs(halves - mass.sum()) < mpfr(10) ** (2 - digits) * most:
                yield (x, mass) if radians < 0.4 * size else on(3 * size, start, end)
                continue
        stack += [(start, middle), (middle, end)]
