"""The modes, their characteristic equation, their orthogonality and their norm."""

from dataclasses import dataclass
from functools import cache

import sympy as sp

from elastoproof.derive.plate_modes import bending
from elastoproof.derive.plate_modes.bending import D, a, r
from elastoproof.derive.steps import Step, require_zero

eigenvalue = sp.Symbol("lambda_m", positive=True)
c = sp.Symbol("c_m", real=True)
NORM = sp.Symbol("N_m", positive=True)
J0, J1, I0, I1 = (kind(n, eigenvalue) for kind in (sp.besselj, sp.besseli) for n in (0, 1))

SHAPE = sp.besselj(0, eigenvalue * r / a) - c * sp.besseli(0, eigenvalue * r / a)
R = sp.Function("R_m")


@dataclass(frozen=True)
class Modes:
    """`characteristic` vanishes at the eigenvalues, and `norm` is the integral of R^2 r."""

    stiffness: sp.Expr
    c: sp.Expr
    characteristic: sp.Expr
    norm: sp.Expr
    steps: tuple[Step, ...]


@cache
def modes(edge: str) -> Modes:
    stiffness = sp.cancel(bending.net_load(SHAPE) / SHAPE)
    require_zero(stiffness.diff(r), "that J0 and I0 are modes", sp.cancel)

    first, second = bending.at_edge(edge, SHAPE)
    ratio = sp.cancel(-first.subs(c, 0) / first.diff(c))
    # Dividing by the function that fixed c leaves the usual form, a sum of two quotients.
    divisor = sp.numer(ratio)
    other = J0 if divisor == J1 else J1
    quotients = sp.expand(second.subs(c, ratio) / divisor)
    quotients = sp.expand(quotients / sp.cancel(quotients.coeff(other) * divisor))
    terms = sp.collect(quotients, [J0, J1, I0, I1], sp.factor, evaluate=False)
    characteristic = sp.Add(*(part * sp.factor(size) for part, size in terms.items()))

    names = bending.CONDITIONS[edge]
    norm = _norm(stiffness, ratio, characteristic)
    w = sp.Function("w")(r)
    fields = bending.resultants(w)
    steps = (
        Step(
            "Moments, shear and load of a deflection w",
            (
                *((sp.Symbol(k), sp.factor(fields[k])) for k in ("M_r", "M_theta", "Q_r")),
                (sp.Function("load")(w), sp.factor(bending.net_load(w))),
            ),
            "The shear balances the moments, and the load the shear. It is D times the Laplacian "
            "of the Laplacian of w.",
        ),
        Step(
            "Modes that are regular at the centre",
            ((R(r), SHAPE), (sp.Function("load")(R(r)), stiffness * R(r))),
        ),
        Step(
            f"The {edge} edge",
            ((c, ratio), (characteristic, sp.S.Zero)),
            f"{names[0]} = 0 at r = a gives c_m, and {names[1]} = 0 the characteristic equation.",
        ),
        _orthogonality(edge),
        Step(
            "The norm",
            ((NORM, sp.Integral(r * R(r) ** 2, (r, 0, a))), (NORM, norm)),
            "The same identity for u = dR_m/dlambda_m and v = R_m, simplified by the "
            "characteristic equation.",
        ),
    )
    return Modes(stiffness, ratio, characteristic, norm, steps)


def _orthogonality(edge: str) -> Step:
    u, v = (
        bending.named_resultants(name) | dict.fromkeys(bending.CONDITIONS[edge], sp.S.Zero)
        for name in "uv"
    )
    work = require_zero(bending.edge_work(u, v), "that the edge does no work", sp.expand)
    product = sp.Integral(r * R(r) * sp.Function("R_n")(r), (r, 0, a))
    difference = D * (eigenvalue**4 - sp.Symbol("lambda_n") ** 4) / a**4
    return Step(
        "Orthogonality",
        (bending.reciprocity(), (difference * product, work)),
        "The identity holds for any u and v. For two modes its right side integrates to zero, by "
        "the edge conditions.",
    )


def _norm(stiffness: sp.Expr, ratio: sp.Expr, characteristic: sp.Expr) -> sp.Expr:
    varied = bending.slope(SHAPE, eigenvalue)
    work = bending.edge_work(bending.resultants(varied), bending.resultants(SHAPE))
    general = sp.expand(work.subs(r, a) / stiffness.diff(eigenvalue)).subs(c, ratio)
    unknown = I0 if sp.denom(ratio) == I1 else I1
    solved = -characteristic.subs(unknown, 0) / sp.expand(characteristic).coeff(unknown)
    return sp.factor(general.subs(unknown, solved))
