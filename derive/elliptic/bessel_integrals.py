"""Recognises integrals over xi > 0 of powers, an exponential and up to two Bessel functions."""

from collections import defaultdict
from functools import reduce
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.elliptic.laplace import laplace_at
from elastoproof.derive.elliptic.products import MAX_ORDER, POWERS, a, lipschitz_hankel, r, z

MAX_TERMS = 500


class OutOfReach(Exception):
    """The expression is of no form that can be reduced with certainty."""


class Term(NamedTuple):
    """xi^power exp(-decay xi), times J_order(radius xi) for each (order, radius)."""

    power: int = 0
    decay: sp.Expr = sp.S.Zero
    bessels: tuple[tuple[int, sp.Expr], ...] = ()


Terms = dict[Term, sp.Expr]


def split(integrand: sp.Expr, xi: sp.Symbol) -> Terms:
    """The integrand as a sum of terms, each with its coefficient."""
    if not integrand.has(xi):
        return {Term(): integrand}
    if integrand.is_Add:
        return _collect([item for part in integrand.args for item in split(part, xi).items()])
    if integrand.is_Mul:
        return reduce(_multiply, (split(part, xi) for part in integrand.args))
    if isinstance(integrand, sp.exp):
        return {Term(decay=-_slope(integrand.exp, xi)): sp.S.One}
    if isinstance(integrand, sp.besselj) and integrand.order.is_Integer and integrand.order >= 0:
        return {Term(bessels=((int(integrand.order), _slope(integrand.argument, xi)),)): sp.S.One}
    base, power = integrand.as_base_exp()
    if base == xi and power.is_Integer:
        return {Term(power=int(power)): sp.S.One}
    if power.is_Integer and 1 < power <= POWERS[-1]:
        return reduce(_multiply, [split(base, xi)] * int(power))
    raise OutOfReach


def _slope(argument: sp.Expr, xi: sp.Symbol) -> sp.Expr:
    slope = sp.Add(*(part / xi for part in sp.Add.make_args(argument)))
    if slope.has(xi):
        raise OutOfReach
    return slope


def _multiply(left: Terms, right: Terms) -> Terms:
    if len(left) * len(right) > MAX_TERMS:
        raise OutOfReach
    return _collect(
        [
            (Term(s.power + t.power, s.decay + t.decay, _ordered(s.bessels + t.bessels)), c * d)
            for s, c in left.items()
            for t, d in right.items()
        ]
    )


def _ordered(bessels: tuple[tuple[int, sp.Expr], ...]) -> tuple[tuple[int, sp.Expr], ...]:
    return tuple(sorted(bessels, key=lambda each: (sp.default_sort_key(each[1]), each[0])))


def _collect(items: list[tuple[Term, sp.Expr]]) -> Terms:
    total: Terms = defaultdict(lambda: sp.S.Zero)
    for term, coefficient in items:
        total[term] += coefficient
    return {term: coefficient for term, coefficient in total.items() if coefficient != 0}


def closed_form(term: Term) -> sp.Expr:
    """The term's integral, if it converges."""
    p, depth, bessels = term
    orders, radii = [order for order, _ in bessels], [radius for _, radius in bessels]
    if (
        len(bessels) > 2
        or sum(orders) + p < 0
        or p not in POWERS
        or max(orders, default=0) > MAX_ORDER
        or not all(x.is_nonnegative and x.is_zero is not True for x in (depth, *radii))
    ):
        raise OutOfReach
    if not bessels:
        return sp.factorial(p) / depth ** (p + 1)
    if len(bessels) == 1:
        return laplace_at(orders[0], p, radii[0], depth)
    form = lipschitz_hankel(orders[0], orders[1], p, on_circle=radii[0] == radii[1])
    return form.xreplace({a: radii[0], r: radii[1], z: depth})
