"""The eigenvalues of high modes, to any order: lambda = x + sum of beta_i/(8 x)^i.

Hankel's expansions turn the characteristic equation into Re(exp(i (lambda - pi/4)) Z) = 0, where Z
is a series in 1/lambda. So lambda + arg Z is a constant plus a multiple of pi.
"""

from functools import cache
from typing import Any, NamedTuple

import sympy as sp
from sympy.polys.ring_series import rs_atan, rs_mul, rs_series_inversion, rs_subs

from elastoproof.derive.plate_modes.bending import nu
from elastoproof.derive.plate_modes.eigenfunctions import I0, I1, J0, J1, eigenvalue, modes

_RING, _EPSILON, _ = sp.ring([sp.Symbol("epsilon"), nu], sp.QQ)


class Expansion(NamedTuple):
    """x = (mode + shift) pi. `betas` are polynomials in nu, from beta_1 on."""

    shift: sp.Rational
    betas: tuple[sp.Expr, ...]

    def of(self, mode: sp.Expr) -> sp.Expr:
        x = (mode + self.shift) * sp.pi
        return x + sp.Add(*(beta / (8 * x) ** i for i, beta in enumerate(self.betas, start=1)))


def hankel_coefficients(order: int, count: int) -> list[sp.Rational]:
    """a_k of exp(-x)/sqrt(x) sum a_k/x^k, by the recurrence that Bessel's equation demands."""
    found = [sp.S.One]
    for k in range(1, count):
        found.append(found[-1] * (4 * order**2 - (2 * k - 1) ** 2) / (8 * k))
    return found


@cache
def large_mode_expansion(edge: str, order: int) -> Expansion:
    size = order + 1
    real, imaginary = _phasor(edge, size)
    x0, y0 = (sp.factor(part.as_expr().subs(_EPSILON.as_expr(), 0)) for part in (real, imaginary))
    angle = sp.atan(y0 / x0) if x0 else sp.pi / 2
    shift = (sp.Rational(5, 4) - angle / sp.pi) % 1 - sp.S.Half  # the nearest to zero
    x0, y0 = _RING(x0), _RING(y0)
    along, across = real * x0 + imaginary * y0, imaginary * x0 - real * y0
    tangent = rs_mul(across, rs_series_inversion(along, _EPSILON, size), _EPSILON, size)
    phase = rs_atan(tangent, _EPSILON, size)

    # lambda = x - phase(1/lambda). With epsilon now 1/x, each substitution gains two orders.
    lag = _RING(0)
    for _ in range(order // 2 + 1):
        inverse = _EPSILON * rs_series_inversion(1 + _EPSILON * lag, _EPSILON, size)
        lag = -rs_subs(phase, {_EPSILON: inverse}, _EPSILON, size)
    betas = (8**i * lag.coeff_wrt(_EPSILON, i).as_expr() for i in range(1, size))
    return Expansion(shift, tuple(map(sp.expand, betas)))


def _phasor(edge: str, size: int) -> tuple[Any, Any]:
    """The real and imaginary parts of Z, scaled so that Z(0) is a nonzero number."""
    epsilon = _EPSILON.as_expr()

    def series(order: int, unit: sp.Expr) -> sp.Expr:
        terms = enumerate(hankel_coefficients(order, size))
        return sp.Add(*(a_k * (unit * epsilon) ** k for k, a_k in terms))

    j0, j1, i0, i1 = names = sp.symbols("j0 j1 i0 i1")
    equation = modes(edge).characteristic.xreplace(dict(zip((J0, J1, I0, I1), names, strict=True)))
    cleared = sp.numer(sp.together(equation.subs(eigenvalue, 1 / epsilon)))
    growing = {i0: series(0, -sp.S.One), i1: series(1, -sp.S.One)}
    Z = cleared.subs({j0: series(0, sp.I), j1: -sp.I * series(1, sp.I), **growing})
    expanded = sp.expand(Z)
    return _RING(expanded.subs(sp.I, 0)), _RING(expanded.coeff(sp.I))
