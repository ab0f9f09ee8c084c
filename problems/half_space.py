"""The keys and fields that problems on an elastic half-space share."""

import math
from dataclasses import replace

from elastoproof.problems.errors import InputError
from elastoproof.problems.keys import FORCE, LENGTH, PURE, STRESS, Case, Field, Number, Sampling

CONVENTIONS = (
    "Cylindrical (r, theta, z), right-handed, z down into the half-space, theta in radians from "
    "the x axis. Tension is positive. A positive normal load pushes down, a radial load points "
    "outward, a horizontal load points along +x. z = 0 is the limit z -> 0+ at fixed r. "
    "Any consistent units."
)

DISPLACEMENTS = ("u_r", "u_theta", "u_z")


def load_radius(case: Case) -> float:
    """The unit of length for sampling. A point force has none of its own."""
    return case["a"] or 1.0


NU = Number("nu", "Poisson's ratio", "(-1, 1/2]", PURE, Sampling(-0.999, 0.5, edges=(0, 0.5)))
E = Number("E", "Young's modulus", "(0, inf)", STRESS, Sampling(1e-3, 1e12), only_for=DISPLACEMENTS)
G = replace(E, name="G", meaning="shear modulus", instead_of="E")

A = Number(
    "a", "radius of the disc, or 0 for a point force", "[0, inf)", LENGTH, Sampling(1e-3, 1e3)
)
Q = Number("q", "mean traction on the disc", "(-inf, inf)", STRESS, Sampling(1e-3, 1e6))
P = Number("P", "total force", "(-inf, inf)", FORCE, Sampling(1e-3, 1e6), instead_of="q")

R = Number(
    "r", "distance from the axis", "[0, inf)", LENGTH, Sampling(0, 1e6, (0, 1), unit=load_radius)
)
THETA = Number(
    "theta",
    "angle from the x axis, in radians",
    "(-inf, inf)",
    PURE,
    Sampling(-math.pi, math.pi, edges=(0,)),
)
Z = Number("z", "depth", "[0, inf)", LENGTH, Sampling(0, 1e6, (0,), unit=load_radius))

FIELDS = (
    Field("u_r", "radial displacement", LENGTH, "displacement"),
    Field("u_theta", "circumferential displacement", LENGTH, "displacement"),
    Field("u_z", "vertical displacement, positive down", LENGTH, "displacement"),
    Field("sigma_r", "radial stress", STRESS, "stress"),
    Field("sigma_theta", "hoop stress", STRESS, "stress"),
    Field("sigma_z", "vertical stress", STRESS, "stress"),
    Field("tau_rz", "shear stress in the r-z plane", STRESS, "stress"),
    Field("tau_rtheta", "shear stress in the r-theta plane", STRESS, "stress"),
    Field("tau_thetaz", "shear stress in the theta-z plane", STRESS, "stress"),
)
DISPLACEMENT_FIELDS = FIELDS[:3]
_ODD_IN_THETA = ("u_theta", "tau_rtheta", "tau_thetaz")
AXISYMMETRIC_FIELDS = tuple(field for field in FIELDS if field.name not in _ODD_IN_THETA)


def with_shear_modulus(parameters: Case) -> Case:
    """The parameters with G in place of E."""
    case = dict(parameters)
    if "E" in case:
        case["G"] = case.pop("E") / (2 * (1 + case["nu"]))
    return case


def with_disc_load(parameters: Case) -> Case:
    """As `with_shear_modulus`. The case keeps whichever of q and P was given: pi is not exact."""
    if parameters["a"] == 0 and "P" not in parameters:
        raise InputError("a = 0 is a point force: give its total force P in place of q")
    return with_shear_modulus(parameters)
