"""The walk over a SymPy tree, with values for its symbols."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import sympy as sp
from flint import acb, ctx, fmpq

from elastoproof.verify.numerics.balls import NAN, Ball, Curve, is_real, may_vanish, precision
from elastoproof.verify.numerics.estimate import Undefined, Unsettled
from elastoproof.verify.numerics.functions import CONSTANTS, split

GUARD_BITS = 40
MOST_SAMPLES = 400_000
INFINITE = (sp.oo, -sp.oo, sp.zoo, sp.nan)
STEPS = (sp.sign, sp.Heaviside, sp.floor, sp.ceiling)


@lru_cache(maxsize=20_000)
def symbols_of(expr: Any) -> frozenset[Any]:
    return frozenset(expr.free_symbols)


@lru_cache(maxsize=2_000)
def derivative_of(expr: Any, x: Any) -> Any:
    return expr.diff(x)


@dataclass
class Effort:
    """Counts samples of integrands and terms of sums, so that every evaluation ends."""

    samples: int = 0

    def spend(self, samples: int) -> None:
        self.samples += samples
        if self.samples > MOST_SAMPLES:
            raise Unsettled(f"no value after {MOST_SAMPLES:,} samples of integrands and terms")


@dataclass(frozen=True)
class Scope:
    """`goal` is the bits asked of integrals, sums and limits; `binders` evaluates those."""

    goal: int
    binders: Mapping[type, Callable[[Any, "Scope"], Ball]]
    exact: Mapping[Any, Any]
    balls: Mapping[Any, Ball] = field(default_factory=dict)
    effort: Effort = field(default_factory=Effort)
    _values: dict[tuple[Any, int], Ball] = field(default_factory=dict, init=False, compare=False)

    @property
    def fine(self) -> int:
        """The precision of constants, which must survive cancellation beside a singularity."""
        return 6 * self.goal + GUARD_BITS

    def at(self, x: Any, value: Any) -> "Scope":
        """With `x` set to a ball or to an exact SymPy number."""
        exact = {key: number for key, number in self.exact.items() if key != x}
        balls = {key: ball for key, ball in self.balls.items() if key != x}
        (exact if isinstance(value, sp.Basic) else balls)[x] = value
        return replace(self, exact=exact, balls=balls)

    def sharper(self, goal: int) -> "Scope":
        return replace(self, goal=goal)

    def constant(self, expr: Any) -> Ball:
        with precision(max(self.fine, ctx.prec)):
            return self.value(expr)

    def exactly(self, expr: Any) -> Any:
        """`expr` in SymPy's exact arithmetic, or None where that is not to be had."""
        if not symbols_of(expr) <= self.exact.keys() or expr.has(*self.binders):
            return None
        heights = (self.value(power.exp) for power in expr.atoms(sp.Pow))
        if not all(abs(height) < 1000 for height in heights):
            return None
        return expr.xreplace(self.exact)

    def value(self, expr: Any) -> Ball:
        """Each subexpression is worked out once: closed forms repeat their moduli many times."""
        key = expr, ctx.prec
        if (found := self._values.get(key)) is None:
            found = self._values[key] = self._computed(expr)
        return found

    def _computed(self, expr: Any) -> Ball:
        if not expr.args:
            return self._atom(expr)
        if type(expr) in self.binders:
            return self.binders[type(expr)](expr, self)
        if isinstance(expr, sp.Piecewise):
            piece = self.piece(expr)
            return NAN if piece is None else self.value(piece)
        operation, operands = split(expr)
        values = [self.value(operand) for operand in operands]
        if not all(value.is_finite() for value in values):
            return NAN
        result = operation(*values)
        if result.is_finite() and (result.is_exact() or not isinstance(expr, STEPS)):
            return result
        return self._on_the_edge(expr, result)

    def _atom(self, expr: Any) -> Ball:
        if expr.is_Rational:
            return acb(fmpq(expr.p, expr.q))
        if expr in self.balls:
            return self.balls[expr]
        if expr in self.exact:
            return self.value(self.exact[expr])
        if expr in CONSTANTS:
            return CONSTANTS[expr]()
        if expr.is_Float:
            return self._atom(sp.Rational(expr))
        if expr in INFINITE:
            raise Undefined("the expression is infinite or indeterminate")
        raise Unsettled(f"{expr} has no value")

    def _on_the_edge(self, expr: Any, ball: Ball) -> Ball:
        """A ball cannot tell a pole or a step from a point beside it; exact arithmetic can."""
        try:
            exact = self.exactly(expr)
        except (ValueError, ZeroDivisionError):
            exact = sp.nan
        if exact is None:
            return ball
        if exact.has(*INFINITE):
            cause = "a division by zero" if expr.is_Pow else f"a singularity of {expr.func}"
            raise Undefined(f"the point is at {cause}")
        return ball if exact == expr else self.value(exact)

    def sign(self, expr: Any) -> int | None:
        """Of a real expression; None if it is too near zero to tell."""
        value = self.value(expr)
        if not is_real(value):
            raise Undefined("a complex number is compared or bounds a range")
        if not may_vanish(value):
            return 1 if value.real > 0 else -1
        return 0 if value.is_zero() or self.exactly(expr) == 0 else None

    def holds(self, condition: Any) -> bool | None:
        if condition in (sp.true, sp.false):
            return bool(condition)
        if condition.is_Relational:
            sign = self.sign(gap_of(condition))
            return None if sign is None else bool(condition.func(sign, 0))
        parts = [self.holds(part) for part in condition.args]
        return None if None in parts else bool(condition.func(*parts))

    def piece(self, expr: Any) -> Any:
        """The branch of a Piecewise that applies; None if that cannot be told."""
        for branch, condition in expr.args:
            holds = self.holds(condition)
            if holds is not False:
                return branch if holds else None
        raise Undefined("none of the cases applies")

    def curve(self, expr: Any, x: Any) -> Curve:
        """`expr` as a function of `x`, with all that does not depend on `x` worked out once."""
        if expr == x:
            return lambda t: t
        if x not in symbols_of(expr):
            constant = self.constant(expr)
            return lambda _: constant
        if type(expr) in self.binders:
            return lambda t: self.at(x, t)._inner(expr)
        if isinstance(expr, sp.Piecewise):
            return lambda t: self.at(x, t).value(expr)
        operation, operands = split(expr)
        if expr.is_Mul or expr.is_Add:
            return self._combination(expr, x)
        parts = [self.curve(operand, x) for operand in operands]
        return lambda t: operation(*[part(t) for part in parts])

    def _inner(self, expr: Any) -> Ball:
        """One sample without a value need not leave the outer integral without one."""
        try:
            return self.value(expr)
        except Undefined as failure:
            raise Unsettled(f"inside an integral or a sum, {failure}") from None

    def _combination(self, expr: Any, x: Any) -> Curve:
        combine: Any = math.prod if expr.is_Mul else sum
        parts = [self.curve(part, x) for part in expr.args if x in symbols_of(part)]
        with precision(max(self.fine, ctx.prec)):
            fixed = combine(self.value(part) for part in expr.args if x not in symbols_of(part))
        return lambda t: combine([part(t) for part in parts], start=fixed)

    def line(self, expr: Any, x: Any) -> tuple[Ball, Ball] | None:
        """The slope and the intercept, if `expr` is linear in `x`."""
        if not _is_linear(expr, x):
            return None
        return self.constant(derivative_of(expr, x)), self.at(x, sp.S.Zero).constant(expr)


@lru_cache(maxsize=2_000)
def _is_linear(expr: Any, x: Any) -> bool:
    return bool(expr.is_polynomial(x)) and x not in symbols_of(derivative_of(expr, x))


@lru_cache(maxsize=2_000)
def gap_of(relation: Any) -> Any:
    if relation.has(*INFINITE):
        return sp.sign(relation.lhs - relation.rhs)
    return relation.lhs - relation.rhs
