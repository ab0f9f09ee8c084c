"""The history of an impact, by Fourier inversion with the echoes taken apart."""

from collections.abc import Mapping

import numpy as np

from elastoproof.problems import impact as declared
from elastoproof.problems.keys import Case
from elastoproof.solvers.rigid_disc.events import DISPLACEMENT, FORCE, VELOCITY, Impact, impact
from elastoproof.solvers.solution import Array, Block, Flag

FIELDS = ("force", "displacement", "velocity")


def scaled(case: Case) -> tuple[Impact, float, Array]:
    """The impact in pure numbers, the unit of time, and the units of the three fields."""
    time = declared.crossing_time(case)
    units = case["v0"] * np.array([declared.soil_mass(case) / time, time, 1])
    return impact(case["contact"], case["nu"], case["mass_ratio"]), time, units


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    event, time, units = scaled(case)
    t = case["t"] / time
    flying = (t > event.contact_time) & (case["bonded"] == "false")
    states = np.tile(event.release, (len(t), 1))
    states[flying, DISPLACEMENT] += event.release[VELOCITY] * (t[flying] - event.contact_time)
    for row in np.flatnonzero(~flying):
        states[row] = event.motion(t[row])
    flags = [
        Flag((t == 0) & event.motion.impulsive, ("force",), declared.IMPULSIVE),
        Flag(flying & (event.release[VELOCITY] > 0), (), declared.NO_REBOUND),
    ]
    return Block(dict(zip(FIELDS, (states * units).T, strict=True)), flags)


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    event, time, units = scaled(case)
    t = case["t"] / time
    bounds = np.tile(event.errors, (len(t), 1))
    bounds[:, FORCE] += [event.motion.doubt(each) for each in t]
    bounds[t == 0] *= event.motion.start != 0
    if case["bonded"] == "false" and np.isfinite(event.contact_time):
        flight = t - event.contact_time
        slip = event.errors[FORCE] * event.time_error / event.motion.b  # from a mistimed release
        bounds[flight > -event.time_error, VELOCITY] += slip
        bounds[:, DISPLACEMENT] += bounds[:, VELOCITY] * np.maximum(flight, 0)
        bounds[flight > event.time_error, FORCE] = 0
    return dict(zip(FIELDS, (bounds * units).T, strict=True))
