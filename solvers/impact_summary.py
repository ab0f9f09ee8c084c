"""The figures of an impact, read from its history."""

from collections.abc import Mapping

import numpy as np

from elastoproof.problems import impact as declared
from elastoproof.problems.keys import Case
from elastoproof.solvers.impact import scaled
from elastoproof.solvers.rigid_disc.events import DISPLACEMENT, FORCE, VELOCITY
from elastoproof.solvers.solution import Array, Block, Flag


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    event, time, units = scaled(case)
    values = {
        "peak_force": event.peak_force * units[FORCE],
        "max_displacement": event.max_displacement * units[DISPLACEMENT],
        "contact_time": event.contact_time * time,
        "restitution": -event.release[VELOCITY],
    }
    flags = (
        (event.motion.impulsive, ("peak_force",), declared.IMPULSIVE),
        (event.release[VELOCITY] > 0, ("max_displacement", "restitution"), declared.NO_REBOUND),
        (np.isinf(event.contact_time), ("contact_time", "restitution"), declared.NEVER_RELEASED),
    )
    return Block(
        {name: np.array([value]) for name, value in values.items()},
        [Flag(np.array([where]), names, reason) for where, names, reason in flags],
    )


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    event, time, units = scaled(case)
    slip = event.errors[FORCE] * event.time_error / event.motion.b
    bounds = {
        "peak_force": event.errors[FORCE] * units[FORCE],
        "max_displacement": event.errors[DISPLACEMENT] * units[DISPLACEMENT],
        "contact_time": event.time_error * time,
        "restitution": event.errors[VELOCITY] + slip,
    }
    return {name: np.array([bound]) for name, bound in bounds.items()}
