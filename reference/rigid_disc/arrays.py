"""NumPy arrays of gmpy2's numbers, which are ten times quicker than mpmath's."""

import math
from fractions import Fraction
from itertools import accumulate
from operator import mul
from typing import Any

import flint
import gmpy2
import numpy as np
from gmpy2 import mpc, mpfr
from mpmath import mp

from elastoproof.reference.gauss import gauss

sqrt, exp = np.frompyfunc(gmpy2.sqrt, 1, 1), np.frompyfunc(gmpy2.exp, 1, 1)


def working_digits() -> int:
    return int(gmpy2.get_context().precision / 3.33)


def rounded(number: Fraction) -> Any:
    return mpfr(gmpy2.mpq(number.numerator, number.denominator))


def to_mpmath(number: Any) -> Any:
    mantissa, exponent = mpfr(number).as_mantissa_exp() if number else (0, 0)
    return mp.mpf((int(mantissa), int(exponent)))


def to_hardware(values: Any) -> Any:
    """An array of complex long doubles."""
    high = np.array([complex(z) for z in values])
    low = np.array([complex(z - h) for z, h in zip(values, high.tolist(), strict=True)])
    return high.astype(np.clongdouble) + low


def from_hardware(values: Any) -> Any:
    """An array of complex doubles or long doubles, with every bit."""
    high = values.astype(complex)
    low = (values - high).astype(complex)
    return np.array([mpc(h) + mpc(l) for h, l in zip(high.tolist(), low.tolist(), strict=True)])


def power_sums(first: Any, ratio: Any, count: int) -> Any:
    """The sum of first * ratio^j for each j below `count`, as one product of Arb's matrices."""
    width = math.isqrt(count) + 1
    with flint.ctx.workprec(gmpy2.get_context().precision + 16):
        first, ratio = (np.array([_to_arb(z) for z in array]) for array in (first, ratio))
        near = list(accumulate([ratio] * (width - 1), initial=ratio**0, func=mul))
        far = list(accumulate([near[-1] * ratio] * (count // width), initial=first, func=mul))
        left, right = (flint.acb_mat([list(row) for row in rows]) for rows in (far, near))
        sums = (left * right.transpose()).entries()[:count]
    return np.array([mpc(_from_arb(z.real), _from_arb(z.imag)) for z in sums])


def _to_arb(z: Any) -> Any:
    parts = (x.as_mantissa_exp() for x in (z.real, z.imag))
    return flint.acb(*(flint.arb((int(mantissa), int(exponent))) for mantissa, exponent in parts))


def _from_arb(x: Any) -> Any:
    mantissa, exponent = x.mid().man_exp()
    return mpfr(int(mantissa)) * mpfr(2) ** int(exponent)


def panel(size: int, start: Any, end: Any) -> tuple[Any, Any]:
    """Gauss's nodes and weights on a straight line."""
    nodes, weights = np.array(gauss(size, start, end)).T
    return nodes, weights


def joined(rules: list[tuple[Any, Any]]) -> tuple[Any, Any]:
    nodes, weights = map(np.concatenate, zip(*rules, strict=True))
    return nodes, weights
