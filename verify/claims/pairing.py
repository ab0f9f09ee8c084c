"""A kernel integrated against smooth test functions, however narrow its peak."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import sympy as sp
from mpmath import mp, mpf

from elastoproof.verify.numerics import Unsettled

MOMENTS = range(4)
SHARPNESS = 6  # the test functions are below 1e-15 at the ends of their interval

Kernel = Callable[[sp.Rational], Any]  # of the distance from the centre, with its sign


class NotIntegrable(Exception):
    """The kernel has a singularity with no finite integral."""


class Pairing(NamedTuple):
    value: Any
    error: Any


def test_function(j: int, s: Any, exp: Callable[[Any], Any] = sp.exp) -> Any:
    """Number j, for -1 < s < 1."""
    return s**j * exp(-((SHARPNESS * s) ** 2))


def pair(kernel: Kernel, width: sp.Rational, peak: sp.Rational, step: float) -> list[Pairing]:
    """The integrals over -width < s < width, for a kernel that varies on no scale below `peak`.

    The trapezoidal rule in u, with s = peak exp(u - exp(-u)), treats every scale alike.
    Mirrored nodes cancel an odd singularity exactly.
    """
    rows: list[list[Any]] = []
    u = -3.4
    while (s := sp.Rational(float(peak) * math.exp(u - math.exp(-u)))) < width:
        right, left = kernel(s), kernel(-s)
        if not rows:
            _look_closer(kernel, s, right + left)
        weight, at = step * mpf(s) * (1 + math.exp(-u)), mpf(s / width)
        both = (right + left, right - left)
        rows.append([weight * both[j % 2] * test_function(j, at, mp.exp) for j in MOMENTS])
        u += step
    return [_summed(terms) for terms in zip(*rows, strict=True)]


def _summed(terms: tuple[Any, ...]) -> Pairing:
    total, size = mp.fsum(terms), mp.fsum(terms, absolute=True)
    coarse = abs(total - 2 * mp.fsum(terms[::2]))
    # On a smooth kernel, halving the step squares the relative error.
    smooth = coarse < size / 1000
    return Pairing(total, (coarse**2 / size if smooth else size) + size * 1e-15)


def _look_closer(kernel: Kernel, innermost: sp.Rational, there: Any) -> None:
    """Refuse a kernel with weight inside the innermost node."""
    s = innermost / 10**40
    closer = abs(kernel(s) + kernel(-s))
    if closer <= 1e6 * abs(there) or closer * mpf(innermost) < 1e-14:
        return
    if there and closer * mpf(s) > abs(there) * mpf(innermost) / 10:
        raise NotIntegrable
    raise Unsettled("the peak is too narrow to integrate")
