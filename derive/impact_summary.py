"""The figures of an impact in terms of its history, and their limits for a heavy body."""

from collections.abc import Mapping
from dataclasses import replace

import sympy as sp

from elastoproof.derive import compliance, impact
from elastoproof.derive.impact import t, v0
from elastoproof.derive.steps import Derivation, Step


def heavy_limits() -> dict[str, sp.Expr]:
    """A heavy body moves so slowly that the ground is its static spring."""
    C_0 = sp.Symbol("C_0", positive=True)
    force, w = (
        sp.inverse_laplace_transform(impact.transforms()[name].subs(impact.C, C_0), impact.s, t)
        for name in ("force", "displacement")
    )
    (sine,) = force.atoms(sp.sin)
    t_c = sp.pi / sine.args[0].diff(t)
    limits = {
        "peak_force": force.subs(t, t_c / 2),
        "max_displacement": w.subs(t, t_c / 2),
        "contact_time": t_c,
        "restitution": -w.diff(t).subs(t, t_c) / v0,
    }
    return {name: f.subs(C_0, compliance.static_compliance()) for name, f in limits.items()}


def derive(choices: Mapping[str, str]) -> Derivation:
    history = impact.derive(choices)
    t_F, t_w, t_c = sp.symbols("t_F t_w t_c", positive=True)
    F, w, v = (sp.Function(name) for name in ("force", "displacement", "velocity"))
    results = {
        "peak_force": F(t_F),
        "max_displacement": w(t_w),
        "contact_time": t_c,
        "restitution": -v(t_c) / v0,
    }
    steps = (
        Step(
            "Read the figures from the history",
            (
                (F(t_c), sp.S.Zero),
                (v(t_w), sp.S.Zero),
                *((sp.Symbol(n), f) for n, f in results.items()),
            ),
            "t_c is the first zero of the force, and t_F the time of its peak until then.",
        ),
        Step(
            "Take the limit of a heavy body, for which C keeps its static value",
            tuple((sp.Symbol(name), limit) for name, limit in heavy_limits().items()),
        ),
    )
    return replace(history, steps=(*history.steps, *steps), results=results)
