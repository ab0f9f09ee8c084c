"""The plate on springs, in Kelvin's functions of r/l, where l^4 = D/k."""

from typing import NamedTuple

import sympy as sp

from elastoproof.derive.plate.foundations import k
from elastoproof.derive.plate.kelvin_functions import KELVIN, complex_pair, wronskian
from elastoproof.derive.plate.series import P, Q, b, q
from elastoproof.derive.plate_modes import bending
from elastoproof.derive.plate_modes.bending import D, r
from elastoproof.derive.steps import Step, require_zero

l = sp.Symbol("l", positive=True)
_C1, _C2 = sp.symbols("C_1 C_2")


class ClosedForm(NamedTuple):
    steps: tuple[Step, ...]
    fields: dict[str, sp.Expr]


def closed_form(edge: str, load: str) -> ClosedForm:
    pieces = _infinite_plate(load)
    for (w, _), pressure in zip(
        pieces, (q if load in ("uniform", "patch") else 0, 0), strict=False
    ):
        residual = (bending.net_load(w) + k * w - pressure).subs(D, k * l**4)
        require_zero(residual, "the plate's equation", sp.expand)

    ber, bei = KELVIN["ber"](r / l), KELVIN["bei"](r / l)
    one, other, rest = (bending.at_edge(edge, w) for w in (ber, bei, pieces[-1][0]))
    rows = [_without_common_factor(row) for row in zip(one, other, rest, strict=True)]
    (x1, y1, z1), (x2, y2, z2) = rows
    determinant = x1 * y2 - x2 * y1
    constants = {_C1: (y1 * z2 - y2 * z1) / determinant, _C2: (x2 * z1 - x1 * z2) / determinant}

    regular = _C1 * ber + _C2 * bei
    sides = [(bending.resultants(w + regular), where) for w, where in pieces]
    known = {l: (D / k) ** sp.Rational(1, 4)}
    fields = {
        name: sp.Piecewise(*((side[name], where) for side, where in sides))
        .xreplace(constants)
        .xreplace(known)
        for name in ("w", "M_r", "M_theta", "Q_r")
    }
    names = ("w_inside", "w_outside") if len(pieces) == 2 else ("w_0",)
    steps = (
        Step(
            "The infinite plate, in Kelvin's functions",
            ((l, known[l]), *((sp.Symbol(n), w) for n, (w, _) in zip(names, pieces, strict=True))),
            "W = w - i l^2 Laplacian(w) is a multiple of ber + i bei inside the load, and of "
            "ker + i kei outside it. The multiples make w, its slope and the moment continuous, "
            "and the shear jump by the line load. A point load is the limit of a small ring.",
        ),
        Step(
            "The Winkler solution in closed form",
            ((sp.Symbol("w"), sp.Symbol("w_0") + regular), *constants.items()),
            "w_0 is the infinite plate's deflection, and the edge conditions give the constants.",
        ),
    )
    return ClosedForm(steps, {"w": fields["w"], "p": k * fields["w"]} | fields)


def _without_common_factor(row: tuple[sp.Expr, ...]) -> list[sp.Expr]:
    common = sp.factor_terms(sp.together(row[0])).as_independent(*KELVIN.values(), as_Add=False)[0]
    return [sp.factor_terms(sp.together(each / common)) for each in row]


def _infinite_plate(load: str) -> list[tuple[sp.Expr, sp.Basic]]:
    """The deflection, as pieces and where each holds."""
    if load == "uniform":
        return [(q / k, sp.true)]
    level = q / k if load == "patch" else sp.S.Zero
    shear_jump = 0 if load == "patch" else -Q
    # outer G - inner F = level, and its derivative in r/l is i l^3 (the jump of Q_r)/D.
    kink = sp.I * shear_jump / (k * l)
    (F, G), (dF, dG) = complex_pair(b / l), complex_pair(b / l, "'")
    inner, outer = ((kink * f - level * df) / wronskian(b / l) for f, df in ((G, dG), (F, dF)))
    F, G = complex_pair(r / l)
    if load == "point":
        at_centre = {KELVIN["ber"](b / l): 1, KELVIN["bei"](b / l): 0}
        return [(_real(outer.xreplace(at_centre).subs(Q, P / (2 * sp.pi * b)) * G), sp.true)]
    return [(level + _real(inner * F), r <= b), (_real(outer * G), sp.true)]


def _real(expression: sp.Expr) -> sp.Expr:
    return sp.factor(sp.expand(expression).subs(sp.I, 0))
