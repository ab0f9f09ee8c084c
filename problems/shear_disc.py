"""Uniform horizontal traction on a disc, on the surface of an elastic half-space."""

from dataclasses import replace
from typing import Any

from elastoproof.problems import half_space
from elastoproof.problems.keys import Case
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


def vanishing(case: Case) -> dict[str, Any]:
    """Where each field is exactly zero. The coordinates may be arrays."""
    a, r, nu = case["a"], case["r"], case["nu"]
    axis, surface, mirror = r == 0, case["z"] == 0, case["theta"] == 0
    point, incompressible = a == 0, 2 * nu == 1
    free = surface & (r > a)
    return {
        "u_theta": mirror,
        "u_z": axis | (surface & incompressible),
        "sigma_r": axis,
        "sigma_theta": axis | (surface & (nu == 0 or point)) | (point and incompressible),
        "sigma_z": axis | (surface & (r != a)),
        "tau_rz": free | (axis & point),
        "tau_rtheta": axis | mirror | (point and incompressible),
        "tau_thetaz": free | mirror | point,
    }
