"""Delta functions under an integral."""

from functools import lru_cache
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, may_vanish, precision
from elastoproof.verify.numerics.breaks import markers, zeros
from elastoproof.verify.numerics.estimate import Unsettled
from elastoproof.verify.numerics.scope import Scope, derivative_of, symbols_of


@lru_cache(maxsize=1_000)
def split_deltas(body: Any, x: Any) -> tuple[Any, tuple[tuple[Any, Any], ...]]:
    """The part of `body` with no delta function of `x`, and each (weight, delta) of the rest."""
    body = body.replace(
        lambda part: isinstance(part, sp.Derivative) and part.has(sp.Heaviside, sp.DiracDelta),
        lambda part: part.doit(deep=False),
    )
    deltas = [delta for delta in body.atoms(sp.DiracDelta) if x in symbols_of(delta)]
    # A delta function that an inner integral uses up is none of this one's business.
    deltas = [delta for delta in deltas if symbols_of(delta) <= symbols_of(body)]
    if not deltas:
        return body, ()
    names = {delta: sp.Dummy() for delta in sorted(deltas, key=sp.default_sort_key)}
    linear = body.xreplace(names)
    weights = {delta: linear.diff(name) for delta, name in names.items()}
    if any(weight.has(*names.values()) for weight in weights.values()):
        raise Unsettled("a delta function is multiplied by another, or stands inside a function")
    rest = linear.xreplace(dict.fromkeys(names.values(), sp.S.Zero))
    rest = rest.replace(lambda p: isinstance(p, sp.Integral) and p.function == 0, lambda _: 0)
    return sp.S(rest), tuple((weight, delta) for delta, weight in weights.items())


def sifted(weight: Any, delta: Any, x: Any, a: Ball, b: Ball, scope: Scope) -> Ball:
    """The integral of weight * delta from a to b, either of which may be None for infinity."""
    argument, order = delta.args[0], int(delta.args[1]) if len(delta.args) > 1 else 0
    for end in (a, b):
        if end is not None and may_vanish(scope.at(x, acb(end)).constant(argument)):
            raise Unsettled("a delta function sits at an end of its integral: 0, 1/2 or 1 of it")
    slope, total = derivative_of(argument, x), acb(0)
    switches = [p for p in weight.atoms(sp.sign, sp.Heaviside, sp.Piecewise) if p.has(x)]
    for _ in range(order):
        weight = -derivative_of(weight / slope, x)
    for root in _roots(argument, x, a, b, scope):
        there = scope.at(x, acb(root))
        if not abs(there.constant(argument)) < arb(2) ** -scope.goal:
            continue  # a pole, or a dip that stops short of zero
        steepness = abs(there.constant(slope))
        if not steepness > arb(2) ** (-2 * scope.goal):
            raise Unsettled("a delta function's argument has a multiple zero")
        if any(may_vanish(there.constant(m)) for s in switches for m in markers(s, x)):
            raise Unsettled("a delta function sits on a jump")
        total += there.constant(weight) / steepness
    return total


def _roots(argument: Any, x: Any, a: Ball, b: Ball, scope: Scope) -> list[Ball]:
    periodic = any(f.has(x) for f in argument.atoms(sp.sin, sp.cos, sp.besselj))
    if periodic and (a is None or b is None):
        raise Unsettled("a delta function's argument may have infinitely many zeros")
    if scope.line(argument, x) or a is not None:
        found = zeros(argument, x, a, b, scope)
    else:
        found = [-t for t in zeros(argument.subs(x, -x), x, arb(0), None, scope)]
        found += zeros(argument, x, arb(0), None, scope)
        found += [arb(0)] if may_vanish(scope.at(x, acb(0)).constant(argument)) else []
    kept: list[Ball] = []
    with precision(scope.fine):
        for t in found:
            t = t if t.rad() > 0 or t == 0 else t * arb(1, arb(2) ** (-5 * scope.goal))
            if (a is None or t > a) and (b is None or t < b) and not any(map(t.overlaps, kept)):
                kept.append(t)
    return kept
