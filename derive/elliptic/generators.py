"""Rewrites an expression as a rational function of generators, and decides if that is zero.

A generator is a symbol, a function's value, a square root or a sign. The only relations used are
the squares of the last two, so a zero found here is a zero. One that needs more is missed.
"""

from collections import Counter

import sympy as sp
from sympy.core.function import AppliedUndef

from elastoproof.derive.elliptic.bessel_integrals import OutOfReach
from elastoproof.derive.ratios import MAX_DEGREE, Field, Ratio

BUDGET = 400_000  # products of terms: about half a second

_ANALYTIC = (
    *(sp.elliptic_k, sp.elliptic_e, sp.elliptic_pi, sp.exp, sp.log, sp.sin, sp.sinh, sp.cosh),
    *(sp.tanh, sp.atan, sp.asin, sp.acos, sp.asinh, sp.atanh, sp.atan2, sp.gamma, sp.erf),
    *(sp.besselj, sp.bessely, sp.besseli, sp.besselk, sp.Pow, AppliedUndef),
)


class Generators:
    def __init__(self) -> None:
        self.meanings: dict[sp.Symbol, sp.Expr] = {}
        self.squares: dict[sp.Symbol, sp.Expr] = {}  # each in terms of earlier generators
        self._values: list[tuple[type, list[sp.Expr], sp.Symbol]] = []
        self._by_meaning: dict[sp.Expr, sp.Symbol] = {}
        self._done: dict[sp.Expr, sp.Expr] = {}
        self._budget: float = BUDGET

    def rational(self, e: sp.Expr) -> sp.Expr:
        """The expression, wherever it is finite and no argument of a sign is zero."""
        if e not in self._done:
            self._done[e] = self._rewrite(e)
        return self._done[e]

    def _rewrite(self, e: sp.Expr) -> sp.Expr:
        if e.is_Symbol or e.is_Rational:
            return e
        if e.is_Add or e.is_Mul:
            return e.func(*map(self.rational, e.args))
        if e.is_Pow and e.exp.is_Rational and e.exp.q <= 2:
            base = self.rational(e.base)
            if abs(e.exp) > MAX_DEGREE or (base == 0 and e.exp < 0):
                raise OutOfReach
            whole = base ** (e.exp.p // e.exp.q)
            return whole if e.exp.q == 1 else whole * self._root(base)
        if isinstance(e, sp.sign | sp.Abs | sp.Heaviside):
            argument = self.rational(e.args[0])
            sign = self._sign(argument)
            return {sp.sign: sign, sp.Abs: sign * argument, sp.Heaviside: (1 + sign) / 2}[e.func]
        if isinstance(e, sp.tan):
            return self.rational(sp.sin(e.args[0])) / self.rational(sp.cos(e.args[0]))
        if isinstance(e, sp.cos):
            return self._generator(e, 1 - self.rational(sp.sin(e.args[0])) ** 2)
        if e is sp.I:
            return self._generator(e, sp.S.NegativeOne)
        if e.is_NumberSymbol:
            return self._generator(e, positive=True)
        if isinstance(e, sp.Derivative) and isinstance(e.expr, AppliedUndef):
            return self._generator(e)
        if isinstance(e, _ANALYTIC):
            return self._value(e)
        raise OutOfReach

    def _generator(self, meaning: sp.Expr, square: sp.Expr = None, **facts: bool) -> sp.Symbol:
        if meaning not in self._by_meaning:
            symbol = self._by_meaning[meaning] = sp.Dummy(**facts)
            self.meanings[symbol] = meaning.xreplace(self.meanings)
            if square is not None:
                self.squares[symbol] = square
        return self._by_meaning[meaning]

    def _value(self, e: sp.Expr) -> sp.Symbol:
        """One generator for a function at equal arguments, however they are written."""
        arguments = [self.rational(argument) for argument in e.args]
        for function, others, symbol in self._values:
            alike = function == e.func and len(others) == len(arguments)
            if alike and all(self.is_zero(x - y) for x, y in zip(arguments, others, strict=True)):
                return symbol
        self._values.append((e.func, arguments, self._generator(e)))
        return self._values[-1][-1]

    def _root(self, radicand: sp.Expr) -> sp.Expr:
        """The principal root. Only factors that cannot be negative are taken out of it."""
        constant, factors = self.factors(radicand)
        if not constant or max(abs(constant.p), constant.q) > 10**18:
            raise OutOfReach
        factors |= {sp.Integer(prime): n for prime, n in sp.factorrat(abs(constant)).items()}
        outside, inside = sp.S.One, sp.sign(constant)
        for factor, power in factors.items():
            if is_nonnegative(factor):
                outside *= factor ** (power // 2)
                if power % 2:
                    outside *= self._generator(sp.sqrt(factor), factor, nonnegative=True)
            elif factor.is_real:
                outside *= (self._sign(factor) * factor) ** (power // 2)
                inside *= factor ** (power % 2)
            else:
                inside *= factor**power
        if inside == 1:
            return outside
        return outside * self._generator(sp.Pow(inside, sp.S.Half, evaluate=False), inside)

    def _sign(self, argument: sp.Expr) -> sp.Expr:
        constant, factors = self.factors(argument)
        if not constant or not all(factor.is_real for factor in factors):
            raise OutOfReach
        unknown = [f for f, power in factors.items() if power % 2 and not is_nonnegative(f)]
        signs = (self._generator(sp.sign(f, evaluate=False), sp.S.One, real=True) for f in unknown)
        return sp.Mul(sp.sign(constant), *signs)

    def factors(self, e: sp.Expr) -> tuple[sp.Rational, dict[sp.Expr, int]]:
        """As `Ratio.factors`, with the sign of each factor turned if that makes it positive."""
        constant, factors = self._reduced(e).factors()
        turned = {f for f in factors if is_nonnegative(-f)}
        sign = (-1) ** (sum(factors[f] for f in turned) % 2)
        return sign * constant, {-f if f in turned else f: n for f, n in factors.items()}

    def is_zero(self, e: sp.Expr) -> bool:
        return not self._reduced(e)

    def _reduced(self, e: sp.Expr) -> Ratio:
        symbols = set(e.free_symbols)
        for root, square in reversed(self.squares.items()):
            if root in symbols:
                symbols |= square.free_symbols
        field = Field(sorted(symbols, key=sp.default_sort_key), self._budget)
        for power in e.atoms(sp.Pow):
            if power.exp < 0 and power.base.has(*self.squares):
                self._require_invertible(field(power.base))
        ratio = field(e)
        for root in reversed(self.squares):
            if root in symbols:
                even, odd = self._halves(ratio, root)
                ratio = even + odd * root
        self._budget = field.budget
        return ratio

    def _halves(self, ratio: Ratio, root: sp.Symbol) -> tuple[Ratio, Ratio]:
        """The ratio as even + odd * root."""
        halves = [ratio.field(0), ratio.field(0)]
        for power, part in ratio.powers(root).items():
            halves[power % 2] += part * ratio.field(self.squares[root]) ** (power // 2)
        return halves[0], halves[1]

    def _require_invertible(self, divisor: Ratio) -> None:
        """Refuse a divisor like |x| - x, which is zero on a whole interval: its norm vanishes."""
        norm = Ratio(divisor.field, divisor.top, Counter())
        for root in reversed(self.squares):
            if root in norm.field.symbols:
                even, odd = self._halves(norm, root)
                norm = even * even - odd * odd * self.squares[root] if odd else even
        if not norm:
            raise OutOfReach


def is_nonnegative(polynomial: sp.Expr) -> bool:
    """By the signs of its terms, or as a quadratic form such as z^2 + (a - r)^2."""
    if polynomial.is_nonnegative:
        return True
    symbols = list(polynomial.free_symbols)
    if len(symbols) > 6 or not symbols or not all(symbol.is_real for symbol in symbols):
        return False
    terms = sp.Poly(polynomial, *symbols).terms()
    if max(sum(monomial) for monomial, _ in terms) != 2:
        return False
    size = len(symbols) + 1  # the last row and column hold the lower terms
    form = [[sp.S.Zero] * size for _ in range(size)]
    for monomial, number in terms:
        i, j, *_ = [k for k, n in enumerate(monomial) for _ in range(n)] + [size - 1] * 2
        form[i][j] += number / 2
        form[j][i] += number / 2
    for k, row in enumerate(form):  # complete the squares
        if row[k] < 0 or (row[k] == 0 and any(row[k:])):
            return False
        for other in form[k + 1 :] if row[k] else ():
            other[:] = [x - other[k] * y / row[k] for x, y in zip(other, row, strict=True)]
    return True
