"""The eigenfunction series: on springs, and by correspondence on any foundation."""

from functools import cache
from typing import NamedTuple

import sympy as sp

from elastoproof.derive.plate import foundations
from elastoproof.derive.plate.foundations import OPERATOR, k, mu, s
from elastoproof.derive.plate_modes import bending
from elastoproof.derive.plate_modes.bending import a, r
from elastoproof.derive.plate_modes.eigenfunctions import NORM, SHAPE, R, c, eigenvalue, modes
from elastoproof.derive.steps import Step, require_zero

q, Q, P = sp.symbols("q Q P", real=True)
b = sp.Symbol("b", positive=True)
m = sp.Symbol("m", integer=True, positive=True)
EIGENVALUE = sp.Function("lambda")(m)

_A, _W, _q_m = sp.symbols("A W_m q_m")


class Series(NamedTuple):
    steps: tuple[Step, ...]
    fields: dict[str, sp.Expr]


@cache
def winkler_amplitude(shape: sp.Expr = SHAPE) -> sp.Expr:
    """Of a mode on springs, under a load of the mode's own shape and of unit size."""
    amplitude = sp.cancel(shape / (bending.net_load(shape) + k * shape))
    require_zero(amplitude.diff(r), "that the modes are uncoupled", sp.cancel)
    return amplitude


def work(load: str, shape: sp.Expr) -> sp.Expr:
    """The integral of load * shape * r over the plate."""
    if load == "point":
        return P * shape.subs(r, 0) / (2 * sp.pi)
    if load == "ring":
        return Q * b * shape.subs(r, b)
    if shape.has(r):  # a mode is its own load, and a load sums to its shear
        volume = -r * bending.resultants(shape)["Q_r"] * shape / bending.net_load(shape)
    else:
        volume = sp.integrate(shape * r, r)
    volume = sp.factor(volume)
    require_zero(bending.slope(volume) - shape * r, "the integral of a mode", sp.expand)
    return q * volume.subs(r, a if load == "uniform" else b)


def series(edge: str, foundation: str, load: str) -> Series:
    found, flat = modes(edge), sp.S.One
    free = not any(bending.at_edge(edge, flat))
    mean = work(load, flat) / sp.integrate(r, (r, 0, a)) if free else sp.S.Zero
    coefficient = work(load, SHAPE) / NORM
    amplitude = sp.cancel(winkler_amplitude().subs(bending.D, mu * bending.D / found.stiffness))
    rigid_amplitude = winkler_amplitude(flat)

    steps = [
        Step(
            "The load in modes",
            ((sp.Function("q")(r), _A + _sum(_q_m * R(r))), (_A, mean), (_q_m, coefficient)),
            "By orthogonality. If the edge is free a constant is a mode too, with lambda = 0.",
        ),
        Step(
            "The Winkler series",
            (
                (sp.Symbol("w"), _A * rigid_amplitude + _sum(_W * R(r))),
                (_W, _q_m * amplitude),
                (mu, found.stiffness),
            ),
            "Each mode satisfies load(w) + k w = q by itself, and p = k w.",
        ),
    ]
    modal, rigid = (foundations.step_response(foundation, x) for x in (amplitude, rigid_amplitude))
    if foundation != "winkler":
        steps += [foundations.operator_step(foundation), *_in_time(amplitude, modal, rigid)]

    def summed(shape: sp.Expr, history: sp.Expr) -> sp.Expr:
        term = coefficient * shape * history
        known = term.subs({NORM: found.norm, mu: found.stiffness}).subs(c, found.c)
        return _sum(known.subs(eigenvalue, EIGENVALUE))

    shapes = bending.resultants(SHAPE)
    fields = {
        "w": mean * rigid.deflection + summed(SHAPE, modal.deflection),
        "p": mean * rigid.reaction + summed(SHAPE, modal.reaction),
    } | {name: summed(shapes[name], modal.deflection) for name in ("M_r", "M_theta", "Q_r")}
    return Series(tuple(steps), fields)


def _in_time(
    amplitude: sp.Expr, modal: foundations.Response, rigid: foundations.Response
) -> list[Step]:
    g, h, creep = (sp.Function(name)(foundations.t) for name in ("g_m", "h_m", "g_0"))
    transform = amplitude.subs(k, OPERATOR) / s
    return [
        Step(
            "The correspondence principle",
            ((sp.Symbol("gbar_m"), transform), (sp.Symbol("hbar_m"), OPERATOR * transform)),
            "The transformed equations are Winkler's, with kbar for k and q/s for a step load. "
            "These are a mode's deflection and reaction under a unit load.",
        ),
        Step(
            "Back to time, by residues",
            (
                (g, modal.deflection),
                (h, modal.reaction),
                (creep, rigid.deflection),
                (sp.Symbol("w"), _A * creep + _sum(_q_m * g * R(r))),
                (sp.Symbol("p"), _A * rigid.reaction + _sum(_q_m * h * R(r))),
            ),
            "The moments and the shear are those of w, term by term.",
        ),
    ]


def _sum(term: sp.Expr) -> sp.Expr:
    return sp.Sum(term, (m, 1, sp.oo))
