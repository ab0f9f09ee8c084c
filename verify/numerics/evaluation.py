"""Evaluates an expression, raising the precision until the digits asked for hold."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp
from mpmath import mp, mpc

from elastoproof.verify.numerics.balls import Ball, is_real, may_vanish, precision, to_mpf
from elastoproof.verify.numerics.estimate import Estimate, Undefined, Unsettled
from elastoproof.verify.numerics.integrals import integral
from elastoproof.verify.numerics.limits import derivative, limit, substitution
from elastoproof.verify.numerics.scope import GUARD_BITS, Scope, symbols_of
from elastoproof.verify.numerics.series import series

Binder = Callable[[Any, Scope], Ball]

MOST_REMEMBERED = 20_000
_remembered: dict[Any, tuple[int, Ball | ArithmeticError]] = {}


def _remembering(binder: Binder) -> Binder:
    """Claims, and the candidates for their repair, share integrals and points."""

    def cached(expr: Any, scope: Scope) -> Ball:
        free = symbols_of(expr)
        if not free <= scope.exact.keys():
            return binder(expr, scope)
        key = (expr, frozenset((x, scope.exact[x]) for x in free))
        goal, outcome = _remembered.get(key, (0, None))
        if goal < scope.goal:
            try:
                with precision(scope.goal + GUARD_BITS):
                    outcome = binder(expr, scope)
            except Undefined as failure:
                outcome = failure.with_traceback(None)
            if len(_remembered) >= MOST_REMEMBERED:
                _remembered.clear()
            _remembered[key] = scope.goal, outcome
        if isinstance(outcome, Undefined):
            raise Undefined(*outcome.args)
        return outcome

    return cached


BINDERS: dict[type, Binder] = {
    sp.Integral: _remembering(integral),
    sp.Sum: _remembering(series),
    sp.Product: _remembering(series),
    sp.Limit: _remembering(limit),
    sp.Derivative: derivative,
    sp.Subs: substitution,
}


def _estimate(ball: Ball) -> Estimate:
    real, error = to_mpf(ball.real.mid()), to_mpf((2 * ball.rad()).abs_upper())
    if is_real(ball):
        return Estimate(real, error)
    with mp.workprec(max(53, ball.bits())):
        return Estimate(mpc(real, to_mpf(ball.imag.mid())), error)


def evaluate(expr: Any, point: Mapping[Any, Any], digits: int = 20) -> Estimate:
    """The value of a SymPy expression where its symbols take the exact values of `point`.

    The error may exceed what `digits` asks for. Raises `Undefined` where there is no finite
    value, and `Unsettled` where that cannot be told.
    """
    expr = sp.sympify(expr, strict=True)
    exact = {x: sp.sympify(value, strict=True) for x, value in point.items()}
    wanted = math.ceil(digits * math.log2(10))
    costly = expr.has(sp.Integral, sp.Sum, sp.Product, sp.Limit)
    goal, best = wanted + 6, None
    for _ in range(2 if costly else 4):
        try:
            with precision(goal + GUARD_BITS):
                ball = Scope(goal, BINDERS, exact).value(expr)
        except Unsettled:
            if best is None:
                raise
            break
        if ball.is_finite() and (best is None or ball.rad() < best.rad()):
            best = ball
        missing = wanted - ball.rel_accuracy_bits()
        if missing <= (8 if costly else 0):
            break
        if not costly:
            goal = 2 * goal + GUARD_BITS
        elif may_vanish(ball) and ball.rad() < 2.0 ** -(wanted // 2):
            goal += 32  # most likely a true zero, which no precision would resolve
        else:
            goal += 32 * math.ceil(min(missing, wanted) / 32)
    if best is None:
        raise Unsettled("the point is at or too near a singularity")
    return _estimate(best)
