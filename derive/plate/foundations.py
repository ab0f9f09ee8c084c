"""Each foundation's operator from its springs and dashpot, and a mode's response in time."""

from functools import cache
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.steps import Step, require_zero

k, k1, k2, eta, s = sp.symbols("k k1 k2 eta s", positive=True)
t = sp.Symbol("t", nonnegative=True)
mu = sp.Symbol("mu_m", positive=True)  # the bending stiffness of a mode

_p, _w, _u = sp.symbols("pbar wbar ubar")  # u is the dashpot's own travel
OPERATOR = sp.Symbol("kbar")

# Transformed from rest. Elements side by side share their travel, and in series their force.
_LAWS = {
    "winkler": ((_p, k * _w),),
    "kelvin": ((_p, k * _w + eta * s * _u), (_u, _w)),
    "maxwell": ((_p, k * (_w - _u)), (_p, eta * s * _u)),
    "standard": ((_p, k2 * _w + k1 * (_w - _u)), (k1 * (_w - _u), eta * s * _u)),
}


class Response(NamedTuple):
    """To a unit step load."""

    deflection: sp.Expr
    reaction: sp.Expr


@cache
def operator(foundation: str) -> sp.Expr:
    """The transformed reaction over the transformed deflection."""
    (solution,) = sp.linsolve([left - right for left, right in _LAWS[foundation]], [_p, _u])
    return sp.factor(solution[0] / _w)


def operator_step(foundation: str) -> Step:
    return Step(
        "The foundation's operator",
        (*_LAWS[foundation], (OPERATOR, operator(foundation))),
        "The laws of its springs and dashpot, transformed from rest; u is the dashpot's travel. "
        "Eliminating it leaves pbar = kbar wbar.",
    )


def step_response(foundation: str, amplitude: sp.Expr) -> Response:
    """The correspondence principle, for an amplitude that is known on springs k."""
    transform = amplitude.subs(k, operator(foundation)) / s
    return Response(invert(transform), invert(operator(foundation) * transform))


def invert(transform: sp.Expr) -> sp.Expr:
    """The sum of the residues of a rational transform. Transforming it back is the check."""
    transform = sp.factor(transform)
    poles = sp.roots(sp.Poly(sp.denom(transform), s))
    original = back = sp.S.Zero
    for pole, multiplicity in poles.items():
        regular = sp.cancel(transform * (s - pole) ** multiplicity)
        for n in range(multiplicity):  # the term in t^n
            order = multiplicity - 1 - n
            size = sp.factor(regular.diff(s, order).subs(s, pole) / sp.factorial(order))
            term = t**n / sp.factorial(n)
            original += size * term * sp.exp(sp.factor(pole) * t)
            back += size * sp.laplace_transform(term, t, s, noconds=True).subs(s, s - pole)
    require_zero(back - transform, "the inverse Laplace transform", sp.cancel)
    return original
