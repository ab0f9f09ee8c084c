"""The pressures under the disc, their Hankel transforms, and the integrals of their products."""

from functools import cache
from typing import Any

import sympy as sp
from mpmath import mp

from elastoproof.derive.rigid_disc.response import k
from elastoproof.derive.steps import Assumption, require_zero

r, z = sp.symbols("r z", positive=True)


@cache
def punch() -> sp.Expr:
    """The shape of the static punch pressure, scaled to a unit force."""
    shape = 1 / sp.sqrt(1 - r**2)
    return shape / sp.integrate(2 * sp.pi * r * shape, (r, 0, 1))


@cache
def punch_transform() -> sp.Expr:
    """The integral of p J_0(kr) r dr, through the power series of J_0."""
    n = sp.Symbol("n", positive=True)
    moment = sp.hyperexpand(sp.integrate(r ** (2 * n + 1) * punch(), (r, 0, 1), meijerg=True))
    require_zero(2 * sp.pi * moment.subs(n, 0) - 1, "the unit force")
    term = (-1) ** n * (k / 2) ** (2 * n) / sp.factorial(n) ** 2 * moment
    ratio = sp.hypersimp(term, n)
    lower = sp.cancel(-(k**2) / (4 * ratio * (n + 1)) - n)
    require_zero(lower.diff(n), "the hypergeometric form of the series")
    return sp.simplify(term.subs(n, 0) * sp.hyperexpand(sp.hyper([], [lower], -(k**2) / 4)))


def mode(n: Any) -> sp.Expr:
    """The pressure whose transform is j_2n(k) / (2 pi). Only the first carries a force."""
    return punch() * sp.legendre(2 * n, sp.sqrt(1 - r**2)) * 4**n / sp.binomial(2 * n, n)


@cache
def punch_product() -> sp.Expr:
    """The integral of (2 pi punch_transform)^2 k^2 / (k^2 + z^2) over k."""
    cosines = sp.expand(sp.simplify((2 * sp.pi * k * punch_transform()) ** 2).rewrite(sp.exp))
    terms = sp.Add.make_args(sp.expand(cosines.rewrite(sp.cos)))
    total = sp.Add(*(sp.integrate(term / (k**2 + z**2), (k, 0, sp.oo)) for term in terms))
    return sp.factor_terms(sp.expand(total.rewrite(sp.exp)))


def product(m: Any, n: Any) -> sp.Expr:
    """The integral of j_2m j_2n k^2 / (k^2 + z^2) over k, for m >= n and Re z > 0."""
    half = sp.S.Half
    return (-1) ** (m - n) * sp.pi / 2 * sp.besseli(2 * m + half, z) * sp.besselk(2 * n + half, z)


def _j(order: int, at: Any) -> Any:
    return mp.sqrt(mp.pi / (2 * at)) * mp.besselj(order + 0.5, at)


def _mode_residual() -> float:
    def difference(n: int, at: float) -> float:
        angle = sp.Symbol("angle", positive=True)  # r = sin(angle) removes the edge's root
        density = sp.cancel(mode(n) * sp.sqrt(1 - r**2)) * r * sp.besselj(0, at * r)
        integral = mp.quad(
            sp.lambdify(angle, density.subs(r, sp.sin(angle)), "mpmath"), [0, mp.pi / 2]
        )
        return float(abs(2 * mp.pi * integral / _j(2 * n, at) - 1))

    with mp.workdps(20):
        return max(difference(n, at) for n, at in ((0, 2), (1, 3), (3, 7)))


def _product_residual() -> float:
    def difference(m: int, n: int, at: float) -> float:
        # j_2n is the real part of an outgoing wave, which decays along a ray above the axis.
        def along(length: Any) -> Any:
            w = length * mp.expjpi(0.25)
            wave = sum(
                mp.factorial(2 * n + i)
                / mp.factorial(i)
                / mp.factorial(2 * n - i)
                * (0.5j / w) ** i
                for i in range(2 * n + 1)
            )
            wave *= (-1j) ** (2 * n + 1) * mp.exp(1j * w) / w
            return (_j(2 * m, w) * wave * w**3 / (w**2 + at**2) / length).real

        integral = mp.quad(along, [0, 2, 10, 40]) + mp.quad(
            lambda u: along(1 / u) / u**2, [1e-18, 0.025], method="gauss-legendre"
        )
        return float(abs(integral / product(m, n).subs(z, at).evalf(20) - 1))

    with mp.workdps(20):
        return max(difference(*case) for case in ((1, 0, 1), (2, 2, 3), (3, 1, 2)))


MODES = Assumption(
    "Sonine's integral",
    "The Hankel transform of p_n is j_2n(k) / (2 pi).",
    _mode_residual,
)
PRODUCTS = Assumption(
    "Hankel's integral",
    "For m >= n and Re z > 0, the integral of j_2m(k) j_2n(k) k^2 / (k^2 + z^2) over k > 0 is "
    "(-1)^(m-n) (pi/2) I_(2m+1/2)(z) K_(2n+1/2)(z).",
    _product_residual,
)
