"""The load histories, and two ways to convolve them with a step response."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import gmpy2
from gmpy2 import mpc, mpfr

from elastoproof.problems.keys import Case
from elastoproof.reference.gauss import gauss
from elastoproof.reference.lamb import quadrature as quad
from elastoproof.reference.lamb.quadrature import Vector
from elastoproof.reference.lamb.setting import Setting

Response = Callable[[Any], Vector]
Convolution = Callable[[Setting, Response, Any, Any, Any], Vector]

RATIO = 4


class Piece(NamedTuple):
    """The load's slope is analytic here, and stays moderate within `height` of the real axis."""

    start: Any
    end: Any
    slope: Callable[[Any], Any]
    height: Any = math.inf


def corners(case: Case) -> tuple[tuple[Fraction, Fraction], ...]:
    """The pairs (t, f) of a history of straight lines, or the two ends of a half-sine."""
    zero, one = Fraction(0), Fraction(1)
    if case["history"] == "samples":
        return case["samples"]
    if case["history"] in ("ramp", "half-sine"):
        return (zero, zero), (case["duration"], one if case["history"] == "ramp" else zero)
    return ((zero, one),)


def response(case: Case, at: Setting, step: Response, convolve: Convolution) -> Vector:
    """The response to the history of `case`."""
    speed = gmpy2.sqrt(mpfr(case["G"] / case["rho"]))
    start, jump = corners(case)[0]
    t = speed * mpfr(case["t"])
    if case["t"] == math.inf:
        return quad.scaled(mpfr(corners(case)[-1][1]), step(t))
    if case["history"] == "ricker":
        square = (gmpy2.const_pi() * mpfr(case["frequency"] * case["delay"])) ** 2
        jump = (1 - 2 * square) * gmpy2.exp(-square)
    parts = [quad.scaled(mpfr(jump), step(speed * mpfr(case["t"] - start)))] if jump else []
    for piece in _pieces(case, speed, at.digits):
        low, high = max(t - piece.end, at.fronts[0]), t - piece.start
        if low < high:
            integrand = partial(_acting, step, piece, t)
            parts.append(convolve(at, integrand, low, high, piece.height))
    return quad.total(parts)


def _acting(step: Response, piece: Piece, t: Any, lag: Any) -> Vector:
    return quad.scaled(piece.slope(t - lag), step(lag))


def _pieces(case: Case, speed: Any, digits: int) -> list[Piece]:
    if case["history"] == "half-sine":
        duration = speed * mpfr(case["duration"])
        rate = gmpy2.const_pi() / duration
        return [Piece(0, duration, lambda time: rate * gmpy2.cos(rate * time))]
    if case["history"] == "ricker":
        rate = gmpy2.const_pi() * mpfr(case["frequency"]) / speed
        delay, reach = speed * mpfr(case["delay"]), math.sqrt(2.31 * (digits + 4)) / rate

        def slope(time: Any) -> Any:
            u = rate * (time - delay)
            return rate * u * (4 * u * u - 6) * gmpy2.exp(-u * u)

        return [Piece(max(0, delay - reach), delay + reach, slope, 1.5 / rate)]
    return [
        _line(speed * mpfr(t0), speed * mpfr(t1), mpfr((f1 - f0) / (t1 - t0)) / speed)
        for (t0, f0), (t1, f1) in pairwise(corners(case))
        if f1 != f0
    ]


def _line(start: Any, end: Any, slope: Any) -> Piece:
    return Piece(start, end, lambda time: slope)


def between_the_fronts(at: Setting, integrand: Response, low: Any, high: Any, _: Any) -> Vector:
    """Along the real axis of time."""
    cuts = [low, *(front for front in at.fronts if low < front < high), high]
    return quad.tanh_sinh(integrand, cuts, at.digits - 1, 1 / at.extent)


def over_the_fronts(at: Setting, integrand: Response, low: Any, high: Any, height: Any) -> Vector:
    """Through the upper half plane of time, where there are no fronts."""
    if low < at.z < high:  # the shear wave's term begins here
        halves = (low, at.z), (at.z, high)
        return quad.total(over_the_fronts(at, integrand, *half, height) for half in halves)
    n, length = 2 + math.ceil(at.digits / 0.84), high - low
    if all(not low - length / 4 < front < high + length / 4 for front in at.fronts):
        before = None
        for nodes in (n // 8 + 1, n // 4 + 1, n // 2 + 1, n, 3 * n // 2, 2 * n):
            straight = quad.integrate(integrand, gauss(nodes, low, high))
            if before and quad.distance(before, straight) <= at.tolerance:
                return straight
            before = straight

    def leg(foot: Any, way: Any, level: int, innermost: bool) -> Vector:
        rule = quad.graded(n, height, RATIO, level, innermost)
        return quad.integrate(integrand, [(foot + way * x, way * w) for x, w in rule])

    height = min(height, length / 2)
    up, down = (
        quad.toward_zero(partial(leg, foot, way), at.tolerance, range(4 * at.digits))
        for foot, way in ((low, mpc(1, 1)), (high, mpc(-1, 1)))
    )
    parts, flat = [up, quad.scaled(-1, down)], length - 2 * height
    panels = math.ceil(flat / (2 * height))
    for index in range(panels):
        ends = (mpc(low + height + flat * i / panels, height) for i in (index, index + 1))
        parts.append(quad.integrate(integrand, gauss(n + 4, *ends)))
    return [part.real for part in quad.total(parts)]
