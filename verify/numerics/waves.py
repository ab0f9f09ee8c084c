"""An expression for large x as a sum of waves, envelope(x) exp(rate x)."""

from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, Curve, is_real, may_vanish, size
from elastoproof.verify.numerics.bessel import hankel_envelope, hankel_reach
from elastoproof.verify.numerics.breaks import parts_with
from elastoproof.verify.numerics.estimate import Unsettled
from elastoproof.verify.numerics.scope import Scope, symbols_of

# Each function as a sum of exp(+ix) and exp(-ix), or of Hankel's functions of both kinds.
CIRCULAR = {sp.cos: (0.5, 0.5), sp.sin: (-0.5j, 0.5j)}
CYLINDRICAL = {
    sp.besselj: (0.5, 0.5),
    sp.bessely: (-0.5j, 0.5j),
    sp.hankel1: (1, 0),
    sp.hankel2: (0, 1),
}
OSCILLATING = (*CIRCULAR, *CYLINDRICAL)
MOST_WAVES = 200


@dataclass(frozen=True)
class Wave:
    """`spread` is the frequency of the slow oscillations that stay inside the envelope."""

    rate: Ball
    envelope: Curve
    spread: float = 0

    def __call__(self, x: Ball) -> Ball:
        return self.envelope(x) * (self.rate * x).exp()

    def __mul__(self, other: "Wave") -> "Wave":
        f, g = self.envelope, other.envelope
        return Wave(self.rate + other.rate, lambda x: f(x) * g(x), self.spread + other.spread)

    def __add__(self, other: "Wave") -> "Wave":
        f, g = self.envelope, other.envelope
        return Wave(self.rate, lambda x: f(x) + g(x), max(self.spread, other.spread))


def gathered(waves: list[Wave]) -> list[Wave]:
    """One wave for each rate, so that terms which cancel are seen to."""
    kept: list[Wave] = []
    for wave in waves:
        same = next((i for i, old in enumerate(kept) if may_vanish(old.rate - wave.rate)), None)
        if same is None:
            kept.append(wave)
        else:
            kept[same] += wave
    if len(kept) > MOST_WAVES:
        raise Unsettled("too many frequencies are mixed")
    return kept


def _product(left: list[Wave], right: list[Wave]) -> list[Wave]:
    return gathered([a * b for a in left for b in right])


def frequencies(expr: Any, x: Any, scope: Scope) -> list[float]:
    """Of the factors that can be split into waves, from the highest."""
    lines = (scope.line(p.args[-1], x) for p in parts_with(expr, x) if isinstance(p, OSCILLATING))
    return sorted({float(size(line[0])) for line in lines if line} - {0}, reverse=True)


@dataclass
class Splitter:
    """Splits the factors of frequency `slowest` and above. The waves hold from `start` on."""

    x: Any
    scope: Scope
    slowest: float
    start: float = 0
    whole: list[Any] = field(default_factory=list)  # the factors that were left as they are

    def waves(self, expr: Any) -> list[Wave]:
        if self.x not in symbols_of(expr):
            return [Wave(acb(0), self.scope.curve(expr, self.x))]
        if expr.is_Add:
            return gathered([wave for term in expr.args for wave in self.waves(term)])
        if expr.is_Mul:
            return reduce(_product, map(self.waves, expr.args))
        if expr.is_Pow and expr.exp.is_Integer and 0 < expr.exp <= 12:
            return reduce(_product, [self.waves(expr.base)] * int(expr.exp))
        geometric = expr.is_Pow and self.x not in symbols_of(expr.base)
        if geometric and (line := self.scope.line(expr.exp, self.x)):
            logarithm = self.scope.constant(expr.base).log()
            return [_plane(line[0] * logarithm, (line[1] * logarithm).exp())]
        if expr.func in (sp.exp, *OSCILLATING):
            line = self.scope.line(expr.args[-1], self.x)
            if line and (waves := self._factor(expr, *line)):
                return waves
        self.whole.append(expr)
        return [Wave(acb(0), self.scope.curve(expr, self.x))]

    def _factor(self, expr: Any, slope: Ball, shift: Ball) -> list[Wave] | None:
        if isinstance(expr, sp.exp):
            return [_plane(slope, shift.exp())]
        if any(self.x in symbols_of(order) for order in expr.args[:-1]):
            return None
        pace = float(size(slope))
        cylindrical = expr.func in CYLINDRICAL
        if cylindrical and pace and not (is_real(slope) and slope.real > 0 and is_real(shift)):
            return None
        if pace < self.slowest or not pace:
            self.start = max(self.start, 2 * float(size(shift)) / pace if pace else 0)
            return [Wave(acb(0), self.scope.curve(expr, self.x), pace)]
        if not cylindrical:
            self.start = max(self.start, 2 / pace)
            return [
                _plane(1j * kind * slope, weight * (1j * kind * shift).exp())
                for kind, weight in zip((1, -1), CIRCULAR[expr.func], strict=True)
            ]
        order = self.scope.constant(expr.args[0])
        reach = hankel_reach(order, self.scope.goal) + float(size(shift))
        self.start = max(self.start, reach / pace)
        return [
            _plane(1j * kind * slope, weight * (1j * kind * shift).exp())
            * _stretched(hankel_envelope(order, kind, self.scope.goal), slope, shift)
            for kind, weight in zip((1, -1), CYLINDRICAL[expr.func], strict=True)
            if weight
        ]


def _plane(rate: Ball, amplitude: Ball) -> Wave:
    return Wave(rate, lambda _: amplitude)


def _stretched(envelope: Curve, slope: Ball, shift: Ball) -> Wave:
    return Wave(acb(0), lambda x: envelope(slope * x + shift))


def far_power(f: Curve, start: Ball) -> float | None:
    """The p with which |f| goes as x^p far beyond `start`; None if that cannot be told."""
    near, far = (abs(f(acb((start * arb(2) ** k).floor()))) for k in (60, 100))
    if far.is_zero() or (far.is_finite() and far < near * arb(2) ** -400):
        return -float("inf")
    power = (far / near).log() / (40 * arb(2).log())
    return float(power) if power.rad() < 1e-9 * max(1, abs(float(power))) else None
