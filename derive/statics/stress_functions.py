"""Navier's equations, reduced to a biharmonic and a harmonic stress function."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from elastoproof.derive.ratios import Field
from elastoproof.derive.statics.symbols import G, nu, r, theta, z
from elastoproof.derive.steps import Step, require_zero

Operator = Callable[[Any], Any]
Phi, Psi = sp.symbols("Phi Psi")


class Operators(NamedTuple):
    """Derivatives along two horizontal directions and the vertical, and the Laplacian."""

    first: Operator
    second: Operator
    down: Operator
    laplacian: Operator


class laplacian(sp.Function):
    """For display."""

    def _latex(self, printer: Any) -> str:
        [operand] = self.args
        text = printer._print(operand)
        bare = operand.is_Symbol or isinstance(operand, laplacian)
        return rf"\nabla^2 {text}" if bare else rf"\nabla^2 \left({text}\right)"


def displacements(Phi: Any, Psi: Any, d: Operators) -> tuple[Any, Any, Any]:
    """Love's representation, with Muki's second function for loads that are not axisymmetric."""
    return (
        (2 * d.second(Psi) - d.first(d.down(Phi))) / (2 * G),
        (-2 * d.first(Psi) - d.second(d.down(Phi))) / (2 * G),
        (d.laplacian(Phi) * (2 * (1 - nu)) - d.down(d.down(Phi))) / (2 * G),
    )


@cache
def stress_function_steps(axisymmetric: bool) -> tuple[Step, ...]:
    shown = Operators(
        lambda f: 0 if f == 0 else sp.Derivative(f, r),
        lambda f: sp.S.Zero if axisymmetric else sp.Derivative(f, theta) / r,
        lambda f: sp.Derivative(f, z),
        laplacian,
    )
    rotation = sp.S.Zero if axisymmetric else Psi
    names = sp.symbols("u_r u_theta u_z")
    u = displacements(Phi, rotation, shown)
    return (
        Step(
            "Write the displacements with stress functions",
            tuple((2 * G * n, 2 * G * x) for n, x in zip(names, u, strict=True) if x != 0),
            "Love's function Phi serves an axisymmetric load; any other also needs Psi.",
        ),
        Step(
            "Put them into Navier's equations",
            tuple(zip(sp.symbols("N_x N_y N_z"), _navier(rotation), strict=True)),
            "N = G (laplacian(u) + grad(div(u)) / (1 - 2 nu)) must vanish. It does if Phi is "
            "biharmonic" + ("." if axisymmetric else " and Psi harmonic."),
        ),
    )


def _navier(rotation: sp.Expr) -> list[sp.Expr]:
    """In Cartesian axes the derivatives commute, so they multiply like symbols."""
    axes = (*sp.symbols("x y", real=True), z)
    ks = sp.symbols("k:3", cls=sp.Dummy)
    square = sum(k**2 for k in ks)
    field = Field((*ks, Phi, Psi, nu, G))
    d = Operators(*(field(k).__mul__ for k in (*ks, square)))
    u = displacements(field(Phi), field(rotation), d)
    divergence = sum(component * k for component, k in zip(u, ks, strict=True))
    results = []
    for component, k in zip(u, ks, strict=True):
        residual = (component * square + divergence * k / (1 - 2 * nu)) * G
        constant, factors = residual.factors()
        operand = Phi if factors.pop(Phi, 0) else Psi if factors.pop(Psi, 0) else sp.S.Zero
        needed = {Phi: 2, Psi: 1}.get(operand, 0)
        require_zero(sp.Integer(factors.pop(square, 0) - needed), "Navier's equation", sp.expand)
        for _ in range(needed):
            operand = laplacian(operand)
        for symbol, axis in zip(ks, axes, strict=True):
            if order := factors.pop(symbol, 0):
                operand = sp.Derivative(operand, (axis, order))
        results.append(sp.Mul(constant, operand, *(f**n for f, n in factors.items())))
    return results
