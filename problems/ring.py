"""A line load on a circle, on the surface of an elastic half-space."""

from elastoproof.problems import half_space
from elastoproof.problems.keys import LENGTH, Choice, Dimension, Number, Sampling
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
