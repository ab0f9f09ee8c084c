"""The oscillating tail of an integral, wave by wave, each along a ray on which it decays."""

import math
from dataclasses import dataclass
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, is_real, may_vanish, precision, size, widened
from elastoproof.verify.numerics.breaks import parts_with
from elastoproof.verify.numerics.estimate import Undefined, Unsettled
from elastoproof.verify.numerics.quadrature import FLAT, Quadrature
from elastoproof.verify.numerics.scope import Scope
from elastoproof.verify.numerics.sector import ANGLE, guards, is_clear
from elastoproof.verify.numerics.waves import Splitter, Wave, far_power, frequencies

SWITCHES = (sp.Abs, sp.sign, sp.Heaviside, sp.Min, sp.Max, sp.Piecewise)


def is_switch(part: Any) -> bool:
    """Whether its formula depends on a sign. A root of a sum does: it may turn imaginary."""
    root = part.is_Pow and part.base.is_Add and part.exp.is_Rational and not part.exp.is_Integer
    return root or isinstance(part, SWITCHES)


def beyond_the_breaks(expr: Any, x: Any, place: Ball, scope: Scope) -> Any:
    """`expr` with each switch fixed as it stands at `place`."""
    there = scope.at(x, acb(place))

    def fixed(part: Any) -> Any:
        if isinstance(part, sp.Piecewise):
            piece = there.piece(part)
            return part if piece is None else piece
        if part.has(sp.sin, sp.cos, sp.besselj, sp.bessely):
            return part
        if isinstance(part, sp.Min | sp.Max):
            choose = min if isinstance(part, sp.Min) else max
            return choose(part.args, key=lambda argument: there.value(argument).real.mid())
        value = there.value(part.args[0])
        if not value.imag.is_zero() or may_vanish(value):
            return part
        sign = 1 if value.real > 0 else -1
        if part.is_Pow:
            return part if sign > 0 else (-1) ** part.exp * (-part.base) ** part.exp
        return sign * part.args[0] if isinstance(part, sp.Abs) else part.func(sign)

    if any(isinstance(part, sp.Piecewise) for part in parts_with(expr, x)) and any(
        relation.has(sp.sin, sp.cos, sp.besselj) for relation in expr.atoms(sp.Rel)
    ):
        return expr
    free = expr.free_symbols
    return expr.replace(lambda part: is_switch(part) and {x} <= part.free_symbols <= free, fixed)


@dataclass(frozen=True)
class Tail:
    """The waves of an integrand from `start` on, and how far their paths may turn."""

    start: Ball
    waves: list[Wave]
    widest: float

    def integral(self, rule: Quadrature) -> Ball:
        total, left = acb(0), list(self.waves)
        while left:
            wave = left.pop()
            value = self._along_ray(wave, rule)
            mirror = next((other for other in left if self._mirrors(wave, other)), None)
            if mirror is not None:
                left.remove(mirror)
                value = acb(2 * value.real)
            total += value
        return total

    def _mirrors(self, wave: Wave, other: Wave) -> bool:
        """Whether the two are complex conjugates, as they are in a real integrand."""
        if not may_vanish(wave.rate - other.rate.conjugate()):
            return False
        points = (acb(self.start * k) for k in (1.0625, 2.71875, 19.3125))
        return all(may_vanish(wave.envelope(t) - other.envelope(t).conjugate()) for t in points)

    def _along_ray(self, wave: Wave, rule: Quadrature) -> Ball:
        if may_vanish(wave.rate) or (is_real(wave.rate) and wave.rate.real > 0):
            return rule.tail(wave, self.start)
        steepest = -float((-wave.rate).arg().mid()) if not is_real(wave.rate) else 0.0
        angle = max(-self.widest, min(self.widest, steepest))
        ray = acb(0, angle).exp().mid() if angle else acb(1)
        decay = -(wave.rate * ray).real - wave.spread * abs(math.sin(angle))
        if not decay > 0:
            raise Unsettled("an oscillating integrand decays along no ray")
        length = ((0.7 * rule.scope.goal + 12) / decay).mid()

        def stretched(s: Ball) -> Ball:
            # On a log scale one panel follows both the envelope's power and the exponential.
            t = self.start * s.expm1()
            return wave(self.start + t * ray) * (t + self.start)

        near = rule.panel(stretched, arb(0), (length / self.start).log1p(), 0.7 * rule.scope.goal)
        rest = (abs(wave(self.start + length * ray)) / decay).abs_upper()
        if rest < rule.mass * arb(2) ** -(rule.scope.goal + 3) and self.widest > ANGLE:
            return widened(near * ray, 8 * rest)
        return (near + rule.tail(lambda t: wave(self.start + t * ray), length)) * ray


def _require_decay(wave: Wave, start: Ball) -> None:
    """A ray would give a value even to an integral that only Abel's method can sum."""
    if is_real(wave.rate):
        return
    damped = Wave(acb(wave.rate.real), wave.envelope)
    power = far_power(damped, start + 1)
    if power is None:
        if not abs(damped(acb(start * 2**100))) < abs(damped(acb(start))) / 2**20:
            raise Unsettled("cannot tell whether an oscillating integral converges")
    elif power > -FLAT:
        raise Undefined("an integral diverges: its oscillations do not die away")


def oscillating_tail(expr: Any, x: Any, after: Ball, scope: Scope) -> Tail | None:
    """Split as few factors as leave every wave a direction of decay. None if that fails."""
    paces = frequencies(expr, x, scope)
    for slowest in (math.inf, *paces):
        splitter = Splitter(x, scope, slowest)
        with precision(scope.fine):
            waves = splitter.waves(expr)
        if all(size(wave.rate) >= 2 * wave.spread for wave in waves):
            break
    if not paces and all(is_real(wave.rate) for wave in waves):
        return None
    found = [guards(factor, x) for factor in splitter.whole]
    if None in found:
        return None
    conditions = {guard for some in found for guard in some or ()}
    fastest = max(size(wave.rate) for wave in waves)
    start = max(after.mid(), arb(splitter.start), (1 / fastest).mid() if fastest > 0 else arb(1))
    if conditions or not all(wave.rate.real < 0 for wave in waves):
        with precision(scope.fine):
            complete = Splitter(x, scope, 0)
            for wave in complete.waves(expr):
                _require_decay(wave, start + complete.start)
    if not conditions:
        return Tail(start, waves, math.pi / 2)
    for _ in range(8):
        start = (2 * start).mid()
        if all(is_clear(guard, x, start, scope) for guard in conditions):
            return Tail((2 * start).mid(), waves, ANGLE)
        start = (2 * start).mid()
    return None
