"""Reference values for the figures that sum up an impact."""

from mpmath import mp

from elastoproof.problems import impact as declared
from elastoproof.problems.keys import Case
from elastoproof.reference.rigid_disc.events import Estimate
from elastoproof.reference.rigid_disc.setting import Setting, routes, units, value
from elastoproof.reference.rigid_disc.state import DISPLACEMENT, FORCE, VELOCITY
from elastoproof.reference.value import Value


def _compute(
    setting: Setting, case: Case, fields: tuple[str, ...], digits: int
) -> dict[str, Value]:
    (time, unit), events = units(case), setting.events
    values = {}
    if setting.impulsive:
        values["peak_force"] = Value.unbounded(declared.IMPULSIVE)
    elif "peak_force" in fields:
        start = Estimate(*(part[FORCE] for part in setting.start()))
        values["peak_force"] = value(events.peak_force(start, digits + 1), unit[FORCE], digits)
    if fields == ("peak_force",):
        return values

    release = events.release(digits + 1)
    if release is None:
        return dict.fromkeys(fields, Value.unbounded(declared.NEVER_RELEASED)) | values
    values["contact_time"] = value(release.time, time, digits)
    speed = Estimate(-release.state.values[VELOCITY], release.state.errors[VELOCITY])
    if speed.value <= speed.error:
        no_rebound = Value.unbounded(declared.NO_REBOUND)
        unsure = Value(mp.zero, mp.inf, "the route cannot tell whether the body rebounds")
        return dict.fromkeys(fields, no_rebound if speed.value < -speed.error else unsure) | values
    values["restitution"] = value(speed, 1, digits)
    if "max_displacement" in fields:
        deepest = events.max_displacement(digits + 1)
        values["max_displacement"] = value(deepest, unit[DISPLACEMENT], digits)
    return values


ROUTES = routes(_compute)
