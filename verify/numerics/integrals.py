"""Definite integrals: finite, infinite and nested."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, is_real, may_vanish, precision
from elastoproof.verify.numerics.breaks import FADED, between, breaks, frequency, graded, parts_with
from elastoproof.verify.numerics.deltas import sifted, split_deltas
from elastoproof.verify.numerics.estimate import Unsettled
from elastoproof.verify.numerics.quadrature import Quadrature
from elastoproof.verify.numerics.scope import Scope, symbols_of
from elastoproof.verify.numerics.tails import (
    SWITCHES,
    beyond_the_breaks,
    is_switch,
    oscillating_tail,
)

PANEL_PHASE = 120
MOST_PANELS = 1500


@lru_cache(maxsize=1_000)
def outermost(expr: Any) -> tuple[Any, ...]:
    """The body, variable and limits of the outermost of nested integrals, sums or products."""
    *inner, limits = expr.limits
    if len(limits) != 3:
        raise Unsettled("an integral without both limits has no single value")
    return (expr.func(expr.function, *inner) if inner else expr.function, *limits)


@lru_cache(maxsize=1_000)
def mirrored(expr: Any, x: Any) -> tuple[Any, Any]:
    """`expr` at -x, in a new variable, since x may be declared positive."""
    t = sp.Dummy(real=True)
    return expr.subs(x, -t), t


def integral(expr: Any, scope: Scope) -> Ball:
    body, x, low, high = outermost(expr)
    return _between(body, x, low, high, scope)


def _between(body: Any, x: Any, low: Any, high: Any, scope: Scope) -> Ball:
    if low == high:
        return acb(0)
    low, high = (_resolved(limit, scope) for limit in (low, high))
    if low == sp.oo or high == -sp.oo:
        return -_between(body, x, high, low, scope)
    a, b = (None if limit.is_infinite else scope.constant(limit) for limit in (low, high))
    if not all(limit is None or is_real(limit) for limit in (a, b)):
        raise Unsettled("an integral has a complex limit, and its path is not given")
    if a is not None and b is not None:
        with precision(scope.fine):
            if may_vanish(b - a) and scope.sign(high - low) == 0:
                return acb(0)
        if b.real < a.real:
            return -_between(body, x, high, low, scope)
    a, b = (None if limit is None else limit.real for limit in (a, b))
    smooth, deltas = split_deltas(body, x)
    total = sum((sifted(*delta, x, a, b, scope) for delta in deltas), acb(0))
    if smooth == 0:
        return total
    if a is not None:
        return total + _rightwards(smooth, x, a, b, scope)
    leftwards = _rightwards(*mirrored(smooth, x), arb(0) if b is None else -b, None, scope)
    return total + leftwards + (_rightwards(smooth, x, arb(0), None, scope) if b is None else 0)


def _resolved(limit: Any, scope: Scope) -> Any:
    """SymPy leaves a*oo as it is unless it knows the sign of a."""
    if limit.is_Mul and limit.has(sp.oo, -sp.oo):
        return (scope.sign(limit.xreplace({sp.oo: 1, -sp.oo: -1})) or sp.nan) * sp.oo
    return limit


@lru_cache(maxsize=1_000)
def _plain(body: Any, x: Any) -> Any:
    """In the functions that the splitting into waves knows."""
    body = body.replace(sp.sinc, lambda u: sp.sin(u) / u if u.has(x) else sp.sinc(u))
    for spherical, bessel in ((sp.jn, sp.besselj), (sp.yn, sp.bessely)):
        body = body.replace(
            spherical, lambda n, u, f=bessel: sp.sqrt(sp.pi / 2 / u) * f(n + sp.S.Half, u)
        )
    return body


def _rightwards(body: Any, x: Any, a: Ball, b: Ball | None, scope: Scope) -> Ball:
    points = [a, *breaks(body, x, a, b, scope)]
    points = [a, *between([*points, *graded(body, x, points, b, scope)], a, b, scope)]
    rule = Quadrature(scope, not _may_hide_jumps(body, x), 0 if b is None else b - a)
    pace = frequency(body, x, scope)
    if b is not None:
        return _panels(body, x, [*points, b], pace, rule)
    last = max(points[-1], arb(0), key=lambda t: t.mid())
    far = _plain(body, x) if x in symbols_of(body) else body
    if any(is_switch(part) for part in parts_with(far, x)):
        far = beyond_the_breaks(far, x, 2 * last + 1, scope)
    # Where an exponential fades is no obstacle to a ray, and may be very far out.
    obstacles = [a, *breaks(body, x, a, None, scope, fading=False)]
    tail = oscillating_tail(far, x, 1.25 * abs(obstacles[-1]), scope) if far != 0 else None
    if tail is not None and not _fades_before(tail.start, tail.waves):
        head = [t for t in points if t < tail.start]
        return _panels(body, x, [*head, tail.start], pace, rule) + tail.integral(rule)
    end = last if last > 0 and len(points) > 1 else (2 * last + 1).mid()
    if not end > points[-1]:
        end = (1.25 * end).mid()
    return _panels(body, x, [*points, end], pace, rule) + rule.tail(
        scope.curve(far, x), end, pace > 0
    )


@lru_cache(maxsize=1_000)
def _may_hide_jumps(body: Any, x: Any) -> bool:
    """An inner integral or sum may jump where no part of it does, as Weber's and Fourier's do."""
    inner = (p for p in parts_with(body, x) if isinstance(p, sp.Integral | sp.Sum | sp.Limit))
    return any(part.has(sp.oo, -sp.oo, sp.Limit, sp.DiracDelta, *SWITCHES) for part in inner)


def _fades_before(start: Ball, waves: list[Any]) -> bool:
    return all(wave.rate.real * start < -FADED for wave in waves)


def _panels(body: Any, x: Any, points: list[Ball], pace: float, rule: Quadrature) -> Ball:
    f, total = rule.scope.curve(body, x), acb(0)
    for a, b in pairwise(points):
        phase = pace * float(b - a)
        if phase > PANEL_PHASE * MOST_PANELS:
            raise Unsettled("an integrand oscillates too many times")
        count = max(1, math.ceil(phase / PANEL_PHASE))
        with precision(rule.scope.fine):
            ends = [a, *((a + (b - a) * k / count).mid() for k in range(1, count)), b]
        for left, right in pairwise(ends):
            total += rule.panel(f, left, right, phase / count)
    return total
