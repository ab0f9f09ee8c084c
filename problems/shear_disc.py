"""Uniform horizontal traction on a disc, on the surface of an elastic half-space."""

from dataclasses import replace

from elastoproof.problems import half_space
from elastoproof.problems.problem import Problem

PROBLEM = Problem(
    name="shear-disc",
    summary="Uniform shear on a disc, or a horizontal point force, on an elastic half-space",
    parameters=(
        half_space.A,
        replace(half_space.Q, meaning="uniform traction along x"),
        half_space.P,
        half_space.NU,
        half_space.E,
        half_space.G,
    ),
    coordinates=(half_space.R, half_space.THETA, half_space.Z),
    fields=half_space.FIELDS,
    example={"a": 1, "q": 1, "E": 1, "nu": 0.3, "r": 0.5, "theta": 0.6, "z": 0.7},
    conventions=half_space.CONVENTIONS,
    complete=half_space.with_disc_load,
)
