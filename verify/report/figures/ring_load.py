"""The fields of the ring load, and the delta function that its vertical stress tends to."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from elastoproof.problems import get_problem
from elastoproof.reference.tables.symbols import symbol
from elastoproof.solvers import Solution, solve
from elastoproof.solvers.solution import Array
from elastoproof.verify.report.figures.panel import Figure, Panel, family


def figures() -> list[Figure]:
    return [_fields(), _delta_limit()]


def _ring(r: Array, depths: tuple[float, ...]) -> tuple[Solution, list[str]]:
    solution = solve("ring", a=1, Q=1, E=1, nu=0.25, r=r, z=np.array(depths)[:, None])
    return solution, [f"z/a = {z:g}" for z in depths]


def _fields() -> Figure:
    r = np.linspace(0, 3, 301)
    solution, labels = _ring(r, (0.25, 0.5, 1, 2))
    panels = [
        Panel(
            field.meaning,
            "$r/a$",
            symbol(field.name) + (" $a/Q$" if field.group == "stress" else " $E/Q$"),
            family(r, solution[field.name], labels),
        )
        for field in get_problem("ring").fields
    ]
    caption = (
        "Displacements and stresses under a normal line load Q on a circle of radius a, "
        "for Poisson's ratio 1/4. Tension is positive."
    )
    return Figure(caption, panels)


def _delta_limit() -> Figure:
    r = np.linspace(0, 2, 1601)
    solution, labels = _ring(r, (0.2, 0.1, 0.05, 0.025))
    pressure = -solution["sigma_z"]
    carried = cumulative_trapezoid(pressure * r, r, initial=0)
    near = abs(r - 1) <= 0.4
    panels = [
        Panel(
            "vertical pressure near the load",
            "$r/a$",
            r"$-\sigma_z\,a/Q$",
            family(r[near], pressure[:, near], labels),
        ),
        Panel(
            "share of the load carried within radius r",
            "$r/a$",
            r"$-\int_0^r \sigma_z\,r\,dr\,/\,(Qa)$",
            family(r[near], carried[:, near], labels),
        ),
    ]
    caption = (
        "The delta limit. As z goes to zero the vertical pressure narrows on the ring, and the "
        "share of the load that it carries becomes a unit step at r = a."
    )
    return Figure(caption, panels, paired=True)
