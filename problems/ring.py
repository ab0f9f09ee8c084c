"""A line load on a circle, on the surface of an elastic half-space."""

from typing import Any

from elastoproof.problems import half_space
from elastoproof.problems.keys import LENGTH, Case, Choice, Dimension, Number, Sampling
from elastoproof.problems.problem import Problem

PROBLEM = Problem(
    name="ring",
    summary="Line load on a circle, on an elastic half-space",
    parameters=(
        Choice("direction", "direction of the load", ("normal", "radial")),
        Number("a", "radius of the ring", "(0, inf)", LENGTH, Sampling(1e-3, 1e3)),
        Number("Q", "force per length", "(-inf, inf)", Dimension(1, -1), Sampling(1e-3, 1e6)),
        half_space.NU,
        half_space.E,
        half_space.G,
    ),
    coordinates=(half_space.R, half_space.Z),
    fields=half_space.AXISYMMETRIC_FIELDS,
    example={"a": 1, "Q": 1, "E": 1, "nu": 0.3, "r": 0.7, "z": 0.6},
    conventions=half_space.CONVENTIONS,
    complete=half_space.with_shear_modulus,
)


def vanishing(case: Case) -> dict[str, Any]:
    """Where each field is exactly zero. The coordinates may be arrays."""
    a, r, incompressible = case["a"], case["r"], 2 * case["nu"] == 1
    axis, surface = r == 0, case["z"] == 0
    free = surface & (r != a)
    if case["direction"] == "radial":
        level = surface & ((r > a) | incompressible)
        return {"u_r": axis, "u_z": level, "sigma_z": free, "tau_rz": axis | surface}
    unstrained = surface if incompressible else surface & (r < a)
    return {
        "u_r": axis | unstrained,
        "sigma_r": unstrained,
        "sigma_theta": free & unstrained,
        "sigma_z": free,
        "tau_rz": axis | free,
    }
