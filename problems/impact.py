"""A flat-ended rigid cylinder that strikes an elastic half-space."""

from dataclasses import replace

from elastoproof.problems import half_space
from elastoproof.problems.compliance import CONTACT
from elastoproof.problems.errors import InputError
from elastoproof.problems.keys import (
    FORCE,
    LENGTH,
    TIME,
    Case,
    Choice,
    Dimension,
    Field,
    Number,
    Sampling,
)
from elastoproof.problems.problem import Problem

LIGHTEST, HEAVIEST = 0.01, 1e6  # the mass ratios m / (rho a^3) that are accepted

SPEED = Dimension(length=1, time=-1)

IMPULSIVE = "incompressible ground meets the rigid disc with an impulse at t = 0"
NO_REBOUND = (
    "the force first reaches zero while the body still moves down, so it would strike again; "
    "impact with bonded=true follows it further"
)
NEVER_RELEASED = "the force was not found to reach zero"


def soil_mass(case: Case) -> float:
    """The unit of mass."""
    return case["rho"] * case["a"] ** 3


def crossing_time(case: Case) -> float:
    """The unit of time, a / c_s."""
    return case["a"] * (case["rho"] / half_space.with_shear_modulus(case)["G"]) ** 0.5


def _complete(parameters: Case) -> Case:
    try:
        ratio = parameters["mass"] / soil_mass(parameters)
    except (OverflowError, ZeroDivisionError):
        raise InputError("rho a^3 is beyond double precision: choose other units") from None
    if not LIGHTEST * (1 - 1e-12) <= ratio <= HEAVIEST * (1 + 1e-12):
        side = f"below {LIGHTEST:g}" if ratio < 1 else f"above {HEAVIEST:g}"
        raise InputError(f"the mass ratio mass / (rho a^3) is {side}: are the units consistent?")
    return {**half_space.with_shear_modulus(parameters), "mass_ratio": ratio}


BODY_AND_GROUND = (
    CONTACT,
    Number("a", "radius of the body's flat end", "(0, inf)", LENGTH, Sampling(1e-2, 1e2)),
    Number("rho", "density of the ground", "(0, inf)", Dimension(1, -4, 2), Sampling(1e-2, 1e4)),
    Number(
        "mass",
        f"mass of the body, from {LIGHTEST:g} to {HEAVIEST:g} times rho a^3",
        "(0, inf)",
        Dimension(1, -1, 2),
        Sampling(0.1, 1e4, unit=soil_mass),
    ),
    Number("v0", "speed at first touch", "(0, inf)", SPEED, Sampling(1e-2, 1e2)),
    half_space.NU,
    replace(half_space.E, only_for=None),
    replace(half_space.G, only_for=None),
)

PROBLEM = Problem(
    name="impact",
    summary="Force and motion of a flat-ended rigid body that strikes an elastic half-space",
    parameters=(
        *BODY_AND_GROUND,
        Choice("bonded", "whether the body sticks to the ground", ("false", "true")),
    ),
    coordinates=(
        Number(
            "t", "time since first touch", "[0, inf)", TIME, Sampling(0, 200, (0,), crossing_time)
        ),
    ),
    fields=(
        Field("force", "contact force, positive in compression", FORCE, "force"),
        Field("displacement", "of the body, positive down", LENGTH, "displacement"),
        Field("velocity", "of the body, positive down", SPEED, "velocity"),
    ),
    example={"mass": 10, "v0": 1, "a": 1, "rho": 1, "G": 1, "nu": 0.25, "t": 0.5},
    conventions=(
        "The body touches at t = 0, and t = 0 is the limit t -> 0+. Displacement and velocity are "
        "positive down, and the force is positive in compression. There is no gravity and no "
        "friction. Unless it is bonded, the body flies freely from the first zero of the force. "
        "Any consistent units."
    ),
    complete=_complete,
)
