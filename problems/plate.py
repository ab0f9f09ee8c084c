"""A thin circular plate on an elastic or viscoelastic foundation, loaded at t = 0."""

from elastoproof.problems.half_space import NU
from elastoproof.problems.keys import (
    FORCE,
    LENGTH,
    STRESS,
    TIME,
    Case,
    Choice,
    Dimension,
    Field,
    Number,
    Sampling,
)
from elastoproof.problems.plate_modes import EDGE
from elastoproof.problems.problem import Problem

INTENSITY = {"uniform": "q", "patch": "q", "ring": "Q", "point": "P"}  # the key that sizes a load

_LINE_FORCE = Dimension(1, -1)


def _radius(case: Case) -> float:
    return case["a"]


def _dashpot_spring(case: Case) -> float:
    """The spring that, with the dashpot, sets the unit of time."""
    return case["k"] if "k" in case else case["k1"]


def _time_unit(case: Case) -> float:
    return case["eta"] / _dashpot_spring(case) if "eta" in case else 1.0


def _spring(name: str, meaning: str, *foundations: str) -> Number:
    sampling = Sampling(1e-8, 1e8, unit=lambda case: case["D"] / case["a"] ** 4)
    return Number(
        name, meaning, "(0, inf)", Dimension(1, -3), sampling, when={"foundation": foundations}
    )


def _load(name: str, meaning: str, dimension: Dimension) -> Number:
    loads = tuple(load for load, key in INTENSITY.items() if key == name)
    return Number(
        name, meaning, "(-inf, inf)", dimension, Sampling(1e-3, 1e6), when={"load": loads}
    )


PROBLEM = Problem(
    name="plate",
    summary="Circular plate on a Winkler, Kelvin, Maxwell or standard-solid foundation",
    parameters=(
        EDGE,
        Choice(
            "foundation", "model of the foundation", ("winkler", "kelvin", "maxwell", "standard")
        ),
        Choice("load", "shape of the load", tuple(INTENSITY)),
        Number("a", "radius of the plate", "(0, inf)", LENGTH, Sampling(1e-3, 1e3)),
        Number("D", "flexural rigidity", "(0, inf)", Dimension(1, 1), Sampling(1e-3, 1e9)),
        NU,
        _spring("k", "modulus of the foundation", "winkler", "kelvin", "maxwell"),
        _spring("k1", "spring in series with the dashpot", "standard"),
        _spring("k2", "spring beside k1 and the dashpot", "standard"),
        Number(
            "eta",
            "viscosity of the dashpot: pressure per velocity",
            "(0, inf)",
            Dimension(1, -3, 1),
            Sampling(1e-3, 1e6, unit=_dashpot_spring),
            when={"foundation": ("kelvin", "maxwell", "standard")},
        ),
        _load("q", "pressure", STRESS),
        _load("Q", "force per length", _LINE_FORCE),
        _load("P", "force at the centre", FORCE),
        Number(
            "b",
            "radius of the patch or ring",
            "(0, inf)",
            LENGTH,
            Sampling(1e-6, 1, (1,), unit=_radius),
            at_most="a",
            when={"load": ("patch", "ring")},
        ),
    ),
    coordinates=(
        Number(
            "r",
            "distance from the centre",
            "[0, inf)",
            LENGTH,
            Sampling(0, 1, (0, 1), unit=_radius),
            at_most="a",
        ),
        Number(
            "t",
            "time since loading",
            "[0, inf]",
            TIME,
            Sampling(0, 1e6, (0,), unit=_time_unit),
            idle_when={"foundation": ("winkler",)},
        ),
    ),
    fields=(
        Field("w", "deflection, positive down", LENGTH, "deflection"),
        Field("p", "reaction of the foundation", STRESS, "reaction"),
        Field("M_r", "radial bending moment per length", FORCE, "moment"),
        Field("M_theta", "hoop bending moment per length", FORCE, "moment"),
        Field("Q_r", "shear force per length", _LINE_FORCE, "shear"),
    ),
    example={
        "edge": "free",
        "foundation": "kelvin",
        "load": "ring",
        "a": 1,
        "D": 2.259,
        "nu": "1/6",
        "k": 1,
        "eta": 1,
        "Q": 1,
        "b": 1,
        "r": 0.5,
        "t": 0.01,
    },
    conventions=(
        "w and loads are positive down, and p pushes up. M_r = -D (w'' + nu w'/r), "
        "M_theta = -D (w'/r + nu w''), Q_r = -D (w'' + w'/r)'. The load is applied at t = 0 and "
        "held; t = 0 is the limit t -> 0+ at fixed r, and t = inf the final state. On a ring load, "
        "where Q_r jumps, it is the limit from inside. Any consistent units."
    ),
)
