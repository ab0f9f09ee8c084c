"""The motion of a rigid body on the half-space, from its compliance."""

from collections.abc import Mapping
from functools import cache

import sympy as sp
from mpmath import mp

from elastoproof.derive import compliance
from elastoproof.derive.compliance import C1, C2, C, a0
from elastoproof.derive.elastodynamics import G, rho, s
from elastoproof.derive.steps import Assumption, Derivation, Step, require_zero

mass, v0, a, t, b = sp.symbols("mass v0 a t b", positive=True)
_w, _F = sp.Function("w"), sp.Function("F")
_MOTION = mass * _w(t).diff(t, 2) + _F(t)
FREQUENCY = sp.sqrt(G / rho) / a  # its unit


@cache
def transforms() -> dict[str, sp.Expr]:
    """The Laplace transforms of the bonded motion. C / (G a) is the compliance."""
    force, displacement = sp.symbols("Fbar wbar")
    equation = sp.laplace_transform(_MOTION, t, s, noconds=True)
    equation = equation.subs(
        {sp.LaplaceTransform(_F(t), t, s): force, sp.LaplaceTransform(_w(t), t, s): displacement}
    )
    equation = equation.replace(sp.Subs, lambda *_: v0).subs(_w(0), 0)
    solved = sp.solve([equation, displacement - C * force / (G * a)], [force, displacement])
    return {
        "force": solved[force],
        "displacement": solved[displacement],
        "velocity": s * solved[displacement],
    }


@cache
def spectra() -> dict[str, sp.Expr]:
    """The transforms at s = i omega, times d omega / d a0, in terms of the mass ratio b."""
    place = {s: sp.I * a0 * FREQUENCY, mass: b * rho * a**3}
    return {name: sp.factor(f.subs(place) * FREQUENCY) for name, f in transforms().items()}


def _cosine_form(spectrum: sp.Expr) -> sp.Expr:
    """The inverse, with its sine part set equal to its cosine part."""
    top, bottom = sp.fraction(spectrum.subs(C, C1 + sp.I * C2))
    constant, bottom = bottom.as_independent(a0, as_Add=False)
    size = sum(part**2 for part in bottom.as_real_imag())
    real = sp.factor(sp.re(sp.expand(top * sp.conjugate(bottom))) / constant)
    unit, shape = real.as_independent(a0, C1, C2, as_Add=False)
    wave = sp.cos(a0 * FREQUENCY * t)
    return 2 * unit / sp.pi * sp.Integral(shape / size * wave, (a0, 0, sp.oo))


def derive(choices: Mapping[str, str]) -> Derivation:
    ground = compliance.derive(choices)
    results = {name: _cosine_form(spectrum) for name, spectrum in spectra().items()}
    steps = [
        Step(
            "Transform the body's equation of motion, from w = 0 and w' = v0",
            (
                (_MOTION, sp.S.Zero),
                *((sp.Symbol(f"{name}_bar"), f) for name, f in transforms().items()),
            ),
            "The ground adds wbar = C Fbar / (G a). Here s has its dimension again.",
        ),
        Step(
            "Invert along the imaginary axis",
            ((b, mass / (rho * a**3)), *((sp.Symbol(name), f) for name, f in results.items())),
            "The motion is zero before t = 0, so the sine part of the inverse equals its cosine "
            "part, and doubles it. C1 and C2 depend on a0.",
        ),
        _release_step(),
    ]
    if choices.get("bonded") == "false":
        t_c = sp.Symbol("t_c", positive=True)
        free = sp.dsolve(
            _MOTION.subs(_F(t), 0),
            ics={_w(t_c): sp.Symbol("w_c"), _w(t).diff(t).subs(t, t_c): sp.Symbol("v_c")},
        )
        steps.append(Step("Let the body fly from the first zero t_c of the force", (free.args,)))
    title = f"Impact of a rigid body, with the {choices['contact']} contact"
    return Derivation(title, (*ground.steps, *steps), (*ground.assumptions, INVERSION), results)


def _release_step() -> Step:
    force = transforms()["force"].subs(C, sp.Function("C")(s))
    impulse, moment = force.subs(s, 0), -force.diff(s).subs(s, 0)
    require_zero(moment, "the vanishing first moment of the force")
    return Step(
        "Take the moments of the bonded force from its transform at s = 0",
        tuple(
            (sp.Integral(t**n * _F(t), (t, 0, sp.oo)), f) for n, f in enumerate((impulse, moment))
        ),
        "A force that stayed positive would have a positive first moment, so it reaches zero.",
    )


def _inversion_residual() -> float:
    """On a spring and dashpot, whose motion is known: w'' + 2 w' + 5 w = 0."""
    ground = (1 / (5 + 2 * sp.I * a0)).as_real_imag()
    values = dict.fromkeys((b, v0, a, G, rho, t), 1) | dict(zip((C1, C2), ground, strict=True))
    factor, integral = (
        _cosine_form(spectra()["displacement"]).subs(values).as_independent(sp.Integral)
    )
    with mp.workdps(15):
        integrand = sp.lambdify(a0, sp.simplify(integral.function), "mpmath")
        # The tail is a plain cosine over a0^2, which quadosc sums well.
        w = mp.quad(integrand, mp.linspace(0, 10, 11)) + mp.quadosc(
            integrand, [10, mp.inf], omega=1
        )
        return float(abs(factor * w / (mp.exp(-1) * mp.sin(2) / 2) - 1))


INVERSION = Assumption(
    "Fourier's inversion theorem",
    "A motion that is zero before t = 0, and dies away, is 2/pi times the cosine integral of the "
    "real part of its transform.",
    _inversion_residual,
    1e-11,
)
