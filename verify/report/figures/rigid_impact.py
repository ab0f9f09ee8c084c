"""Compliance and impact, with the paper's assumed contact beside the exact one."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from elastoproof.solvers import solve
from elastoproof.verify.report.figures.panel import Curve, Figure, Panel, family

CONTACTS = ("assumed", "exact")
POISSON = (0.25, 0.0)  # drawn solid, and dashed
MASS_RATIOS = np.array([5, 10, 20, 40])
UNITS: dict[str, Any] = {"a": 1, "rho": 1, "G": 1, "v0": 1}

_STYLES = "Poisson's ratio is 1/4 for solid lines and 0 for dashed ones."
_TIME = "$c_s t/a$"


def figures() -> list[Figure]:
    t = np.linspace(0, 10.5, 211)
    motions = {
        (contact, nu): solve(
            "impact", contact=contact, nu=nu, mass=MASS_RATIOS[:, None], t=t, **UNITS
        )
        for contact in CONTACTS
        for nu in POISSON
    }

    def history(field: str, unit: Any, contact: str, nu: float) -> list[Curve]:
        values = motions[contact, nu][field] / unit
        return family(t, np.where(values >= 0, values, np.nan), [f"b = {b}" for b in MASS_RATIOS])

    force = partial(history, "force", MASS_RATIOS[:, None])
    return [
        _side_by_side(
            "Compliance of a massless rigid disc. The assumed contact keeps the static punch "
            "pressure, as the paper does; the exact one is the frictionless rigid disc.",
            ("compliance", r"$a_0 = \omega a/c_s$", "$G a\\,C$"),
            _compliance,
        ),
        _side_by_side(
            "Impact force, divided by the body's mass as in the paper, for mass ratios "
            "b = m/(\N{GREEK SMALL LETTER RHO}a\N{SUPERSCRIPT THREE}).",
            ("force", _TIME, "$F a/(m v_0 c_s)$"),
            force,
        ),
        _side_by_side(
            "Displacement of the body, which flies freely once the force reaches zero.",
            ("displacement", _TIME, r"$\delta\,c_s/(v_0 a)$"),
            partial(history, "displacement", 1),
        ),
        _side_by_side(
            "Contact time: the first zero of the force.",
            ("contact time", r"mass ratio $b$", "$c_s t_c/a$"),
            _contact_time,
        ),
    ]


def _compliance(contact: str, nu: float) -> list[Curve]:
    a0 = np.linspace(0, 8, 81)
    C = solve("compliance", contact=contact, nu=nu, a0=a0)
    return family(a0, [C["C1"], -C["C2"]], ["$C_1$", "$-C_2$"])


def _contact_time(contact: str, nu: float) -> list[Curve]:
    summary = solve(
        "impact-summary", fields="contact_time", contact=contact, nu=nu, mass=MASS_RATIOS, **UNITS
    )
    return family(MASS_RATIOS, [summary["contact_time"]], [""])


def _side_by_side(
    caption: str, words: tuple[str, str, str], curves: Callable[[str, float], list[Curve]]
) -> Figure:
    """A panel for each contact, on one scale."""
    title, x_label, y_label = words
    solid, dashed = POISSON
    drawn = {
        contact: curves(contact, solid)
        + [curve._replace(label="", dashed=True) for curve in curves(contact, dashed)]
        for contact in CONTACTS
    }
    values = np.concatenate([curve.y for each in drawn.values() for curve in each])
    scale = (1.05 * min(0, np.nanmin(values)), 1.05 * np.nanmax(values))
    panels = [
        Panel(f"{title}, {contact} contact", x_label, y_label, each, y_range=scale)
        for contact, each in drawn.items()
    ]
    return Figure(f"{caption} {_STYLES}", panels, paired=True)
