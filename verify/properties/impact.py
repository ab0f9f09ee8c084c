"""The properties of an impact's history."""

import math

import numpy as np
from numpy.polynomial.legendre import leggauss

from elastoproof.problems.half_space import with_shear_modulus
from elastoproof.problems.impact import crossing_time, soil_mass
from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property

EXAMPLES = 3  # each new Poisson's ratio takes a solver a second or two
HEAVY = 1e4  # a mass ratio at which the damping is about one per cent
LENGTH, TIME, MASS, SPEED = 2.0, 4.0, 0.125, 8.0  # the factors of the scaled case


def heavy(case: Case) -> tuple[Case, float]:
    """The case with a heavy body, and its circular frequency on the ground's static spring."""
    mass = HEAVY * soil_mass(case)
    spring = 4 * with_shear_modulus(case)["G"] * case["a"] / (1 - case["nu"])
    return {**case, "mass": mass}, math.sqrt(spring / mass)


def scaled(case: Case) -> Case:
    """A case with the same mass ratio."""
    modulus = MASS / LENGTH / TIME**2
    factors = {"a": LENGTH, "t": TIME, "mass": MASS, "rho": MASS / LENGTH**3, "v0": SPEED}
    factors |= {"E": modulus, "G": modulus}
    return {name: x * factors[name] if name in factors else x for name, x in case.items()}


def _momentum(model: Model, case: Case) -> float:
    """Over the time before the first wave has crossed the disc, in which the force is smooth."""
    slowness = math.sqrt((1 - 2 * case["nu"]) / (2 - 2 * case["nu"])) or 1
    edges = 2 * slowness * crossing_time(case) * np.array([0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8])
    (nodes, weights), half = leggauss(12), np.diff(edges)[:, None] / 2
    force = model(**{**case, "t": edges[:-1, None] + half * (1 + nodes)})["force"]
    before, after = model(**{**case, "t": edges[[0, -1]]})["velocity"]
    return (np.sum(force * half * weights) / case["mass"] + after - before) / case["v0"]


def _history(case: Case) -> Case:
    duration = crossing_time(case) * max(1, math.sqrt(case["mass"] / soil_mass(case)))
    return {**case, "t": np.append(duration * np.geomspace(0.01, 10, 24), case["t"] or duration)}


def _loses_energy(model: Model, case: Case) -> float:
    return np.maximum(np.abs(model(**_history(case))["velocity"]).max() / case["v0"] - 1, 0)


def _no_tension(model: Model, case: Case) -> float:
    unit = soil_mass(case) * case["v0"] / crossing_time(case)
    return np.minimum(model(**_history(case))["force"].min() / unit, 0)


def _spring(model: Model, case: Case) -> float:
    case, omega = heavy(case)
    phase = np.linspace(0.25, 3, 12)
    w = model(**{**case, "t": phase / omega})["displacement"]
    return np.abs(w * omega / case["v0"] - np.sin(phase)).max()


def _scaling(model: Model, case: Case) -> float:
    before, after = model(**_history(case)), model(**scaled(_history(case)))
    factors = {"force": MASS * SPEED / TIME, "displacement": SPEED * TIME, "velocity": SPEED}
    return np.max(
        [
            np.abs(after[name] / factor - before[name]).max() / (np.abs(before[name]).max() or 1)
            for name, factor in factors.items()
        ]
    )


PROPERTIES = (
    Property(
        "momentum",
        "The impulse of the force equals the momentum that the body loses.",
        ("force", "velocity"),
        _momentum,
        1e-7,
        {"bonded": "true"},
        EXAMPLES,
    ),
    Property(
        "loses-energy",
        "The body is never faster than it came.",
        ("velocity",),
        _loses_energy,
        1e-8,
        examples=EXAMPLES,
    ),
    Property(
        "no-tension",
        "The ground never pulls a body that is not bonded.",
        ("force",),
        _no_tension,
        1e-7,
        {"bonded": "false"},
        EXAMPLES,
    ),
    Property(
        "mass-on-spring",
        "A heavy body moves like a mass on the spring 4 G a / (1 - nu).",
        ("displacement",),
        _spring,
        0.025,
        {"bonded": "true"},
        EXAMPLES,
    ),
    Property(
        "scaling",
        "The history is proportional to v0, and in pure numbers depends on nu and the mass ratio.",
        ("force", "displacement", "velocity"),
        _scaling,
        1e-7,
        examples=EXAMPLES,
    ),
)
