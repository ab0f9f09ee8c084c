"""A massless rigid disc that vibrates vertically on an elastic half-space."""

from elastoproof.problems import half_space
from elastoproof.problems.keys import PURE, Choice, Field, Number, Sampling
from elastoproof.problems.problem import Problem

CONTACT = Choice(
    "contact",
    "assumed: the static punch pressure, with the mean displacement that it weights; "
    "exact: the frictionless rigid disc",
    ("assumed", "exact"),
)

PROBLEM = Problem(
    name="compliance",
    summary="Vertical dynamic compliance of a rigid disc on an elastic half-space",
    parameters=(CONTACT, half_space.NU),
    coordinates=(
        Number("a0", "frequency, omega a / c_s", "[0, 100]", PURE, Sampling(0, 100, (0, 100))),
    ),
    fields=(
        Field("C1", "real part of G a C", PURE, "compliance"),
        Field("C2", "imaginary part of G a C, never positive", PURE, "compliance"),
    ),
    example={"nu": 0.25, "a0": 1},
    conventions=(
        "The force P exp(+i omega t) on a disc of radius a gives the displacement "
        "C P exp(+i omega t), both positive down. C1 + i C2 = G a C, a0 = omega a / c_s and "
        "c_s = sqrt(G / rho). The contact carries no shear."
    ),
)
