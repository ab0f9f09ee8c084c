"""A load that starts at t = 0 on a disc, or at a point, on an elastic half-space at rest."""

import math
from dataclasses import replace

from elastoproof.problems import half_space
from elastoproof.problems.errors import InputError
from elastoproof.problems.keys import PURE, TIME, Case, Choice, Dimension, Number, Samples, Sampling
from elastoproof.problems.problem import Problem

CONVENTIONS = (
    f"{half_space.CONVENTIONS} The half-space is at rest until t = 0, and the load is q or P "
    "times a history f(t). step: f = 1. ramp: f = min(t/duration, 1). half-sine: "
    "f = sin(pi t/duration) until t = duration. ricker: f = (1 - 2 u^2) exp(-u^2) with "
    "u = pi frequency (t - delay). samples: straight lines between the pairs (t, f), zero before "
    "the first and constant after the last."
)


def _crossing_time(case: Case) -> float:
    """The time that a shear wave takes over one radius of the load."""
    G = half_space.with_shear_modulus(case)["G"]
    return half_space.load_radius(case) * math.sqrt(case["rho"] / G)


def _travel_time(case: Case) -> float:
    """The time that a shear wave takes from the far side of the load."""
    distance = math.hypot(case["r"] + case["a"], case["z"])
    return _crossing_time(case) * distance / half_space.load_radius(case)


def _complete(parameters: Case) -> Case:
    if parameters["history"] == "samples" and parameters["samples"][0][0] < 0:
        raise InputError("the load starts from rest at t = 0: samples must have no negative time")
    return half_space.with_disc_load(parameters)


_RICKER = {"history": ("ricker",)}

PROBLEM = Problem(
    name="transient",
    summary="Waves from a sudden load on a disc, or a point force, on an elastic half-space",
    parameters=(
        Choice("direction", "direction of the load", ("horizontal", "vertical")),
        Choice("history", "the load in time", ("step", "ramp", "half-sine", "ricker", "samples")),
        half_space.A,
        replace(half_space.Q, meaning="uniform traction on the disc"),
        half_space.P,
        half_space.NU,
        half_space.E,
        half_space.G,
        Number("rho", "density", "(0, inf)", Dimension(1, -4, 2), Sampling(1e-3, 1e4)),
        Number(
            "duration",
            "length of the ramp or of the half-sine",
            "(0, inf)",
            TIME,
            Sampling(1e-2, 1e2, unit=_crossing_time),
            when={"history": ("ramp", "half-sine")},
        ),
        Number(
            "frequency",
            "peak frequency of the Ricker wavelet, in cycles",
            "(0, inf)",
            Dimension(time=-1),
            Sampling(1e-2, 1e1, unit=lambda case: 1 / _crossing_time(case)),
            when=_RICKER,
        ),
        Number(
            "delay",
            "time of the Ricker wavelet's peak",
            "[0, inf)",
            TIME,
            Sampling(0, 4, unit=lambda case: 1 / case["frequency"]),
            when=_RICKER,
        ),
        Samples(
            "samples", "pairs of time and load factor", (TIME, PURE), when={"history": ("samples",)}
        ),
    ),
    coordinates=(
        half_space.R,
        replace(half_space.THETA, idle_when={"direction": ("vertical",)}),
        half_space.Z,
        Number("t", "time", "[0, inf]", TIME, Sampling(0, 1e6, (0, 1), unit=_travel_time)),
    ),
    fields=half_space.DISPLACEMENT_FIELDS,
    example={"a": 1, "q": 1, "G": 1, "rho": 1, "nu": 0.25, "r": 2, "theta": 0.6, "z": 1, "t": 2.5},
    conventions=CONVENTIONS,
    complete=_complete,
)
