"""The half-space's response to one wavenumber of a surface load."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.ratios import Field, Ratio
from elastoproof.derive.statics.stress_functions import (
    Operators,
    Phi,
    Psi,
    displacements,
    laplacian,
    stress_function_steps,
)
from elastoproof.derive.statics.symbols import G, nu, r, theta, xi, z
from elastoproof.derive.steps import DerivationError, Step, require_zero

J0, J1, COS, SIN, DECAY = sp.symbols("J0 J1 cos sin decay", cls=sp.Dummy)
MEANINGS = {
    J0: sp.besselj(0, xi * r),
    J1: sp.besselj(1, xi * r),
    COS: sp.cos(theta),
    SIN: sp.sin(theta),
    DECAY: sp.exp(-xi * z),
}
A, B, C = sp.symbols("A B C")
_FIELD = Field((r, z, xi, nu, G, A, B, C, *MEANINGS))


class Traction(NamedTuple):
    """The force per area on the surface, at one wavenumber, and its harmonic in theta."""

    r: sp.Expr
    theta: sp.Expr
    z: sp.Expr
    harmonic: int


TRACTIONS = {
    "normal": Traction(0, 0, J0, harmonic=0),
    "radial": Traction(J1, 0, 0, harmonic=0),
    "horizontal": Traction(J0 * COS, -J0 * SIN, 0, harmonic=1),
}


def _rates(variable: sp.Symbol) -> dict[sp.Symbol, sp.Expr]:
    names = {meaning: symbol for symbol, meaning in MEANINGS.items()}
    rates = {s: sp.expand_func(f.diff(variable)).xreplace(names) for s, f in MEANINGS.items()}
    return {s: rate for s, rate in (rates | {variable: 1}).items() if s in _FIELD.symbols and rate}


_BY_R, _BY_THETA, _BY_Z = map(_rates, (r, theta, z))


def d_r(f: Ratio) -> Ratio:
    return f.derivative(_BY_R)


def d_arc(f: Ratio) -> Ratio:
    return f.derivative(_BY_THETA) / r


def d_z(f: Ratio) -> Ratio:
    return f.derivative(_BY_Z)


def _laplacian(f: Ratio) -> Ratio:
    return d_r(d_r(f)) + d_r(f) / r + d_arc(d_arc(f)) + d_z(d_z(f))


def _fields(Phi: Ratio, Psi: Ratio) -> dict[str, Ratio]:
    """The displacements, and the stresses by Hooke's law."""
    u, v, w = displacements(Phi, Psi, Operators(d_r, d_arc, d_z, _laplacian))
    strains = {"sigma_r": d_r(u), "sigma_theta": u / r + d_arc(v), "sigma_z": d_z(w)}
    volume = sum(strains.values(), _FIELD(0)) * nu / (1 - 2 * nu)
    fields = {
        **{"u_r": u, "u_theta": v, "u_z": w},
        **{name: (strain + volume) * (2 * G) for name, strain in strains.items()},
        "tau_rz": (d_z(u) + d_r(w)) * G,
        "tau_rtheta": (d_arc(u) + d_r(v) - v / r) * G,
        "tau_thetaz": (d_z(v) + d_arc(w)) * G,
    }
    return {name: field.cancelled() for name, field in fields.items()}


def _equilibrium(f: Mapping[str, Ratio]) -> dict[str, Ratio]:
    rr, tt, zz = f["sigma_r"], f["sigma_theta"], f["sigma_z"]
    rz, rt, tz = f["tau_rz"], f["tau_rtheta"], f["tau_thetaz"]
    return {
        "r": d_r(rr) + d_arc(rt) + d_z(rz) + (rr - tt) / r,
        "theta": d_r(rt) + d_arc(tt) + d_z(tz) + 2 * rt / r,
        "z": d_r(rz) + d_arc(tz) + d_z(zz) + rz / r,
    }


def _on_surface(f: Mapping[str, Ratio], load: Traction) -> dict[str, Ratio]:
    """Each stress on z = 0 plus its traction, since the outward normal is -z."""
    pairs = (("sigma_z", load.z), ("tau_rz", load.r), ("tau_thetaz", load.theta))
    return {name: f[name].replace(z, 0).replace(DECAY, 1) + traction for name, traction in pairs}


def _transformed(wave: Ratio) -> tuple[sp.Expr, Step]:
    """The decaying solution of the biharmonic equation for f(z) times the wave."""
    rate, f = sp.Dummy(), sp.Function("f")(z)
    horizontal = (_laplacian(wave) / wave).as_expr()
    roots = sp.roots((rate**2 + horizontal) ** 2, rate)
    modes = [z**j * sp.exp(k * z) for k, n in roots.items() if k.is_negative for j in range(n)]
    solution = sp.Add(*(constant * mode for constant, mode in zip((A, B), modes, strict=True)))
    shown = _shown(wave)
    return solution.xreplace({MEANINGS[DECAY]: DECAY}), Step(
        "Take the Hankel transform, and keep the solutions that decay with depth",
        (
            (laplacian(sp.UnevaluatedExpr(f * shown)), (f.diff(z, 2) + horizontal * f) * shown),
            (f, sp.factor_terms(solution)),
        ),
        "At one wavenumber xi the equations are ordinary, with constant coefficients.",
    )


@cache
def kernels(direction: str) -> tuple[dict[str, sp.Expr], tuple[Step, ...]]:
    """Each field under the traction TRACTIONS[direction], and the steps that lead there."""
    load = TRACTIONS[direction]
    even, odd = (J1 * COS, J1 * SIN) if load.harmonic else (J0, sp.S.Zero)
    profile, transform = _transformed(_FIELD(even))
    functions = {Phi: profile * even, Psi: C * DECAY * odd}
    require_zero(_laplacian(_FIELD(functions[Psi])).as_expr(), "Laplace's equation", sp.expand)
    general = _fields(*map(_FIELD, functions.values()))

    conditions = [
        coefficient
        for residual in _on_surface(general, load).values()
        for coefficient in sp.Poly(residual.top.as_expr(), r, *MEANINGS).coeffs()
    ]
    unknowns = (A, B, C) if load.harmonic else (A, B)
    solutions = sp.linsolve(conditions, unknowns)
    if len(solutions) != 1:
        raise DerivationError("the surface conditions have no solution")
    constants = dict(zip(unknowns, *solutions, strict=True))
    fields = _fields(*(_FIELD(f.xreplace(constants)) for f in functions.values()))

    residuals = {f"balance_{axis}": left for axis, left in _equilibrium(fields).items()}
    residuals |= {f"surface_{name}": left for name, left in _on_surface(fields, load).items()}
    checks = [(sp.Symbol(n), require_zero(x.as_expr(), n, sp.expand)) for n, x in residuals.items()]
    results = {name: _shown(field) for name, field in fields.items() if field}
    tractions = zip(sp.symbols("t_r t_theta t_z"), map(_FIELD, load[:3]), strict=True)
    return results, (
        *stress_function_steps(axisymmetric=not load.harmonic),
        transform,
        Step(
            "Apply the surface conditions",
            (
                *((name, _shown(traction)) for name, traction in tractions),
                *((name, _shown(_FIELD(f))) for name, f in functions.items() if f != 0),
                *constants.items(),
            ),
            "With the stresses from Hooke's law, sigma_z = -t_z, tau_rz = -t_r and "
            "tau_thetaz = -t_theta on z = 0.",
        ),
        Step(
            "The fields of one wavenumber",
            tuple((sp.Symbol(name), kernel) for name, kernel in results.items()),
            "The divisor 1 - 2 nu has cancelled, so nu = 1/2 is included.",
        ),
        Step(
            "Check equilibrium and the surface conditions",
            tuple(checks),
            "The divergence of the stress along each axis, and each surface stress plus its "
            "traction, reduce to zero identically.",
        ),
    )


def _shown(f: Ratio) -> sp.Expr:
    constant, factors = f.factors()
    grouped = (sp.collect(x, (J0, J1), sp.factor) ** n for x, n in factors.items())
    return sp.Mul(constant, *grouped).xreplace(MEANINGS)
