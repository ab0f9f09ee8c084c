"""Integrals of (1 - m sin^2 t)^(n/2) for odd n, with or without a third-kind factor."""

from functools import cache

import sympy as sp

from elastoproof.derive.elliptic.bessel_integrals import OutOfReach

MAX_POWER = 21

_x, _y, _m, _h = (sp.Dummy(name) for name in "xymh")  # x = sin^2 t and y = 1 - m x


def closed_form(integrand: sp.Expr, t: sp.Symbol, upper: sp.Expr) -> sp.Expr:
    """The integral from 0 to pi/2 of a function of sin^2 t, or to pi or 2 pi of one of cos t."""
    if upper == sp.pi / 2:
        integrand = _in_squares(integrand, {sp.sin(t): _x, sp.cos(t): 1 - _x})
    elif upper in (sp.pi, 2 * sp.pi):  # t becomes pi - 2t
        integrand = _in_squares(integrand, {sp.sin(t): 4 * _x * (1 - _x)})
        integrand = integrand.xreplace({sp.cos(t): 2 * _x - 1}) * 2 * upper / sp.pi
    else:
        raise OutOfReach
    if integrand.has(t):
        raise OutOfReach
    return sp.Add(*map(_integrate, sp.Add.make_args(integrand)))


def _in_squares(expression: sp.Expr, squares: dict[sp.Expr, sp.Expr]) -> sp.Expr:
    even = (e for e in expression.atoms(sp.Pow) if e.base in squares and e.exp.is_even)
    return expression.xreplace({e: squares[e.base] ** (e.exp / 2) for e in even})


def _integrate(product: sp.Expr) -> sp.Expr:
    polynomial, roots, poles = sp.S.One, [], []
    for factor in sp.Mul.make_args(product):
        base, power = factor.as_base_exp()
        if factor.is_polynomial(_x) and not (factor.has(_x) and abs(power) > MAX_POWER):
            polynomial *= factor
            continue
        constant, slope = base.xreplace({_x: 0}), -base.diff(_x)
        if slope.has(_x) or not base.is_polynomial(_x) or not power.is_Rational:
            raise OutOfReach
        if not (constant.is_positive or sp.expand(constant).is_positive):
            raise OutOfReach
        if abs(power.p) > MAX_POWER or sp.factor(constant - slope).is_nonpositive:
            raise OutOfReach  # the base vanishes within the range
        polynomial *= constant**power
        if power.q == 2:
            roots.append((power.p, slope / constant))
        elif power == -1:
            poles.append(slope / constant)
        else:
            raise OutOfReach
    if len(roots) != 1 or len(poles) > 1:
        raise OutOfReach
    [(n, m)] = roots
    basic = _third_kind if poles else _power
    terms = sp.Poly(polynomial.xreplace({_x: (1 - _y) / _m}), _y).terms()
    result = sp.Add(*(coefficient * basic(n + 2 * j) for (j,), coefficient in terms))
    return result.xreplace({_m: m, _h: poles[0] if poles else 0})


@cache
def _power(n: int) -> sp.Expr:
    """The integral A(n) of y^(n/2). That of d(y^(k/2) sin t cos t) is zero, which gives

    (k + 2) A(k + 2) = (k + 1) (2 - m) A(k) - k (1 - m) A(k - 2).
    """
    if abs(n) == 1:
        return sp.elliptic_e(_m) if n == 1 else sp.elliptic_k(_m)
    k = n - 2 if n > 0 else n + 2
    weights = {k + 2: k + 2, k: -(k + 1) * (2 - _m), k - 2: k * (1 - _m)}
    return -sum(weight * _power(i) for i, weight in weights.items() if i != n) / weights[n]


@cache
def _third_kind(n: int) -> sp.Expr:
    """The integral of y^(n/2) / (1 - h x), from m (1 - h x) = m - h + h y."""
    if n == -1:
        return sp.elliptic_pi(_h, _m)
    if n > 0:
        return (_m * _power(n - 2) - (_m - _h) * _third_kind(n - 2)) / _h
    return (_m * _power(n) - _h * _third_kind(n + 2)) / (_m - _h)
