"""Gauss-Legendre rules in gmpy2's numbers, at the working precision."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import gmpy2
from gmpy2 import mpfr

Rule = Sequence[tuple[Any, Any]]  # nodes, each with its weight


def precision(digits: float) -> Any:
    """A context for `with`."""
    return gmpy2.context(precision=math.ceil(3.33 * digits))


@lru_cache(maxsize=64)
def _legendre(n: int, bits: int) -> Rule:
    rule = []
    with gmpy2.context(precision=bits + 20):
        for k in range(n):
            x = mpfr(math.cos(math.pi * (k + 0.75) / (n + 0.5)))
            for _ in range(bits.bit_length()):
                before, value = mpfr(1), x
                for j in range(2, n + 1):
                    before, value = value, ((2 * j - 1) * x * value - (j - 1) * before) / j
                slope = n * (x * value - before) / (x * x - 1)
                x -= value / slope
            rule.append(((1 + x) / 2, 1 / ((1 - x * x) * slope**2)))
    return rule


def gauss(n: int, start: Any, end: Any) -> Rule:
    bits = 128 * math.ceil(gmpy2.get_context().precision / 128)
    return [(start + (end - start) * x, (end - start) * w) for x, w in _legendre(n, bits)]
