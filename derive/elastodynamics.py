"""The half-space in the Laplace and Fourier-Bessel domain, from the equations of motion.

A surface harmonic Y(x, y), with laplacian(Y) = -xi^2 Y, carries the displacement

    u = U(z) grad(Y)/xi + V(z) grad(Y) x e_z / xi + W(z) Y e_z.

For an axisymmetric load Y = J_0(xi r), so that u_r = -U J_1(xi r) and u_z = W J_0(xi r).
The formulas keep `alpha_p` and `alpha_s` as symbols; `RADICALS` spells them out.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.steps import Step, require_zero

x, y = sp.symbols("x y", real=True)
z = sp.Symbol("z", positive=True)
xi, s, G, rho = sp.symbols("xi s G rho", positive=True)
nu = sp.Symbol("nu", real=True)
kappa = sp.Symbol("kappa", positive=True)  # c_s / c_p
alpha_p, alpha_s = sp.symbols("alpha_p alpha_s", positive=True)

LAME = G * (1 / kappa**2 - 2)
KAPPA_SQUARED = (1 - 2 * nu) / (2 * (1 - nu))
RADICALS = {
    alpha_p: sp.sqrt(xi**2 + kappa**2 * rho * s**2 / G),
    alpha_s: sp.sqrt(xi**2 + rho * s**2 / G),
}
# The same two relations, solved so that every formula is rational in alpha_p and alpha_s.
_RATIONAL = {
    rho: G * (alpha_s**2 - xi**2) / s**2,
    kappa: sp.sqrt((alpha_p**2 - xi**2) / (alpha_s**2 - xi**2)),
}
DECAY = {"P": alpha_p, "SV": alpha_s, "SH": alpha_s}
LOADS = {"longitudinal": (1, 0, 0), "transverse": (0, 1, 0), "vertical": (0, 0, 1)}

_Y = sp.Function("Y")(x, y)


class Motion(NamedTuple):
    """The coefficients of the three vector harmonics."""

    U: sp.Expr
    V: sp.Expr
    W: sp.Expr


@dataclass(frozen=True)
class Transformed:
    """`waves[load][wave]` multiplies exp(-DECAY[wave] z), for a unit traction of that kind."""

    rayleigh: sp.Expr
    waves: dict[str, dict[str, Motion]]
    steps: tuple[Step, ...]

    def motion(self, load: str) -> Motion:
        """The sum of the three waves at depth z."""
        waves = self.waves[load]
        return Motion(*(sum(waves[w][i] * sp.exp(-DECAY[w] * z) for w in waves) for i in range(3)))


def vertical_surface_response() -> sp.Expr:
    """The Hankel transform of u_z at z = 0 over that of the pressure."""
    return sp.factor(transformed().motion("vertical").W.subs(z, 0))


@cache
def transformed() -> Transformed:
    """Solve the transformed equations of motion under each kind of surface traction."""
    unknown = Motion(*(sp.Function(name)(z) for name in Motion._fields))
    equations, tractions = _separate(unknown)

    def put(expressions: Motion, motion: Motion) -> sp.Matrix:
        return sp.Matrix(expressions).subs(dict(zip(unknown, motion, strict=True))).doit()

    def decaying(shape: Motion, rate: sp.Expr) -> Motion:
        return Motion(*(part * sp.exp(-rate * z) for part in shape))

    rate, sizes = sp.Symbol("alpha"), Motion(*sp.symbols("U_0 V_0 W_0"))
    system = put(equations, decaying(sizes, rate)).subs(z, 0).jacobian(sizes)
    determinant = sp.factor(system.det())
    roots = (rate**2 - alpha_p**2) * (rate**2 - alpha_s**2) ** 2
    require_zero(sp.diff(_rational(determinant / roots), rate), "the decay rates", sp.cancel)

    shapes = _shapes(system, rate)
    at_surface = sp.Matrix.hstack(
        *(put(tractions, decaying(shapes[w], DECAY[w])).subs(z, 0) for w in DECAY)
    ).applyfunc(_rational)
    rayleigh = sp.cancel(at_surface.extract([0, 2], [0, 1]).det() / G**2)
    rayleigh = sp.expand(rayleigh / rayleigh.coeff(alpha_s, 4))
    inverse = at_surface.adjugate() / sp.factor(at_surface.det())
    waves = {}
    for load, traction in LOADS.items():
        # The outward normal is -e_z, so the stress on z = 0 is minus the applied traction.
        amplitudes = -inverse * sp.Matrix(traction)
        waves[load] = {
            wave: Motion(*(sp.factor(amplitude * part) for part in shapes[wave]))
            for wave, amplitude in zip(DECAY, amplitudes, strict=True)
        }

    stress_names = sp.symbols("T_U T_V T_W")
    steps = [
        Step(
            "Transform the equations of motion, div(sigma) = rho u_tt, from rest",
            tuple((equation, sp.S.Zero) for equation in equations),
            "u = U grad(Y)/xi + V grad(Y) x e_z/xi + W Y e_z, with laplacian(Y) = -xi^2 Y and "
            "kappa = c_s/c_p.",
        ),
        Step(
            "Find the solutions that decay like exp(-alpha z)",
            ((determinant, sp.S.Zero), *RADICALS.items(), (kappa**2, KAPPA_SQUARED)),
        ),
        Step(
            "Read off (U, V, W) of the P, SV and SH waves",
            tuple((sp.Symbol(wave), sp.Tuple(*shape)) for wave, shape in shapes.items()),
        ),
        Step(
            "Set the stress on z = 0 against the load",
            (*zip(stress_names, tractions, strict=True), (sp.Symbol("F_R"), rayleigh)),
            "The determinant of the P and SV conditions is the Rayleigh function F_R.",
        ),
    ]
    solution = Transformed(rayleigh, waves, ())
    for load, traction in LOADS.items():
        motion = solution.motion(load)
        surface = put(tractions, motion).subs(z, 0) + sp.Matrix(traction)
        for residual in (*put(equations, motion), *surface):
            require_zero(residual, f"the solution under a {load} traction", _numerator)
        steps.append(
            Step(
                f"Solve for a unit {load} traction",
                tuple((f, part) for f, part in zip(unknown, motion, strict=True) if part != 0),
                "Put back, it satisfies the equations of motion and the surface conditions.",
            )
        )
    return Transformed(rayleigh, waves, tuple(steps))


def _rational(expression: sp.Expr) -> sp.Expr:
    return sp.factor(sp.together(expression.xreplace(_RATIONAL)))


def _numerator(expression: sp.Expr) -> sp.Expr:
    return sp.expand(sp.numer(sp.together(expression.xreplace(_RATIONAL))))


def _shapes(system: sp.Matrix, rate: sp.Symbol) -> dict[str, Motion]:
    """The null vectors at each decay rate, free of denominators."""
    found = [
        vector * sp.lcm([sp.denom(sp.cancel(part)) for part in vector])
        for root in (alpha_p, alpha_s)
        for vector in system.subs(rate, root).applyfunc(_rational).nullspace(simplify=sp.cancel)
    ]
    pressure, *shear = (Motion(*map(sp.cancel, vector)) for vector in found)
    in_plane, out_of_plane = sorted(shear, key=lambda shape: shape.V != 0)
    return {"P": pressure, "SV": in_plane, "SH": out_of_plane}


def _separate(motion: Motion) -> tuple[Motion, Motion]:
    """The equations of motion and the stress on a horizontal plane, harmonic by harmonic."""
    axes = (x, y, z)
    u = _field(motion)
    gradient = u.jacobian(axes)
    stress = LAME * gradient.trace() * sp.eye(3) + G * (gradient + gradient.T)
    force = sp.Matrix([sum(stress[i, j].diff(axes[j]) for j in range(3)) for i in range(3)])
    return _coefficients(force - rho * s**2 * u), _coefficients(stress[:, 2])


def _field(motion: Motion) -> sp.Matrix:
    along, across = _Y.diff(x) / xi, _Y.diff(y) / xi
    U, V, W = motion
    return sp.Matrix([U * along + V * across, U * across - V * along, W * _Y])


def _coefficients(vector: sp.Matrix) -> Motion:
    """The inverse of `_field`, once Y's own equation has removed its higher derivatives."""
    Y_xx = -(xi**2) * _Y - _Y.diff(y, 2)
    helmholtz = {_Y.diff(x, 2).diff(axis): Y_xx.diff(axis) for axis in (x, y)}
    vector = vector.xreplace(helmholtz | {_Y.diff(x, 2): Y_xx}).expand()
    parts = xi * vector[0].coeff(_Y.diff(x)), xi * vector[0].coeff(_Y.diff(y)), vector[2].coeff(_Y)
    motion = Motion(*map(sp.expand, parts))
    for residual in vector - _field(motion):
        require_zero(residual, "the separation into harmonics", sp.expand)
    return motion
