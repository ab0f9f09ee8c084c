"""Rational functions with factored denominators.

SymPy's own fraction fields take a multivariate gcd at every sum, which is many times slower.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import prod
from typing import Any

import sympy as sp
from sympy.polys.rings import PolyElement, PolyRing

MAX_FACTORED = 80  # terms; a longer polynomial is kept whole
MAX_DEGREE = 200


class TooLarge(ArithmeticError):
    """The calculation would take more work than it was allowed."""


class Field:
    """The rational functions of `symbols`. `budget` limits the products of terms taken."""

    def __init__(self, symbols: Iterable[sp.Symbol], budget: float = float("inf")) -> None:
        self.symbols = tuple(symbols) or (sp.Dummy(),)
        self.ring = PolyRing(self.symbols, sp.QQ)
        self.budget = budget
        self._known = {x: Ratio(self, g) for x, g in zip(self.symbols, self.ring.gens, strict=True)}

    def __call__(self, expression: Any) -> "Ratio":
        if isinstance(expression, Ratio):
            return expression
        if isinstance(expression, int) or expression.is_Rational:
            return Ratio(self, self.ring(expression))
        if expression not in self._known:
            self._known[expression] = self._convert(expression)
        return self._known[expression]

    def _convert(self, expression: sp.Expr) -> "Ratio":
        if expression.is_Add:
            return sum(map(self, expression.args), self(0))
        if expression.is_Mul:
            return prod(map(self, expression.args), start=self(1))
        if expression.is_Pow and expression.exp.is_Integer:
            return self(expression.base) ** int(expression.exp)
        raise ValueError(f"{expression} is not rational in {self.symbols}")

    def product(self, *polynomials: PolyElement) -> PolyElement:
        result, *others = polynomials
        for other in others:
            self.budget -= len(result) * len(other)
            if self.budget < 0:
                raise TooLarge
            result = result * other
        return result


class Ratio:
    """`top` over the product of the factors in `bottom`, each to its power."""

    def __init__(self, field: Field, top: PolyElement, bottom: Counter[Any] | None = None) -> None:
        self.field, self.top = field, top
        self.bottom: Counter[Any] = bottom if top and bottom else Counter()

    def __bool__(self) -> bool:
        return bool(self.top)

    def __add__(self, other: Any) -> "Ratio":
        other = self.field(other)
        common = self.bottom | other.bottom
        mine, theirs = (
            self.field.product(each.top, *(common - each.bottom).elements())
            for each in (self, other)
        )
        return Ratio(self.field, mine + theirs, common)

    def __mul__(self, other: Any) -> "Ratio":
        other = self.field(other)
        return Ratio(
            self.field, self.field.product(self.top, other.top), self.bottom + other.bottom
        )

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Ratio":
        return Ratio(self.field, -self.top, self.bottom)

    def __sub__(self, other: Any) -> "Ratio":
        return self + -self.field(other)

    def __rsub__(self, other: Any) -> "Ratio":
        return -self + other

    def __truediv__(self, other: Any) -> "Ratio":
        return self * self.field(other) ** -1

    def __pow__(self, power: int) -> "Ratio":
        if abs(power) > MAX_DEGREE:
            raise TooLarge
        if power >= 0:
            return prod([self] * power, start=self.field(1))
        if not self:
            raise ZeroDivisionError
        constant, factors = _factor(self.top)
        top = self.field.product(self.field.ring(1 / constant), *self.bottom.elements())
        return Ratio(self.field, top, Counter(dict(factors))) ** -power

    def cancelled(self) -> "Ratio":
        top, bottom = self.top, self.bottom.copy()
        for factor in self.bottom:
            while bottom[factor]:
                quotient, remainder = top.div(factor)
                if remainder:
                    break
                top = quotient
                bottom[factor] -= 1
        return Ratio(self.field, top, +bottom)

    def powers(self, symbol: sp.Symbol) -> dict[int, "Ratio"]:
        """The coefficient of each power of `symbol` in the numerator, over the denominator."""
        index = self.field.symbols.index(symbol)
        parts: dict[int, dict[Any, Any]] = {}
        for monomial, number in self.top.items():
            rest = (*monomial[:index], 0, *monomial[index + 1 :])
            parts.setdefault(monomial[index], {})[rest] = number
        return {n: Ratio(self.field, self.top.new(part), self.bottom) for n, part in parts.items()}

    def replace(self, symbol: sp.Symbol, value: Any) -> "Ratio":
        """With `value` for a `symbol` that only the numerator has."""
        terms = (part * self.field(value) ** n for n, part in self.powers(symbol).items())
        return sum(terms, self.field(0))

    def derivative(self, rates: Mapping[sp.Symbol, Any]) -> "Ratio":
        """By the chain rule, given the derivative of each symbol that is not constant."""
        field = self.field

        def of(polynomial: PolyElement) -> Ratio:
            slopes = ((polynomial.diff(field(x).top), rate) for x, rate in rates.items())
            return sum((Ratio(field, slope) * rate for slope, rate in slopes if slope), field(0))

        result = of(self.top) * Ratio(field, field.ring.one, self.bottom)
        for factor, power in self.bottom.items():
            result -= self * of(factor) * Ratio(field, field.ring(power), Counter([factor]))
        return result

    def factors(self) -> tuple[sp.Rational, dict[sp.Expr, int]]:
        """A number, and each factor with its power, which is negative in the denominator."""
        constant, found = _factor(self.top)
        powers = Counter(dict(found))
        powers.subtract(self.bottom)
        return sp.QQ.to_sympy(constant), {f.as_expr(): n for f, n in powers.items() if n}

    def as_expr(self) -> sp.Expr:
        constant, factors = self.factors()
        return sp.Mul(constant, *(factor**power for factor, power in factors.items()))


@lru_cache(maxsize=4096)
def _factor(polynomial: PolyElement) -> tuple[Any, tuple[tuple[PolyElement, int], ...]]:
    ring = polynomial.ring
    if polynomial.is_ground:
        return polynomial.LC, ()
    shared = tuple(map(min, zip(*polynomial, strict=True)))
    factors = [(x, n) for x, n in zip(ring.gens, shared, strict=True) if n]
    constant, rest = polynomial.quo_term((shared, sp.QQ.one)).primitive()
    if rest.LC < 0:
        constant, rest = -constant, -rest
    degree = max(map(sum, rest))
    if degree == 1 or len(rest) > MAX_FACTORED or degree > 20:
        factors.append((rest, 1))
    elif degree:
        # Factoring is dense in every symbol of the ring, so drop those that are absent.
        present = [x for x, n in zip(ring.symbols, rest.degrees(), strict=True) if n]
        unit, found = rest.set_ring(PolyRing(present, sp.QQ)).factor_list()
        constant *= unit
        factors += [(factor.set_ring(ring), n) for factor, n in found]
    return constant, tuple(factors)
