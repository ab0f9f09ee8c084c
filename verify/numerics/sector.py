"""Whether a path may be turned from the real axis onto a ray without crossing a singularity."""

import math
from functools import lru_cache
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, Curve, size
from elastoproof.verify.numerics.breaks import parts_with
from elastoproof.verify.numerics.scope import Scope

ANGLE = math.pi / 6
OCTAVES = 30
# Each is holomorphic, and grows no faster than on the real axis, while its argument has turned
# by less than this.
TURN_ALLOWED = {
    **dict.fromkeys((sp.exp, sp.sinh, sp.cosh, sp.tanh, sp.coth, sp.sech, sp.csch), 1.4),
    **dict.fromkeys((sp.besseli, sp.besselk, sp.atan, sp.acot, sp.asinh), 1.4),
    **dict.fromkeys((sp.erf, sp.erfc), 0.7),
    sp.log: 3.0,
}
Guard = tuple[Any, float]


@lru_cache(maxsize=1_000)
def guards(factor: Any, x: Any) -> tuple[Guard, ...] | None:
    """What must not vanish in the sector, and how far each may turn. None if unknown."""
    found = []
    for part in parts_with(factor, x):
        if part.is_Pow and not part.exp.has(x):
            if not (part.exp.is_Integer and part.exp > 0):
                found.append((part.base, math.inf if part.exp.is_Integer else 3.0))
        elif part.func in TURN_ALLOWED and not any(order.has(x) for order in part.args[:-1]):
            found.append((part.args[-1], TURN_ALLOWED[part.func]))
        elif not (part.is_Add or part.is_Mul or part == x):
            return None
    return tuple(guard for guard in found if guard != (x, math.inf) and guard != (x, 3.0))


def _turns(f: Curve, path: Curve, steps: int) -> list[float] | None:
    """The continuous change in arg f along path(0) ... path(steps)."""
    turns, s, step, before = [0.0], 0.0, 1.0, f(path(0.0))
    for _ in range(20 * steps):
        after = f(path(min(s + step, steps)))
        turn = (after / before).arg()
        if not abs(turn) < 0.7:
            step /= 2
            continue
        turns.append(turns[-1] + float(turn))
        s, step, before = s + step, min(2 * step, 1), after
        if s >= steps:
            return turns
    return None


def is_clear(guard: Guard, x: Any, start: Ball, scope: Scope) -> bool:
    """Whether rays may leave `start` both upwards and downwards."""
    f = scope.curve(guard[0], x)
    if guard[1] == math.inf and guard[0].has(sp.exp, sp.sinh, sp.cosh, sp.besseli, sp.besselk):
        f = _without_growth(f, start)
    sides = (1,) if f(acb(start)).imag.is_zero() else (1, -1)  # a real function is symmetric
    return all(_encloses_nothing(guard, f, start, side) for side in sides)


def _without_growth(f: Curve, start: Ball) -> Curve:
    """With the same zeros, but without the exponential that would spin it round along a ray."""
    far = acb(start * 2**50).mid()
    rate = (abs(f(2 * far) / f(far)).log() / far).mid()
    return lambda x: f(x) * (-rate * x).exp()


def _encloses_nothing(guard: Guard, f: Curve, start: Ball, side: int) -> bool:
    """The argument principle, round the sector between the real axis and the ray."""
    allowed = guard[1]
    first, ray = f(acb(start)), acb(0, side * ANGLE).exp()
    if allowed < 3 and not first.imag.contains(0):
        return False
    if allowed == 3 and not abs(first.arg()) < 0.1:
        # A negative base lies on the branch cut, and the ray may leave it on the wrong side.
        return False

    def outwards(direction: Ball) -> Curve:
        return lambda s: (start * (1 + (arb(2) ** (s / 2) - 1) * direction)).mid()

    far = start * (2**OCTAVES - 1)
    axis = _turns(f, outwards(acb(1)), 2 * OCTAVES)
    arc = _turns(f, lambda s: (start + far * acb(0, side * ANGLE * s / 8).exp()).mid(), 8)
    slope = _turns(f, outwards(ray), 2 * OCTAVES)
    if axis is None or arc is None or slope is None or size(first) == 0:
        return False
    return abs(axis[-1] + arc[-1] - slope[-1]) < 1 and max(map(abs, axis + slope)) < allowed
