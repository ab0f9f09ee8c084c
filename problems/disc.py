"""Pressure on a disc, on the surface of an elastic half-space."""

from dataclasses import replace
from typing import Any

from elastoproof.problems import half_space
from elastoproof.problems.keys import Case, Choice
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


def vanishing(case: Case) -> dict[str, Any]:
    """Where each field is exactly zero. The coordinates may be arrays."""
    a, r, profile, incompressible = case["a"], case["r"], case["profile"], 2 * case["nu"] == 1
    axis, surface = r == 0, case["z"] == 0
    free = surface & (r >= a if a and profile in ("parabolic", "hertz") else r > a)
    unstressed = free & incompressible
    if 2 * case["nu"] == -1:
        unstressed = surface & (r < a) & (axis | (profile == "uniform"))
    simple_compression = a == 0 and incompressible
    return {
        "u_r": axis | (surface & incompressible),
        "sigma_r": unstressed | (axis & simple_compression),
        "sigma_theta": unstressed | simple_compression,
        "sigma_z": free,
        "tau_rz": axis | free | (surface & (r < a)),
    }
