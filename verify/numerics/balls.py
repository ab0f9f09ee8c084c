"""Small tools for Arb's balls: a midpoint and a radius that covers every error so far."""

import math
from collections.abc import Callable
from typing import Any

from flint import acb, arb, ctx
from mpmath import mp, mpf

# Arb's stubs leave out many methods, so balls are typed loosely.
Ball = Any
Curve = Callable[[Ball], Ball]

NAN: Ball = acb(arb.nan())


def precision(bits: float) -> Any:
    return ctx.workprec(int(bits))


def size(x: Ball) -> Ball:
    return abs(x.mid()).mid()


def log2(x: Ball) -> float:
    """Of the midpoint's magnitude, which may lie far outside the range of a float."""
    magnitude = size(x)
    return -math.inf if magnitude == 0 else float(magnitude.log()) / math.log(2)


def widened(x: Ball, error: Ball) -> Ball:
    """`x` with a larger radius. A real ball stays real."""
    margin = arb(0, error.abs_upper())
    return acb(x.real + margin, 0 if x.imag.is_zero() else x.imag + margin)


def may_vanish(x: Ball) -> bool:
    return bool(x.contains(0))


def is_real(x: Ball) -> bool:
    return may_vanish(x.imag)


def to_mpf(exact: Ball) -> mpf:
    mantissa, exponent = map(int, exact.man_exp())
    with mp.workprec(max(mantissa.bit_length(), 53)):
        return mpf((mantissa, exponent))
