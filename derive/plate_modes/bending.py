"""Kirchhoff's plate, bent symmetrically about its axis."""

import sympy as sp

from elastoproof.derive.steps import require_zero

r, a, D = sp.symbols("r a D", positive=True)
nu = sp.Symbol("nu", real=True)

CONDITIONS = {"free": ("Q_r", "M_r"), "simple": ("w", "M_r"), "clamped": ("w", "slope")}


def slope(f: sp.Expr, variable: sp.Symbol = r) -> sp.Expr:
    """The derivative, with Bessel functions of order 2 brought down to orders 0 and 1."""
    derivative = f.diff(variable)
    lowered = {}
    for kind, sign in ((sp.besselj, 1), (sp.besseli, -1)):
        for second in (each for each in derivative.atoms(kind) if each.order == 2):
            x = second.argument
            lowered[second] = sign * (2 * kind(1, x) / x - kind(0, x))
    return derivative.xreplace(lowered)


def laplacian(f: sp.Expr) -> sp.Expr:
    return sp.expand(slope(slope(f)) + slope(f) / r)


def resultants(w: sp.Expr) -> dict[str, sp.Expr]:
    """The moments from the curvatures, and the shear that balances the moments."""
    radial, hoop = slope(slope(w)), slope(w) / r
    M_r, M_theta = sp.expand(-D * (radial + nu * hoop)), sp.expand(-D * (hoop + nu * radial))
    Q_r = sp.expand(slope(M_r) + (M_r - M_theta) / r)
    return {"w": w, "slope": slope(w), "M_r": M_r, "M_theta": M_theta, "Q_r": Q_r}


def net_load(w: sp.Expr) -> sp.Expr:
    """The pressure that holds the plate in the shape w, from the balance of vertical forces."""
    return sp.expand(-slope(r * resultants(w)["Q_r"]) / r)


def at_edge(edge: str, w: sp.Expr) -> list[sp.Expr]:
    """The two things that vanish at r = a."""
    fields = resultants(w)
    return [fields[name].subs(r, a) for name in CONDITIONS[edge]]


def edge_work(u: dict[str, sp.Expr], v: dict[str, sp.Expr]) -> sp.Expr:
    """The work of one shape's shear and moment through the other, less the converse."""
    one, other = (r * (f["M_r"] * g["slope"] - f["Q_r"] * g["w"]) for f, g in ((u, v), (v, u)))
    return one - other


def reciprocity() -> tuple[sp.Expr, sp.Expr]:
    """Betti's identity for any two shapes, as the two sides of an equation."""
    u, v = sp.Function("u")(r), sp.Function("v")(r)
    work = edge_work(resultants(u), resultants(v))
    require_zero(work.diff(r) - r * (v * net_load(u) - u * net_load(v)), "reciprocity", sp.expand)
    left = r * (v * sp.Function("load")(u) - u * sp.Function("load")(v))
    return left, sp.Derivative(edge_work(named_resultants("u"), named_resultants("v")), r)


def named_resultants(shape: str) -> dict[str, sp.Expr]:
    w = sp.Function(shape)(r)
    return {"w": w, "slope": w.diff(r)} | {name: sp.Function(name)(w) for name in ("M_r", "Q_r")}
