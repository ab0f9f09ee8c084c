"""SymPy's functions on balls, with SymPy's conventions and argument order."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import sympy as sp
from flint import acb, arb, ctx

from elastoproof.verify.numerics.balls import NAN, Ball, is_real, may_vanish, precision, size
from elastoproof.verify.numerics.bessel import bessel_i, bessel_j, bessel_k, bessel_y
from elastoproof.verify.numerics.estimate import Undefined, Unsettled

Operation = Callable[..., Ball]

# exp of anything larger has an exponent too long to store.
LARGEST_EXPONENT = arb(2) ** 4096

CONSTANTS: dict[Any, Callable[[], Ball]] = {
    sp.pi: acb.pi,
    sp.E: lambda: acb(1).exp(),
    sp.I: lambda: acb(0, 1),
    sp.EulerGamma: lambda: acb(arb.const_euler()),
    sp.Catalan: lambda: acb(arb.const_catalan()),
    sp.GoldenRatio: lambda: (1 + acb(5).sqrt()) / 2,
}


def _power(base: Ball, exponent: Ball) -> Ball:
    if exponent.is_exact():
        if base == -1:
            return exponent.exp_pi_i()
        if exponent == 0.5:
            return base.sqrt()
    return base**exponent


def _exp(x: Ball) -> Ball:
    return NAN if x.real > LARGEST_EXPONENT else x.exp()


def _of_reals(operation: Operation) -> Operation:
    def checked(*arguments: Ball) -> Ball:
        if not all(map(is_real, arguments)):
            raise Undefined("a function of real numbers has a complex argument")
        return acb(operation(*(x.real for x in arguments)))

    return checked


def _heaviside(x: Ball, at_zero: Ball) -> Ball:
    return at_zero if x.is_zero() else (1 + x.sgn()) / 2


def _delta(x: Ball, _order: Ball = None) -> Ball:
    if x.is_zero():
        raise Undefined("a delta function is taken where its argument is zero")
    return NAN if may_vanish(x) else acb(0)


def _kronecker(i: Ball, j: Ball) -> Ball:
    return acb(1) if i == j else NAN if may_vanish(i - j) else acb(0)


def _patient(operation: Operation) -> Operation:
    """For series that cancel: Arb reports the loss, but does not make up for it."""

    def repeated(*arguments: Ball) -> Ball:
        value = operation(*arguments)
        lost = ctx.prec - value.rel_accuracy_bits()
        if lost < 30:
            return value
        with precision(ctx.prec + 2 * min(lost, 2 * ctx.prec)):
            return operation(*arguments)

    return repeated


def _spherical(bessel: Operation) -> Operation:
    return lambda n, x: (acb.pi() / 2).sqrt() * x.rsqrt() * bessel(n + 0.5, x)


def _log(x: Ball, base: Ball = None) -> Ball:
    return x.log() if base is None else x.log() / base.log()


def _double_factorial(n: Ball) -> Ball:
    return 2 ** (n / 2) * (2 / acb.pi()) ** ((1 - n.cos_pi()) / 4) * (n / 2 + 1).gamma()


def _harmonic(n: Ball, power: Ball = 1) -> Ball:
    return (n + 1).digamma() + arb.const_euler() if power == 1 else power.zeta() - power.zeta(n + 1)


def _elliptic_pi(n: Ball, *rest: Ball) -> Ball:
    return acb.elliptic_pi(n, *rest) if len(rest) == 1 else acb.elliptic_pi_inc(n, *rest)


_SAME_NAME = (
    "sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan asinh acosh atanh "
    "sinc erf erfc erfi gamma conjugate elliptic_k elliptic_f"
)
OPERATIONS: dict[Any, Operation] = {
    **{getattr(sp, name): getattr(acb, name) for name in _SAME_NAME.split()},
    sp.Add: lambda first, *rest: sum(rest, first),
    sp.Mul: lambda first, *rest: math.prod(rest, start=first),
    sp.Pow: _power,
    sp.exp: _exp,
    sp.log: _log,
    sp.acot: lambda x: acb.pi() / 2 if x.is_zero() else (1 / x).atan(),
    sp.asec: lambda x: (1 / x).acos(),
    sp.acsc: lambda x: (1 / x).asin(),
    sp.acoth: lambda x: (1 / x).atanh(),
    sp.asech: lambda x: (1 / x).acosh(),
    sp.acsch: lambda x: (1 / x).asinh(),
    sp.atan2: _of_reals(lambda y, x: NAN if may_vanish(acb(x, y)) else arb.atan2(y, x)),
    sp.Abs: lambda x: acb(abs(x)),
    sp.re: lambda x: acb(x.real),
    sp.im: lambda x: acb(x.imag),
    sp.arg: lambda x: acb(x.arg()),
    sp.sign: acb.sgn,
    sp.Heaviside: _of_reals(_heaviside),
    sp.DiracDelta: _delta,
    sp.KroneckerDelta: _kronecker,
    sp.Min: _of_reals(lambda *xs: reduce(arb.min, xs)),
    sp.Max: _of_reals(lambda *xs: reduce(arb.max, xs)),
    sp.floor: _of_reals(arb.floor),
    sp.ceiling: _of_reals(arb.ceil),
    sp.factorial: lambda n: (n + 1).gamma(),
    sp.factorial2: _double_factorial,
    sp.binomial: lambda n, k: (n - k + 1).rising(k) * (k + 1).rgamma(),
    sp.RisingFactorial: acb.rising,
    sp.FallingFactorial: lambda x, k: (x - k + 1).rising(k),
    sp.harmonic: _harmonic,
    sp.loggamma: acb.lgamma,
    sp.digamma: acb.digamma,
    sp.polygamma: lambda n, x: x.polygamma(n),
    sp.beta: lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    sp.lowergamma: _patient(lambda s, x: x.gamma_lower(s)),
    sp.uppergamma: _patient(lambda s, x: x.gamma_upper(s)),
    sp.zeta: acb.zeta,
    sp.polylog: lambda s, x: x.polylog(s),
    sp.LambertW: lambda x, branch=0: x.lambertw(int(float(acb(branch).real))),
    sp.erfinv: _of_reals(arb.erfinv),
    sp.Ei: _patient(acb.ei),
    sp.expint: _patient(lambda n, x: x.expint(n)),
    sp.li: acb.li,
    sp.Si: _patient(acb.si),
    sp.Ci: _patient(acb.ci),
    sp.Shi: acb.shi,
    sp.Chi: acb.chi,
    sp.fresnels: _patient(acb.fresnel_s),
    sp.fresnelc: _patient(acb.fresnel_c),
    sp.besselj: bessel_j,
    sp.bessely: bessel_y,
    sp.besseli: bessel_i,
    sp.besselk: bessel_k,
    sp.hankel1: lambda n, x: bessel_j(n, x) + 1j * bessel_y(n, x),
    sp.hankel2: lambda n, x: bessel_j(n, x) - 1j * bessel_y(n, x),
    sp.jn: _spherical(bessel_j),
    sp.yn: _spherical(bessel_y),
    sp.airyai: acb.airy_ai,
    sp.airybi: acb.airy_bi,
    sp.airyaiprime: lambda x: x.airy_ai(derivative=1),
    sp.airybiprime: lambda x: x.airy_bi(derivative=1),
    sp.elliptic_e: lambda *xs: acb.elliptic_e(*xs) if len(xs) == 1 else acb.elliptic_e_inc(*xs),
    sp.elliptic_pi: _elliptic_pi,
    sp.legendre: _patient(lambda n, x: x.legendre_p(n)),
    sp.assoc_legendre: _patient(lambda n, m, x: x.legendre_p(n, m)),
    sp.chebyshevt: lambda n, x: x.chebyshev_t(n),
    sp.chebyshevu: lambda n, x: x.chebyshev_u(n),
    sp.hermite: lambda n, x: x.hermite_h(n),
    sp.laguerre: lambda n, x: x.laguerre_l(n),
    sp.assoc_laguerre: lambda n, m, x: x.laguerre_l(n, m),
    sp.gegenbauer: lambda n, a, x: x.gegenbauer_c(n, a),
    sp.jacobi: lambda n, a, b, x: x.jacobi_p(n, a, b),
    sp.UnevaluatedExpr: lambda x: x,
}


def _hypergeometric(upper: int) -> Operation:
    def series(x: Ball, *parameters: Ball) -> Ball:
        a, b = parameters[:upper], parameters[upper:]
        if len(a) > len(b):
            return x.hypgeom(list(a), list(b))
        # The largest term is about exp(growth), and the sum may be of order one.
        order = len(b) + 1 - len(a)
        growth = order * float(size(x)) ** (1 / order)
        if not growth < 5000 or not x.rad() < 1e-6:
            return x.hypgeom(list(a), list(b)) if len(b) <= 1 else NAN
        with precision(ctx.prec + 20 + 1.5 * growth):
            value = x.mid().hypgeom(list(a), list(b))
            if x.is_exact():
                return value
            slope = x.mid().hypgeom([p + 1 for p in a], [q + 1 for q in b])
        return value + 2 * slope * math.prod(a) / math.prod(b) * (x - x.mid())

    return series


def split(expr: Any) -> tuple[Operation, tuple[Any, ...]]:
    """The operation at the top of `expr`, and its operands."""
    if isinstance(expr, sp.hyper):
        return _hypergeometric(len(expr.ap)), (expr.argument, *expr.ap, *expr.bq)
    if expr.func not in OPERATIONS:
        raise Unsettled(f"the function {expr.func.__name__} has no numerical value")
    return OPERATIONS[expr.func], expr.args
