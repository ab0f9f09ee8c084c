"""Limits, derivatives and substitutions."""

from functools import lru_cache
from itertools import pairwise
from math import comb, log
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, precision, size, widened
from elastoproof.verify.numerics.estimate import Undefined, Unsettled
from elastoproof.verify.numerics.scope import GUARD_BITS, Scope, symbols_of

JUMPING = (sp.Piecewise, sp.sign, sp.Heaviside, sp.floor, sp.ceiling)
KINKED = (*JUMPING, sp.Abs, sp.Min, sp.Max, sp.re, sp.im, sp.arg, sp.conjugate)


def _placed(x: Any, place: Any, outer: Scope, inner: Scope) -> Scope:
    exact = outer.exactly(place)
    return inner.at(x, outer.constant(place) if exact is None else exact)


def substitution(expr: Any, scope: Scope) -> Ball:
    inner = scope
    for x, place in zip(expr.variables, expr.point, strict=True):
        inner = _placed(x, place, scope, inner)
    return inner.value(expr.expr)


def limit(expr: Any, scope: Scope) -> Ball:
    body, x, place, direction = expr.args
    if place.is_infinite or str(direction) != "+-":
        return _approach(body, x, place, -1 if str(direction) == "-" else 1, scope)
    left, right = (_approach(body, x, place, side, scope) for side in (-1, 1))
    if not left.overlaps(right):
        raise Undefined("the limits from the left and from the right differ")
    return left.union(right)


def _approach(body: Any, x: Any, place: Any, side: int, scope: Scope) -> Ball:
    """Samples so near the limit that no extrapolation, and so no assumed form, is needed."""
    slow = body.has(sp.Integral, sp.Sum, sp.Product)
    values, depths = [], []
    for k, share in enumerate((0.25, 0.5, 0.75, 1, 1.25) if slow else (0.5, 1, 2, 4, 8)):
        bits = int(share * scope.goal)
        # Odd multipliers and both parities, so that no period is in step with the samples.
        large = sp.Integer((3, 5, 7, 11, 13)[k] * 2**bits + k)
        if not x.is_integer:
            large += sp.Rational(k + 1, 7)
        near = sp.sign(place) * large if place.is_infinite else place + side / large
        depths.append(log(int(large)))
        with precision(scope.goal + GUARD_BITS + 6 * bits):
            values.append(_placed(x, near, scope, scope).value(body))
    depths = [depth for depth, value in zip(depths, values, strict=True) if value.is_finite()]
    values = [value for value in values if value.is_finite()]
    if len(values) < 4:
        raise Unsettled("an expression cannot be evaluated near its limit")
    changes = [values[k + 1] - values[k] for k in range(len(values) - 1)]
    earlier, previous, last = changes[-3:]
    if not abs(last) > abs(previous) / 16 and not abs(previous) > abs(earlier) / 4:
        return widened(values[-1], last.abs_upper())
    if abs(last) < size(values[-1]) * arb(2) ** -scope.goal:
        return widened(values[-1], last.abs_upper() + previous.abs_upper())
    # Growth at least as fast as a logarithm's. A small positive power falls just short of it.
    slopes = [change / (b - a) for change, (a, b) in zip(changes, pairwise(depths), strict=True)]
    if all((b / a).real > 1 - 1e-7 for a, b in pairwise(slopes[-3:])):
        raise Undefined("a limit is infinite")
    raise Unsettled("a limit is approached too slowly to tell, or does not exist")


@lru_cache(maxsize=1_000)
def _symbolic(expr: Any) -> Any:
    """The derivative by SymPy's rules, or None where those may drop a jump or get nowhere."""
    body = expr.expr.replace(
        lambda part: isinstance(part, sp.Derivative), lambda part: part.doit(deep=False)
    )
    if body.has(sp.Limit, sp.Sum, sp.Product, *KINKED):
        return None
    result = body.diff(*expr.variable_count)
    return None if result.has(sp.Derivative) else result


def derivative(expr: Any, scope: Scope) -> Ball:
    if not all(x.is_Symbol and order.is_Integer for x, order in expr.variable_count):
        raise Unsettled("only derivatives of a given order with respect to a symbol are evaluated")
    if not {x for x, _ in expr.variable_count} <= symbols_of(expr.expr):
        return acb(0)
    if (result := _symbolic(expr)) is not None:
        try:
            return scope.value(result)
        except Undefined:
            # Differentiating under the sign can spoil an integral's convergence.
            if not result.has(sp.Integral):
                raise
    *inner, (x, order) = expr.variable_count
    return _differenced(sp.Derivative(expr.expr, *inner) if inner else expr.expr, x, order, scope)


def _differenced(body: Any, x: Any, count: Any, scope: Scope) -> Ball:
    """One-sided differences from both sides, which agree only where there is a derivative."""
    order, step_bits = int(count), scope.goal // 3 + 4
    sharp = scope.sharper(scope.goal + order * (step_bits + 2))
    with precision(sharp.goal + GUARD_BITS):
        centre = sharp.sharper(2 * sharp.goal).constant(x)
        step = ((size(centre) or arb(1)) * arb(2) ** -step_bits).mid()
        reach = order + 2
        with precision(3 * sharp.fine):
            places = {k: centre.mid() + k * step for k in range(-reach, reach + 1)}
        sharp.value(body)  # raises where the function itself has no value
        f = {k: sharp.at(x, place).value(body) for k, place in places.items()}

        def one_sided(side: int) -> Ball:
            # The series of log(1 + D)^order, to three terms, in the forward difference D.
            weights = (acb(1), acb(-order) / 2, acb(order * (3 * order + 5)) / 24)
            total = sum(
                weight * (-1) ** (m - j) * comb(m, j) * f[side * j]
                for m, weight in enumerate(weights, order)
                for j in range(m + 1)
            )
            return total / (side * step) ** order

        left, right = one_sided(-1), one_sided(1)
        scale = abs(left) + abs(right) + abs(f[0]) / (size(centre) or 1) ** order
        if abs(left - right) > scale / 1000 + step.sqrt():
            raise Undefined("there is no derivative at this point")
        return widened((left + right) / 2, 4 * size(left - right) + scale * arb(2) ** -scope.goal)
