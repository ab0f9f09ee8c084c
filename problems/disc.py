"""Pressure on a disc, on the surface of an elastic half-space."""

from dataclasses import replace

from elastoproof.problems import half_space
from elastoproof.problems.keys import Choice
from elastoproof.problems.problem import Problem

PROBLEM = Problem(
    name="disc",
    summary="Pressure on a disc, or a normal point force, on an elastic half-space",
    parameters=(
        Choice("profile", "shape of the pressure", ("uniform", "parabolic", "hertz", "punch")),
        half_space.A,
        replace(half_space.Q, meaning="mean pressure"),
        half_space.P,
        half_space.NU,
        half_space.E,
        half_space.G,
    ),
    coordinates=(half_space.R, half_space.Z),
    fields=half_space.AXISYMMETRIC_FIELDS,
    example={"a": 1, "q": 1, "E": 1, "nu": 0.3, "r": 0.5, "z": 1},
    conventions=half_space.CONVENTIONS,
    complete=half_space.with_disc_load,
)
