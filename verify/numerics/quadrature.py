"""Adaptive quadrature of a function that is smooth inside each panel.

Gauss's rules are tried first, then the tanh-sinh rule, which tolerates singular ends, then
bisection. The error taken is the whole difference between the last two rules. Arb's own
integrator is not used: it needs an integrand that is bounded and known to be holomorphic.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from flint import acb, arb, ctx

from elastoproof.verify.numerics.balls import NAN, Ball, Curve, log2, precision, size, widened
from elastoproof.verify.numerics.estimate import Undefined, Unsettled
from elastoproof.verify.numerics.scope import GUARD_BITS, Scope

ORDERS = (8, 12, 18, 26, 36, 48, 64, 84, 110, 144, 190, 250)
MOST_BISECTIONS = 24
FLAT = 1e-6  # an end like 1/x^(1 - FLAT) counts as divergent


@lru_cache(maxsize=256)
def _gauss_rule(order: int, bits: int) -> list[tuple[Ball, Ball]]:
    with precision(bits):
        return [arb.legendre_p_root(order, k, weight=True) for k in range(order // 2)]


@lru_cache(maxsize=20_000)
def _tanh_sinh_node(t: float, bits: int) -> tuple[Ball, Ball, int]:
    """On a unit interval: the distance from the nearer end, the weight, the bits of nearness."""
    with precision(bits):
        gap = 1 / (1 + (arb.pi() * arb(t).sinh()).exp())
        return gap.mid(), arb.pi() * arb(t).cosh() * gap * (1 - gap), int(-log2(gap))


@dataclass
class Quadrature:
    """One integral's panels. `mass`, the integral of |f| so far, sets the tolerance.

    Gauss's nodes keep away from the ends, and would miss a jump there. They are used only while
    f is known to be `smooth`.
    """

    scope: Scope
    smooth: bool = True
    span: Ball = 0  # of a finite range: on a panel far narrower, f is likely to cancel
    mass: Ball = 0
    bisections: int = 0

    @property
    def bits(self) -> int:
        return self.scope.goal + GUARD_BITS

    def _tolerance(self, mass: Ball) -> Ball:
        return (self.mass + mass) * arb(2) ** -self.scope.goal

    def panel(self, f: Curve, a: Ball, b: Ball, phase: float = 0) -> Ball:
        """From a to b, over which f turns or decays through about `phase` radians."""
        with precision(self.scope.fine):
            narrowness = max(0, min(log2(abs(a) + self.span) - log2(b - a), self.scope.fine))
        with precision(self.bits + 2 * narrowness):
            value, mass, settled = self._gauss(f, a, b, phase) if self.smooth else (NAN, 0, False)
            if not settled:
                value, mass, settled = self._tanh_sinh(f, a, b)
            if settled or self.bisections >= MOST_BISECTIONS:
                self.mass += mass
                return value
        self.bisections, self.smooth = self.bisections + 1, False
        with precision(self.scope.fine):
            middle = ((a + b) / 2).mid()
        return self.panel(f, a, middle, phase / 2) + self.panel(f, middle, b, phase / 2)

    def tail(self, f: Curve, a: Ball, oscillates: bool = False) -> Ball:
        """From a > 0 to infinity. No bisection can help an f that still `oscillates` there."""
        if oscillates:
            self.bisections = max(self.bisections, MOST_BISECTIONS - 2)
        return self.panel(lambda u: f(a / u) * a / (u * u), arb(0), arb(1))

    def _gauss(self, f: Curve, a: Ball, b: Ball, phase: float) -> tuple[Ball, Ball, bool]:
        middle, half = acb(a + b) / 2, acb(b - a) / 2
        fewest = 0.3 * phase + 0.2 * self.scope.goal if phase > 4 else self.scope.goal / 10
        before, change_before = None, None
        for order in (order for order in ORDERS if order >= min(fewest, ORDERS[-2])):
            self.scope.effort.spend(order)
            total, mass = acb(0), arb(0)
            for node, weight in _gauss_rule(order, self.bits):
                left, right = f((middle - half * node).mid()), f((middle + half * node).mid())
                total += weight * (left + right)
                mass += weight * (abs(left) + abs(right))
            total, mass = total * half, (mass * abs(half)).mid()
            if not total.is_finite():
                break
            if before is not None:
                change, tolerance = size(total - before), self._tolerance(mass)
                if change <= tolerance + 2 * (total.rad() + before.rad()):
                    return widened(total, change + tolerance / 16), mass, True
                if change_before is not None and change > change_before / 100:
                    break
                change_before = change
            before = total
        return NAN, 0, False

    def _tanh_sinh(self, f: Curve, a: Ball, b: Ball) -> tuple[Ball, Ball, bool]:
        with precision(self.scope.fine):
            length = b - a
        bits = ctx.prec

        def term(t: float) -> Ball:
            self.scope.effort.spend(1)
            gap, weight, nearness = _tanh_sinh_node(abs(t), self.bits)
            with precision(min(bits + 2 * nearness, self.scope.fine + self.bits)):
                return f(acb(a + length * gap if t < 0 else b - length * gap)) * weight * length

        terms = {k / 2: term(k / 2) for k in range(-5, 6)}
        if not all(value.is_finite() for value in terms.values()):
            return NAN, 0, False
        left_out = arb(0)
        for side in (-1, 1):
            left_out += self._reach_end(term, terms, side)
        low, high = min(terms), max(terms)
        total: Ball = sum(terms.values()) / 2
        mass: Ball = sum(map(size, terms.values())) / 2
        step, change = 0.5, arb(0)
        for level in range(int(math.log2(self.scope.goal))):
            new = [term(low + (k + 0.5) * step) for k in range(round((high - low) / step))]
            step /= 2
            before, total = total, total / 2 + step * sum(new)
            mass = (mass / 2 + step * sum(map(size, new))).mid()
            if not total.is_finite():
                return NAN, 0, False
            change = size(total - before)
            if level and change <= self._tolerance(mass) + 4 * total.rad() + left_out:
                return widened(total, change + left_out), mass, True
        return widened(total, max(100 * change, mass / 1000) + left_out), mass, False

    def _reach_end(self, term: Curve, terms: dict[float, Ball], side: int) -> Ball:
        """Add terms towards one end until they vanish, and bound those that are left out."""
        t = 2.5 * side
        while abs(t) < 11:
            value = term(t + side / 2)
            negligible = self._tolerance(sum(map(size, terms.values()))) / 256
            if abs(value) <= negligible and abs(t) >= 3:
                terms[t + side / 2] = value
                return value.abs_upper()
            if not value.rad() < size(value) / 1000:
                break
            t += side / 2
            terms[t] = value
        # What remains is the integral of a power, whose exponent the last two terms give.
        (near, _, _), (far, _, _) = (_tanh_sinh_node(abs(t) - s, self.bits) for s in (0, 0.5))
        last, previous = (terms[s] / math.cosh(s) for s in (t, t - side / 2))
        if abs(last) <= self._tolerance(sum(map(size, terms.values()))):
            return 10 * terms[t].abs_upper()
        exponent = (log2(last) - log2(previous)) / (log2(near) - log2(far))
        if exponent < FLAT and abs(t) >= 4 and _keeps_growing(term, t, side):
            raise Undefined("an integral diverges")
        if not exponent > 0.002:
            raise Unsettled("an integral converges too slowly to tell, or not at all")
        return 10 * size(last) / exponent


def _keeps_growing(term: Curve, t: float, side: int) -> bool:
    """Whether the last terms grow with one sign, as those of an oscillation would not."""
    last = [term(t - side * k / 32) for k in range(33)]
    return all((near / far).real > 1 for near, far in pairwise(last))
