"""The figures that sum up one impact."""

from dataclasses import replace

from elastoproof.problems import impact
from elastoproof.problems.keys import FORCE, LENGTH, PURE, TIME, Field

PROBLEM = replace(
    impact.PROBLEM,
    name="impact-summary",
    summary="Peak force, penetration, contact time and restitution of a flat-ended rigid body",
    parameters=impact.BODY_AND_GROUND,
    coordinates=(),
    fields=(
        Field("peak_force", "greatest force during contact", FORCE, "force"),
        Field("max_displacement", "greatest displacement", LENGTH, "displacement"),
        Field("contact_time", "time of the first zero of the force", TIME, "time"),
        Field("restitution", "upward speed at that time, over v0", PURE, "restitution"),
    ),
    example={"mass": 10, "v0": 1, "a": 1, "rho": 1, "G": 1, "nu": 0.25},
    conventions=(
        "The body touches at t = 0 and leaves at the first zero of the force. There is no gravity "
        "and no friction. Any consistent units."
    ),
)
