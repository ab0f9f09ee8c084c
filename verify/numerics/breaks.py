"""Where an integrand jumps, kinks, peaks or dies away: the ends of the quadrature's panels."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, Curve, may_vanish, precision, size
from elastoproof.verify.numerics.estimate import Unsettled
from elastoproof.verify.numerics.scope import GUARD_BITS, Scope, derivative_of, gap_of, symbols_of

KINKED = (sp.Abs, sp.sign, sp.Heaviside, sp.log, sp.atan, sp.acot, sp.arg, sp.bessely)
SATURATING = (sp.exp, sp.tanh, sp.coth, sp.sinh, sp.cosh, sp.sech, sp.csch, sp.besselk)
SINGULAR_AT_ONE = (sp.asin, sp.acos, sp.acosh, sp.atanh, sp.acoth)
ELLIPTIC = (sp.elliptic_k, sp.elliptic_e, sp.elliptic_pi)
FADED = 80  # exp(-80) is below every usual tolerance
GRID = 32


def parts_with(expr: Any, x: Any) -> Iterator[Any]:
    """The subexpressions that depend on `x`."""
    if x in symbols_of(expr):
        yield expr
        for part in expr.args:
            yield from parts_with(part, x)


def _marks(part: Any) -> Iterator[Any]:
    if part.is_Pow and not (part.exp.is_Integer and part.exp > 0):
        yield part.base
    elif part.is_Relational:
        yield gap_of(part)
    elif isinstance(part, sp.Min | sp.Max | sp.KroneckerDelta):
        yield from (a - b for a, b in combinations(part.args, 2))
    elif isinstance(part, (*KINKED, sp.atan2)):
        yield part.args[-1 if isinstance(part, sp.bessely) else 0]
    elif isinstance(part, SATURATING):
        yield from (part.args[-1] + shift for shift in (-FADED, FADED))
    elif isinstance(part, sp.erf | sp.erfc):
        yield from (part.args[0] + shift for shift in (-9, 9))
    elif isinstance(part, SINGULAR_AT_ONE):
        yield from (part.args[0] + shift for shift in (-1, 1))
    elif isinstance(part, ELLIPTIC):
        yield from (1 - argument for argument in part.args)
    elif isinstance(part, sp.tan | sp.sec):
        yield sp.cos(part.args[0])
    elif isinstance(part, sp.cot | sp.csc):
        yield sp.sin(part.args[0])
    elif isinstance(part, sp.Integral) and len(part.limits) == 1 and len(part.limits[0]) == 3:
        # An inner integral is singular where one of its own breaks meets one of its ends.
        inner, *ends = part.limits[0]
        marks = markers(part.function, inner, False)
        yield from (mark.subs(inner, end) for mark in marks for end in ends if end.is_finite)
    elif isinstance(part, sp.floor | sp.ceiling):
        yield sp.sin(sp.pi * part.args[0])


@lru_cache(maxsize=1_000)
def markers(expr: Any, x: Any, fading: bool = True) -> tuple[Any, ...]:
    """Expressions at whose zeros `expr` may change abruptly."""
    found = (
        factor.base if factor.is_Pow and factor.exp.is_number else factor
        for part in parts_with(expr, x)
        if fading or not isinstance(part, SATURATING)
        for mark in _marks(part)
        for factor in sp.Mul.make_args(mark)
    )
    free = symbols_of(expr)
    return tuple(dict.fromkeys(m for m in found if {x} <= symbols_of(m) <= free))


def frequency(expr: Any, x: Any, scope: Scope) -> float:
    """About how many radians the oscillating factors turn through in a unit of `x`."""
    if x not in symbols_of(expr):
        return 0
    if isinstance(expr, sp.sin | sp.cos | sp.besselj | sp.bessely | sp.sinc | sp.exp):
        line = scope.line(expr.args[-1], x) if not expr.args[-1].has(sp.Integral) else None
        slope = line[0] if line else acb(0)
        return float(size(slope.imag if isinstance(expr, sp.exp) else slope))
    if expr.is_Pow and expr.exp.is_Integer:
        return min(abs(int(expr.exp)), 8) * frequency(expr.base, x, scope)
    if type(expr) in scope.binders:
        return 0
    parts = [frequency(part, x, scope) for part in expr.args]
    return sum(parts) if expr.is_Mul else max(parts, default=0)


def _grid(a: Ball, b: Ball | None, count: int) -> list[Ball]:
    if b is None:
        return [(a + arb(2) ** (arb(k) / 2) * 1.01).mid() for k in range(-60, 81)]
    edge = [2.0**-k for k in (60, 40, 30, 20, 15, 10, 7)]
    shares = [*map(arb, edge), *(arb(k + 0.47) / count for k in range(count))]
    shares = sorted([*shares, *(1 - arb(share) for share in edge)], key=lambda s: s.mid())
    return [(a + (b - a) * share).mid() for share in shares]


def _root(f: Curve, a: Ball, b: Ball, bits: int) -> Ball:
    """Of Re f, which changes sign between a and b: the Illinois method, guarded by bisection."""
    with precision(bits):
        fa, fb = f(acb(a)).real.mid(), f(acb(b)).real.mid()
        for step in range(3 * bits):
            c = ((a + b) / 2 if step % 4 == 3 else (a * fb - b * fa) / (fb - fa)).mid()
            fc = f(acb(c)).real
            if may_vanish(fc) or not abs(b - a) > abs(c) * arb(2) ** (8 - bits):
                break
            a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
            b, fb = c, fc.mid()
        return c if c.is_finite() else b


def _crossings(f: Curve, grid: list[Ball], bits: int) -> list[Ball]:
    signed = [(t, value) for t in grid if not may_vanish(value := f(acb(t)).real)]
    return [_root(f, s, t, bits) for (s, fs), (t, ft) in pairwise(signed) if fs * ft < 0]


def zeros(marker: Any, x: Any, a: Ball, b: Ball | None, scope: Scope) -> list[Ball]:
    """Of `marker` from a to b (None for infinity), and where it comes near zero."""
    if line := scope.line(marker, x):
        with precision(scope.fine):
            root = -line[1] / line[0]
        return [root.real] if root.is_finite() else []
    turns = 0 if b is None else frequency(marker, x, scope) * float(b - a)
    if turns > 5000:
        raise Unsettled("an integrand has too many kinks or poles")
    f, grid = scope.curve(marker, x), _grid(a, b, GRID + int(2 * turns))
    corners = [t for inner in markers(marker, x, False) for t in zeros(inner, x, a, b, scope)]
    grid, found = sorted(grid + [t.mid() for t in between(corners, a, b, scope)]), []
    if not marker.has(*scope.binders, sp.Abs, sp.sign, sp.re, sp.im, sp.Min, sp.Max, sp.floor):
        slope = scope.curve(derivative_of(marker, x), x)
        extremes = _crossings(slope, grid, scope.fine)
        for t in extremes:
            nearest = sorted(grid, key=lambda s: size(s - t))[:4]
            if size(f(acb(t))) < max(size(f(acb(s))) for s in nearest) / 2:
                found.append(t)
        grid = sorted(grid + extremes)
    return found + _crossings(f, grid, scope.fine)


def between(points: list[Ball], a: Ball, b: Ball | None, scope: Scope) -> list[Ball]:
    """The distinct points strictly inside the range, in order."""
    kept = [a]
    with precision(scope.fine):
        apart = arb(2) ** (-2 * scope.goal - GUARD_BITS)
        for t in sorted(points, key=lambda t: t.mid()):
            if t - kept[-1] > apart * abs(t) and (b is None or b - t > apart * abs(t)):
                kept.append(t)
    return kept[1:]


def breaks(
    expr: Any, x: Any, a: Ball, b: Ball | None, scope: Scope, fading: bool = True
) -> list[Ball]:
    """Without `fading`, the places where an exponential dies away are left out."""
    points = [t for marker in markers(expr, x, fading) for t in zeros(marker, x, a, b, scope)]
    return between(points, a, b, scope)


def graded(expr: Any, x: Any, points: list[Ball], b: Ball | None, scope: Scope) -> list[Ball]:
    """Further breaks that close in on each narrow peak, as of z / (x^2 + z^2) for a small z."""
    found = []
    span = max(abs(points[-1]).mid(), arb(1)) if b is None else (b - points[0]).mid()
    sides = [(t, 1) for t in points] + [(t, -1) for t in (*points[1:], b) if t is not None]
    with precision(scope.fine):
        for marker in markers(expr, x, False) if len(points) < 20 else ():
            f = scope.curve(marker, x)
            for t, side in sides if marker != x else ():
                least, steps = f(acb(t)), []
                if not least.rad() < size(least) / 1000:
                    continue
                for k in range(1, scope.goal):
                    steps.append((t + side * span / 8**k).mid())
                    if not abs(f(acb(steps[-1]))) > 4 * abs(least):
                        found += steps if k > 4 else []
                        break
    return found
