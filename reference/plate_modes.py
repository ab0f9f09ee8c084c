"""Eigenvalues of a circular plate: from Bessel functions, and from series that use none.

No root is skipped. By partial fractions each characteristic equation is monotonic between
successive zeros of J0 (supported edges) or J1 (free edge), so it has one root there and no other.
That root lies within pi/2 of (mode - 1/4) pi for a simple support, and of mode pi otherwise.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import flint
from mpmath import mp, mpf

from elastoproof.problems.keys import Case
from elastoproof.reference.precision import settle
from elastoproof.reference.value import Route, Value, real

__all__ = ["ROUTES", "cylinder_functions", "eigenvalue"]

Equation = Callable[[str, Any, Any], tuple[Any, Any]]  # (edge, nu, x) -> value and slope


def cylinder_functions(x: Any) -> list[Any]:
    """J0, J1, I0 and I1 of a real number. Arb is four times faster than mpmath for high modes."""
    sign, mantissa, exponent, _ = x._mpf_
    with flint.ctx.workprec(mp.prec + 30 + int(x).bit_length()):
        ball = flint.arb((int((-1) ** sign * mantissa), exponent))
        values = (ball.bessel_j(0), ball.bessel_j(1), ball.bessel_i(0), ball.bessel_i(1))
        return [mp.ldexp(*map(int, value.mid().man_exp())) for value in values]


def _bessel_equation(edge: str, nu: Any, x: Any) -> tuple[Any, Any]:
    """The characteristic function over I0, so that it stays of moderate size."""
    J0, J1, I0, I1 = cylinder_functions(x)
    return _characteristic(edge, nu, x, J0, J1, I1 / I0)


def _characteristic(edge: str, nu: Any, x: Any, J0: Any, J1: Any, ratio: Any) -> tuple[Any, Any]:
    cross = J1 + ratio * J0
    value, slope = cross, 2 * J0 - cross / x
    if edge == "simple":
        value = 2 * x * J0 - (1 - nu) * cross
        slope = 2 * J0 + 2 * x * (ratio * J0 - J1) - (1 - nu) * slope
    if edge == "free":
        value = x * cross - 2 * (1 - nu) * ratio * J1
        slope = 2 * x * J0 - 2 * (1 - nu) * (cross - 2 * ratio * J1 / x)
    return value, slope - ratio * value


def _series_equation(edge: str, nu: Any, x: Any) -> tuple[Any, Any]:
    """The edge conditions on the power series of a mode, or on its expansion for large x."""
    if x > 1.3 * mp.dps + 10:
        return _characteristic(edge, nu, x, *_for_large_argument(x))
    with mp.workdps(mp.dps + int(x / 5) + 5):
        h, term, value, slope, k = (x / 2) ** 4, mp.exp(-x), 0, 0, 0
        while k < x or abs(term) > mp.eps:
            factor = {"clamped": 1, "simple": 4 * k + 1 + nu, "free": (2 * k + 1 + nu) / (k + 1)}
            value += term * factor[edge]
            slope += term * factor[edge] * (4 * k / x - 1)
            k += 1
            term *= -h / (k * k * 2 * k * (2 * k + 1))
        return value, slope


def _for_large_argument(x: Any) -> tuple[Any, Any, Any]:
    """J0 and J1, up to a common factor, and I1/I0, from Hankel's expansions."""
    waves, growths = [], []
    for order in (0, 1):
        terms = [mpf(1)]
        while abs(terms[-1]) > mp.eps:
            k = len(terms)
            terms.append(terms[-1] * (4 * order**2 - (2 * k - 1) ** 2) / (8 * k * x))
        phase = mp.expj(x - (2 * order + 1) * mp.pi / 4)
        waves.append((phase * mp.polyval(terms[::-1], 1j)).real)
        growths.append(mp.polyval(terms[::-1], -1))
    return waves[0], waves[1], growths[1] / growths[0]


def eigenvalue(edge: str, nu: Fraction, mode: int, equation: Equation = _bessel_equation) -> Any:
    """The root at the working precision, by Newton's method kept inside its bracket."""
    softness = real(1 + nu)  # the first root is near 3 (1 + nu)^(1/4) unless the edge is clamped
    extra = 10 + len(str(mode)) + 2 * max(0, int(-mp.log10(softness)))
    with mp.workdps(mp.dps + extra):
        poisson, tolerance = real(nu), mpf(10) ** (extra - mp.dps)
        x = mp.pi * (mode - (mpf(1) / 4 if edge == "simple" else 0))
        low, high = x - mp.pi / 2, x + mp.pi / 2
        if mode == 1 and edge != "clamped":
            low, x = mpf(0), x * mp.root(softness, 4)
        for _ in range(200):
            value, slope = equation(edge, poisson, x)
            step = value / slope
            if abs(step) <= tolerance * min(x, 1):
                return x - step
            # Each equation is positive below its first root, and changes sign at every root.
            low, high = (x, high) if (value > 0) == (mode % 2 == 1) else (low, x)
            x = x - step if low < x - step < high else (low + high) / 2
    raise ArithmeticError(f"the root of mode {mode} was not found")


def _compute(
    equation: Equation, case: Case, fields: tuple[str, ...], digits: int
) -> dict[str, Value]:
    def root() -> dict[str, Any]:
        return {"eigenvalue": eigenvalue(case["edge"], case["nu"], int(case["mode"]), equation)}

    return settle(root, fields, digits)


ROUTES = (
    Route(
        "bessel",
        "the bracketed root of the characteristic equation in J and I",
        partial(_compute, _bessel_equation),
    ),
    Route(
        "series",
        "the edge conditions on the mode's power series, or on its large-mode expansion",
        partial(_compute, _series_equation),
    ),
)
