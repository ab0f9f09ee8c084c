"""A kernel integrated against smooth test functions, however narrow its peak."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import sympy as sp
from mpmath import mp, mpf

from elastoproof.verify.numerics import Undefined, Unsettled

MOMENTS = range(4)
SHARPNESS = 6  # the test functions are below 1e-15 at the ends of their interval

Kernel = Callable[[sp.Rational], Any]  # of the distance from the centre, with its sign


class NotIntegrable(Exception):
    """The kernel has a singularity with no finite integral."""


class Pairing(NamedTuple):
    value: Any
    error: Any


def bump(j: int, s: Any, exp: Callable[[Any], Any] = sp.exp) -> Any:
    """Test function number j, for -1 < s < 1."""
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
        rows.append([weight * both[j % 2] * bump(j, at, mp.exp) for j in MOMENTS])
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
    distances = [innermost / 10**decades for decades in (0, 20, 40)]
    heights = [abs(there), *(abs(kernel(s) + kernel(-s)) for s in distances[1:])]
    weights = [height * mpf(s) for height, s in zip(heights, distances, strict=True)]
    try:
        heights.append(abs(kernel(sp.S.Zero)))
    except (Undefined, Unsettled):
        if all(0 < outer / 10 < inner for outer, inner in pairwise(weights)):
            raise NotIntegrable from None
    if max(heights) > 1e6 * heights[0] and max(heights) * mpf(innermost) > 1e-14:
        raise Unsettled("the peak is too narrow to integrate")
