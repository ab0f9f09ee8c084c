"""The inverse Laplace transform of one wavenumber, closed round the imaginary axis.

There s = i xi c_s y, so that y is a phase velocity in units of c_s.
"""

import math
from functools import cache
from typing import NamedTuple

import sympy as sp

from elastoproof.derive import elastodynamics as waves
from elastoproof.derive.elastodynamics import DECAY, G, alpha_p, alpha_s, kappa, rho, xi
from elastoproof.derive.lamb import harmonics
from elastoproof.derive.statics.symbols import r, theta, z
from elastoproof.derive.steps import Assumption, require_zero

y, t, y_R = sp.symbols("y t y_R", positive=True)
q_p, q_s, v_p, K_p, K_s = sp.symbols("q_p q_s v_p K_p K_s", positive=True)
ABBREVIATIONS = {
    q_p: sp.sqrt(kappa**2 * y**2 - 1),
    q_s: sp.sqrt(y**2 - 1),
    v_p: sp.sqrt(1 - kappa**2 * y**2),
    K_p: sp.sqrt(1 - kappa**2 * y_R**2),
    K_s: sp.sqrt(1 - y_R**2),
}
C_S = sp.sqrt(G / rho)
ALL_WAVES = tuple(DECAY)


class Terms(NamedTuple):
    """The step response of one wavenumber. The last two are still to be integrated over y."""

    static: sp.Expr
    rayleigh: sp.Expr
    slow: sp.Expr  # 1 < y < 1 / kappa, where the P wave clings to the surface
    fast: sp.Expr  # y > 1 / kappa

    def added(self) -> sp.Expr:
        cuts = (
            sp.Integral(self.slow, (y, 1, 1 / kappa)),
            sp.Integral(self.fast, (y, 1 / kappa, sp.oo)),
        )
        return self.static + self.rayleigh + sum(cut for cut in cuts if cut.function != 0)


def rayleigh_function() -> sp.Expr:
    """F_R / xi^4 at the phase velocity y < 1."""
    radicals = {alpha_p: sp.sqrt(1 - kappa**2 * y**2), alpha_s: sp.sqrt(1 - y**2), xi: 1}
    return sp.expand(waves.transformed().rayleigh.xreplace(radicals))


@cache
def rayleigh_speed(ratio: sp.Expr) -> sp.Rational:
    """y_R to 25 digits, for kappa = ratio."""
    function = rayleigh_function().subs(kappa, ratio)
    return sp.Rational(sp.nsolve(function, y, (0.6, 0.97), solver="bisect", prec=30))


@cache
def terms(direction: str, name: str, wave_kinds: tuple[str, ...] = ALL_WAVES) -> Terms:
    parts = harmonics.amplitudes(direction)[name]
    chosen = {wave: parts[wave] for wave in wave_kinds if wave in parts}
    return Terms(
        harmonics.static(direction, name, wave_kinds),
        sp.Add(*(_residues(part, DECAY[wave]) for wave, part in chosen.items())),
        *(
            sp.Add(*(_jump(part, DECAY[wave], root) for wave, part in chosen.items()))
            for root in (v_p, sp.I * q_p)
        ),
    )


def _residues(amplitude: sp.Expr, decay: sp.Symbol) -> sp.Expr:
    """Of amplitude exp(-decay z + s t) / s, at the pair of zeros y = +-y_R of F_R."""
    numerator = sp.cancel(amplitude * waves.transformed().rayleigh)
    if sp.denom(numerator).has(alpha_s):  # the SH wave has no such pole
        return sp.S.Zero
    F_R = waves.transformed().rayleigh
    # The chain rule, with alpha d(alpha)/dy = -(xi c_s / c)^2 y.
    rates = {alpha_p: -((kappa * xi) ** 2) * y_R / alpha_p, alpha_s: -(xi**2) * y_R / alpha_s}
    slope = sum(F_R.diff(alpha) * rate for alpha, rate in rates.items())
    at_pole = {alpha_p: xi * K_p, alpha_s: xi * K_s}
    size = sp.factor((2 * numerator / (y_R * slope)).xreplace(at_pole))
    return size * sp.exp(-at_pole[decay] * z) * sp.cos(xi * y_R * C_S * t)


def _jump(amplitude: sp.Expr, decay: sp.Symbol, pressure_root: sp.Expr) -> sp.Expr:
    """The two banks of the two cuts, which are complex conjugates in pairs."""
    right_bank = {alpha_p: xi * pressure_root, alpha_s: xi * sp.I * q_s}
    factors = amplitude.as_independent(alpha_p, alpha_s, as_Add=False)
    top, bottom = sp.fraction(sp.together(factors[1].xreplace(right_bank)))
    wave = sp.exp(-right_bank[decay] * z).expand(complex=True)
    imaginary = sp.im(sp.expand(top * wave * sp.conjugate(bottom)))
    size = sp.factor(imaginary) / _squared_modulus(bottom)
    return 2 * factors[0] * size * sp.cos(xi * y * C_S * t) / (sp.pi * y)


def _squared_modulus(number: sp.Expr) -> sp.Expr:
    common, rest = sp.factor(number).as_independent(q_s, as_Add=False)
    real, imaginary = map(sp.factor, sp.expand(rest).as_real_imag())
    modulus = sp.Abs(common) ** 2 * (real**2 + imaginary**2)
    require_zero(modulus - number * sp.conjugate(number), "the squared modulus", sp.expand)
    return modulus


def _transformed_back() -> float:
    """Each cos(xi y c_s t) becomes s / (s^2 + (xi y c_s)^2), which must restore the transform."""
    from scipy.integrate import quad

    def defect(direction: str, name: str, ratio: sp.Rational, s: float = 0.9) -> float:
        k, speed = float(ratio), float(rayleigh_speed(ratio))
        fixed = {kappa: k, y_R: speed, xi: 1, G: 1, rho: 1, r: 0.7, theta: 0.6, waves.s: s}
        numbers = {x: sp.S(value) for x, value in (fixed | {z: 0, t: 0}).items()}
        static, pole, slow, fast = (
            (term * s**2 / (s**2 + velocity**2)).xreplace(ABBREVIATIONS).xreplace(numbers)
            for term, velocity in zip(terms(direction, name), (0, y_R, y, y), strict=True)
        )
        cuts = (
            quad(sp.lambdify(y, jump.evalf(), "math"), *ends, epsabs=1e-11, epsrel=1e-11)[0]
            for jump, ends in ((slow, (1, 1 / k)), (fast, (1 / k, math.inf)))
        )
        direct = harmonics.transformed(direction, name).xreplace(waves.RADICALS).xreplace(numbers)
        return abs((float(static + pole) + sum(cuts)) / float(direct) - 1)

    # On either side of nu = 0.263.
    ratios = sp.Rational(3, 5), sp.Rational(1, 3)
    return max(defect("horizontal", name, ratio) for name in ("u_r", "u_z") for ratio in ratios)


BROMWICH = Assumption(
    "Bromwich's integral and the Rayleigh function's zeros",
    "The inversion contour closes round the imaginary axis, and on the sheet where both waves "
    "decay F_R has no zeros but s = 0 and s = +-i xi c_R. This holds for every nu: the complex "
    "roots of the Rayleigh cubic, for nu > 0.263, lie on another sheet.",
    _transformed_back,
    1e-9,
)
