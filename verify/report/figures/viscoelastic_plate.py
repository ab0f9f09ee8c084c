"""The paper's example: a free plate on a Kelvin foundation, with a line load on its edge."""

from functools import partial

import numpy as np

from elastoproof.solvers import solve
from elastoproof.verify.report.figures.panel import Figure, Panel, family

_loaded = partial(solve, "plate", edge="free", foundation="kelvin", load="ring", a=1, b=1, Q=1)
_plate = partial(_loaded, D=2.259, nu=1 / 6, k=1, eta=1)
_TAU = "\N{GREEK SMALL LETTER TAU}"
_DEFLECTION = "$w\\,k a/Q$"


def figures() -> list[Figure]:
    profiles = [
        _profile("w", "deflection", _DEFLECTION, (0.1, 0.5, 1, 2)),
        _profile("p", "reaction of the foundation", "$p\\,a/Q$", (0.001, 0.003, 0.01, 0.03)),
        _profile("M_r", "radial bending moment", "$M_r/(Qa)$", (0.001, 0.003, 0.01, 0.03)),
    ]
    return [
        Figure(
            "A free plate on a Kelvin foundation, with a line load Q on its edge. Poisson's ratio "
            f"is 1/6, D/(ka\N{SUPERSCRIPT FOUR}) = 2.259, and {_TAU} is the retardation time. The "
            "reaction and the moment settle much sooner than the deflection, so their times "
            "differ. The final state is that of a Winkler foundation.",
            profiles,
        ),
        Figure(
            "Creep of the same plate. The centre lifts at first, then sinks with the edge.",
            [_creep("creep", 5), _creep("the start of creep", 0.04)],
            paired=True,
        ),
    ]


def _profile(field: str, title: str, label: str, times: tuple[float, ...]) -> Panel:
    r = np.linspace(0, 1, 51)
    values = _plate(fields=field, r=r, t=np.array([*times, np.inf])[:, None])[field]
    labels = [*(f"t/{_TAU} = {t:g}" for t in times), "final"]
    return Panel(title, "$r/a$", label, family(r, values, labels))


def _creep(title: str, end: float) -> Panel:
    t = end * np.linspace(0, 1, 61) ** 2
    w = _plate(fields="w", r=[[0], [1]], t=t)["w"]
    return Panel(title, r"$t/\tau$", _DEFLECTION, family(t, w, ["centre", "edge"]))
