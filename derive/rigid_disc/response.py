"""The surface response in pure numbers, and its form as a spectrum of slownesses.

Lengths are in units of a and times in units of a / c_s, so k = xi a, and s = i a0.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy as sp
from mpmath import mp

from elastoproof.derive import elastodynamics as waves
from elastoproof.derive.elastodynamics import KAPPA_SQUARED, alpha_p, alpha_s, kappa, nu, s
from elastoproof.derive.steps import Assumption, Step, require_zero

k, x, x_R = sp.symbols("k x x_R", positive=True)
H = sp.Function("H")


@dataclass(frozen=True)
class Spectrum:
    """A measure in the slowness x: its densities below and above kappa, and its mass at x_R."""

    below: sp.Expr
    above: sp.Expr
    rayleigh: sp.Expr  # a function of x whose root above 1 is x_R
    mass: sp.Expr

    def integral(self, function: sp.Expr) -> sp.Expr:
        return (
            sp.Integral(self.below * function, (x, 0, kappa))
            + sp.Integral(self.above * function, (x, kappa, 1))
            + self.mass * function.subs(x, x_R)
        )


def _rational() -> sp.Expr:
    return (waves.G * waves.xi * waves.vertical_surface_response()).subs(waves.xi, k)


@cache
def response() -> sp.Expr:
    """H = G xi times the transform of the displacement over that of the pressure."""
    radicals = {a: b.subs({waves.xi: k, waves.rho: waves.G}) for a, b in waves.RADICALS.items()}
    top, bottom = (sp.expand(-part.subs(radicals)) for part in sp.fraction(_rational()))
    return top / bottom


@cache
def static_response() -> sp.Expr:
    parts = sp.fraction(response())
    top, bottom = (part.diff(s, 2).subs(s, 0) for part in parts)  # both vanish like s^2
    return sp.cancel((top / bottom).subs(kappa**2, KAPPA_SQUARED))


@cache
def spectrum() -> Spectrum:
    """From H just to the right of k = isx, where a mass m at y adds m x^2 / ((x - i0)^2 - y^2)."""
    p, q = sp.symbols("p q", positive=True)
    top, bottom = sp.fraction(_rational())

    def on_axis(first: sp.Expr, second: sp.Expr) -> sp.Expr:
        # Only odd powers of the S radical stay, as alpha_s^2 = k^2 + s^2.
        parts = (sp.rem(part, alpha_s**2 - k**2 - 1, alpha_s) for part in (top, bottom))
        place = {k: sp.I * x, alpha_p: first, alpha_s: second}
        return sp.factor(next(parts).subs(place) / next(parts).subs(place))

    def density(h: sp.Expr) -> sp.Expr:
        numerator, denominator = sp.fraction(h)
        real, imaginary = denominator.as_real_imag()
        jump = sp.im(sp.expand(numerator * sp.conjugate(denominator)))
        return 2 / (sp.pi * x) * sp.factor(jump) / (sp.factor(real) ** 2 + imaginary**2)

    below = density(on_axis(p, q)).subs({p: sp.sqrt(kappa**2 - x**2), q: sp.sqrt(1 - x**2)})
    above = density(on_axis(sp.I * p, q)).subs({p: sp.sqrt(x**2 - kappa**2), q: sp.sqrt(1 - x**2)})
    beyond = {p: sp.sqrt(x**2 - kappa**2), q: sp.sqrt(x**2 - 1)}
    numerator, rayleigh = (e.subs(beyond) for e in sp.fraction(on_axis(sp.I * p, sp.I * q)))
    require_zero(sp.im(on_axis(sp.I * p, sp.I * q)), "the absence of a cut beyond x = 1")
    mass = (2 * numerator / (x * rayleigh.diff(x))).subs(x, x_R)
    return Spectrum(below, above, rayleigh, mass)


def steps() -> tuple[Step, ...]:
    shared = waves.transformed().steps
    return (
        *shared[: -len(waves.LOADS)],
        shared[-1],
        Step(
            "Take the vertical displacement of the surface, in pure numbers",
            ((H(k, s), response()), (H(k, 0), static_response())),
            "H is G xi W(0). From here on k = xi a and s is in units of c_s/a, so that s = i a0.",
        ),
    )


def spectrum_step() -> Step:
    found, mu = spectrum(), sp.symbols("mu_1 mu_2 mu_R")
    named = Spectrum(sp.Function("mu_1")(x), sp.Function("mu_2")(x), found.rayleigh, mu[2])
    return Step(
        "Wrap a contour round the branch cut and the Rayleigh pole of H",
        (
            (H(k, s), named.integral(k**2 / (k**2 + s**2 * x**2))),
            (named.below, found.below),
            (named.above, found.above),
            (found.rayleigh.subs(x, x_R), sp.S.Zero),
            (named.mass, found.mass),
        ),
        "The densities are the jump of H across k = i s x, and mu_R comes from its residue.",
    )


def evaluate(expression: sp.Expr, poisson: str, **values: Any) -> Any:
    """A formula with integrals over the spectrum, as an mpmath number."""
    speeds = {kappa: sp.sqrt(KAPPA_SQUARED), nu: sp.Rational(poisson)}
    rayleigh = sp.lambdify(x, spectrum().rayleigh.subs(speeds).subs(speeds), "mpmath")
    root = mp.findroot(rayleigh, (mp.mpf("1.01"), 1.5), solver="anderson")
    formula = expression.subs(speeds).subs(speeds)
    free = sorted(formula.free_symbols, key=str)
    values["x_R"] = root
    return sp.lambdify(free, formula, "mpmath")(*(values[symbol.name] for symbol in free))


def _spectrum_residual() -> float:
    ratio = spectrum().integral(k**2 / (k**2 + s**2 * x**2)) / response()
    with mp.workdps(20):
        points = (("-1/2", 0.5, 1), ("1/4", 2, mp.mpc(1, 1)), ("1/3", 1, 3))
        return max(float(abs(evaluate(ratio, n, k=at, s=rate) - 1)) for n, at, rate in points)


ONE_POLE = Assumption(
    "Rayleigh's root",
    "Where both radicals have positive real parts, the Rayleigh function vanishes only at "
    "k = +-i s x_R. By Cauchy's theorem, H is then the sum over its cut and those poles.",
    _spectrum_residual,
)
