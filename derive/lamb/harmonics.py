"""Each load in Fourier-Bessel harmonics, its transformed displacements, and their static limit."""

from functools import cache

import sympy as sp

from elastoproof.derive import elastodynamics as waves
from elastoproof.derive.elastodynamics import DECAY, Motion, alpha_p, alpha_s, kappa, xi
from elastoproof.derive.statics.kernels import MEANINGS, TRACTIONS, kernels
from elastoproof.derive.statics.symbols import r, theta, z
from elastoproof.derive.steps import Step, require_zero

FIELDS = ("u_r", "u_theta", "u_z")

_J = [sp.besselj(order, xi * r) for order in range(3)]
# The harmonic Y that goes with each kind of unit traction.
_PARTS = {
    "vertical": {"vertical": _J[0]},
    "horizontal": {"longitudinal": _J[1] * sp.cos(theta), "transverse": _J[1] * sp.sin(theta)},
}
_STATIC = {"vertical": "normal", "horizontal": "horizontal"}


def _lowered(expression: sp.Expr) -> sp.Expr:
    """In J_0 and J_1 alone."""
    return sp.cancel(sp.expand_func(expression))


def _vector(motion: Motion, Y: sp.Expr) -> sp.Matrix:
    """The cylindrical components of U grad(Y)/xi + V grad(Y) x e_z/xi + W Y e_z."""
    along = Y.diff(r) / xi
    across = (Y.diff(theta) / (xi * r)).subs(_J[1], xi * r * (_J[0] + _J[2]) / 2)
    U, V, W = motion
    return sp.Matrix([U * along + V * across, U * across - V * along, W * Y])


@cache
def amplitudes(direction: str) -> dict[str, dict[str, sp.Expr]]:
    """Field -> wave -> what multiplies exp(-DECAY[wave] z), at one wavenumber of the load."""
    solution = waves.transformed().waves
    vectors = {
        wave: sum(
            (_vector(solution[load][wave], Y) for load, Y in _PARTS[direction].items()),
            sp.zeros(3, 1),
        )
        for wave in DECAY
    }
    return {
        name: {wave: sp.factor(vector[i]) for wave, vector in vectors.items() if vector[i] != 0}
        for i, name in enumerate(FIELDS)
    }


def transformed(direction: str, name: str) -> sp.Expr:
    parts = amplitudes(direction)[name]
    return sp.Add(*(part * sp.exp(-DECAY[wave] * z) for wave, part in parts.items()))


@cache
def static(direction: str, name: str, wave_kinds: tuple[str, ...] = tuple(DECAY)) -> sp.Expr:
    """The limit s -> 0. The P and SV parts each have a pole there, so it takes l'Hopital's rule."""
    square = sp.Dummy(positive=True)  # of s / (xi c_s)
    roots = {alpha_p: xi * sp.sqrt(1 + kappa**2 * square), alpha_s: xi * sp.sqrt(1 + square)}
    parts = amplitudes(direction)[name]
    chosen = sp.Add(*(parts.get(wave, 0) * sp.exp(-DECAY[wave] * z) for wave in wave_kinds))
    top, bottom = (side.xreplace(roots) for side in sp.fraction(sp.together(chosen)))
    while sp.expand(bottom.subs(square, 0)) == 0:
        require_zero(top.subs(square, 0), "the cancellation of the poles at s = 0", sp.expand)
        top, bottom = top.diff(square), bottom.diff(square)
    return sp.factor(top.subs(square, 0) / bottom.subs(square, 0))


def steps(direction: str) -> tuple[Step, ...]:
    wanted = TRACTIONS[_STATIC[direction]]
    statics, _ = kernels(_STATIC[direction])
    traction = sp.zeros(3, 1)
    for load, Y in _PARTS[direction].items():
        laplacian = (r * Y.diff(r)).diff(r) / r + Y.diff(theta, 2) / r**2
        require_zero(laplacian + xi**2 * Y, "Bessel's equation", _lowered)
        traction += _vector(Motion(*waves.LOADS[load]), Y)
    for found, given in zip(traction, wanted[:3], strict=True):
        require_zero(found - sp.S(given).xreplace(MEANINGS), "the load's expansion", _lowered)
    limits = {name: static(direction, name) for name in FIELDS}
    (ratio,) = sp.solve(waves.KAPPA_SQUARED - kappa**2, waves.nu)
    for name, limit in limits.items():
        difference = (limit - statics.get(name, 0)).subs(waves.nu, ratio)
        require_zero(difference, f"the static limit of {name}", _lowered)
    harmonics = ((sp.Symbol(f"Y_{load}"), Y) for load, Y in _PARTS[direction].items())
    problem = "disc" if direction == "vertical" else "shear-disc"
    return (
        Step(
            "Write one wavenumber of the load in harmonics",
            (*harmonics, *zip(sp.symbols("t_r t_theta t_z"), map(_lowered, traction), strict=True)),
            "A unit traction of each kind, with its Y, adds up to the load's direction times J_0.",
        ),
        Step(
            "The transformed displacements of one wavenumber",
            tuple((sp.Symbol(name), transformed(direction, name)) for name in FIELDS),
            "For a step, multiply by xi F(xi) / s and integrate over xi.",
        ),
        Step(
            "Let s -> 0",
            tuple((sp.Symbol(name), limit) for name, limit in limits.items()),
            f"These are identically the displacements that {problem} derives from Navier's "
            "equations.",
        ),
    )
