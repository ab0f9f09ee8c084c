"""Quadrature of the three displacements at once, in gmpy2's numbers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count, pairwise
from typing import Any

import gmpy2
from gmpy2 import mpfr

from elastoproof.reference.gauss import Rule, gauss

Vector = Sequence[Any]

LEVELS = 8  # of the tanh-sinh rule


def total(vectors: Iterable[Vector]) -> Vector:
    return [sum(column) for column in zip([0, 0, 0], *vectors, strict=True)]


def scaled(factor: Any, vector: Vector) -> Vector:
    return [factor * part for part in vector]


def distance(one: Vector, other: Vector) -> Any:
    return max(abs(x - y) for x, y in zip(one, other, strict=True))


def integrate(function: Callable[[Any], Vector], rule: Rule) -> Vector:
    return total(scaled(weight, function(node)) for node, weight in rule)


def logarithmic(n: int, low: Any, high: Any) -> Rule:
    """Gauss's rule in log(x)."""
    nodes = [(gmpy2.exp(u), w) for u, w in gauss(n, gmpy2.log(low), gmpy2.log(high))]
    return [(x, x * w) for x, w in nodes]


def graded(n: int, top: Any, ratio: int, level: int, innermost: bool) -> Rule:
    """One panel of (0, top), `level` steps down. The innermost reaches 0, in sqrt(x)."""
    high = top / ratio**level
    if innermost:
        return [(high * v * v, 2 * high * v * w) for v, w in gauss(n, 0, 1)]
    return logarithmic(n, high / ratio, high)


def toward_zero(panel: Callable[[int, bool], Vector], tolerance: Any, levels: range) -> Vector:
    """Split the innermost of the `graded` panels until, at one of `levels`, it changes nothing.

    Give it complex sums: a real part alone can hide a singularity until the panel reaches it.
    """
    outer, rest = [], panel(0, True)
    for level in range(levels.stop):
        outer.append(panel(level, False))
        whole, rest = rest, panel(level + 1, True)
        if level in levels and distance(whole, total([outer[-1], rest])) <= tolerance:
            break
    return total([*outer, rest])


def tanh_sinh(
    function: Callable[[Any], Vector], cuts: Sequence[Any], digits: int, size: Any
) -> Vector:
    """The integral over the pieces between `cuts`, at which it may grow like 1/sqrt."""
    tolerance = size * mpfr(10) ** -digits
    pieces = [(a, b) for a, b in pairwise(cuts) if b - a > abs(b) * mpfr(10) ** (-2 * digits)]
    return total(_tanh_sinh(function, a, b, digits, tolerance) for a, b in pieces)


def _tanh_sinh(
    function: Callable[[Any], Vector], a: Any, b: Any, digits: int, tolerance: Any
) -> Vector:
    closest, estimate = max(abs(a), abs(b)) * mpfr(10) ** (-2 * digits - 4), total([])
    for level in range(LEVELS):
        step = mpfr(2) ** -(level + 1)
        terms = [scaled(0.5, estimate)]
        for end, inward in ((a, 1), (b, -1)):
            for u in count(1 if level or inward < 0 else 0, 2 if level else 1):
                share = 1 / (1 + gmpy2.exp(3 * gmpy2.sinh(u * step)))
                if (b - a) * share < closest:
                    break
                weight = 3 * step * (b - a) * gmpy2.cosh(u * step) * share * (1 - share)
                terms.append(scaled(weight, function(end + inward * (b - a) * share)))
                if share < 1e-6 and max(map(abs, terms[-1])) < tolerance / 1000:
                    break
        before, estimate = estimate, total(terms)
        if level and distance(before, estimate) <= tolerance:
            break
    return estimate
