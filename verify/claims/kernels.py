"""A side of a statement as a family of ordinary functions, indexed by a small EPSILON."""

from collections.abc import Mapping

import sympy as sp

from elastoproof.derive.elliptic import bessel_integrals, legendre
from elastoproof.derive.elliptic.bessel_integrals import OutOfReach
from elastoproof.verify.clock import time_limit
from elastoproof.verify.numerics import Unsettled, evaluate

EPSILON = sp.Dummy("epsilon", positive=True)
SYMPY_SECONDS = 5

_TAME = (sp.Heaviside, sp.sign, sp.Abs, sp.DiracDelta, sp.exp, sp.sin, sp.cos)


def family(side: sp.Expr, vanishing: list[sp.Symbol]) -> sp.Expr:
    """The side at EPSILON from its limits. An infinite integral with no limit is damped by it."""

    def near(limit: sp.Limit) -> sp.Expr:
        body, x, target, side = limit.args
        if target.is_infinite:
            return body.subs(x, sp.sign(target) / EPSILON)
        return body.subs(x, target + (-EPSILON if str(side) == "-" else EPSILON))

    def undamped(e: sp.Basic) -> bool:
        infinite = isinstance(e, sp.Integral) and e.limits[0].has(sp.oo, -sp.oo)
        return infinite and not e.has(EPSILON, sp.DiracDelta)

    def damped(integral: sp.Integral) -> sp.Expr:
        return sp.Integral(
            integral.function * sp.exp(-EPSILON * abs(integral.variables[0])), *integral.limits
        )

    side = side.subs(dict.fromkeys(vanishing, EPSILON))
    side = side.replace(lambda e: isinstance(e, sp.Limit), near).replace(undamped, damped)
    return side.replace(lambda e: isinstance(e, sp.Derivative), _differentiated)


def _differentiated(derivative: sp.Derivative) -> sp.Expr:
    """SymPy finds the delta function at a step or a corner, and at no other singularity."""
    body, variables = derivative.expr, derivative.variables
    functions = (f for f in body.atoms(sp.Function) if f.has(*variables))
    powers = (p for p in body.atoms(sp.Pow) if p.base.has(*variables) and not p.base.is_positive)
    if not all(isinstance(f, _TAME) for f in functions) or not all(
        power.exp.is_Integer and power.exp > 0 for power in powers
    ):
        raise Unsettled("a derivative of a singular function may hide a delta function")
    return derivative.doit(deep=False)


def explicit(kernel: sp.Expr, check_at: Mapping[sp.Symbol, sp.Rational]) -> sp.Expr:
    """With closed forms for its integrals, since quadrature fails so close to the peak.

    The result is held to quadrature at one mild point.
    """
    closed = kernel.replace(lambda e: isinstance(e, sp.Integral), _closed_form)
    if closed != kernel:
        first, second = (evaluate(form, check_at, 15) for form in (kernel, closed))
        allowed = 10 * (first.error + second.error) + 1e-14 * abs(first.value)
        if abs(first.value - second.value) > allowed:
            raise Unsettled("the closed form of an integral does not match its quadrature")
    return closed


def _closed_form(integral: sp.Integral) -> sp.Expr:
    try:
        (x, low, high), *outer = integral.limits
        if outer or low != 0:
            raise OutOfReach
        if high != sp.oo:
            return legendre.closed_form(integral.function, x, high)
        terms = bessel_integrals.split(integral.function, x).items()
        return sp.Add(*(factor * bessel_integrals.closed_form(term) for term, factor in terms))
    except OutOfReach:
        with time_limit(SYMPY_SECONDS):
            return _by_halves(integral).doit(conds="none")
        return integral


def _by_halves(integral: sp.Integral) -> sp.Expr:
    """SymPy integrates over a half-line far more readily than over the whole line."""
    if len(integral.limits) != 1 or integral.limits[0][1:] != (-sp.oo, sp.oo):
        return integral
    x = sp.Dummy(positive=True)
    halves = (integral.function.subs(integral.variables[0], sign * x) for sign in (1, -1))
    return sp.Integral(sp.expand_complex(sum(halves)), (x, 0, sp.oo))
