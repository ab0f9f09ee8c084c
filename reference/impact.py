"""Reference values for the history of an impact."""

from typing import Any

from gmpy2 import mpfr

from elastoproof.problems import impact as declared
from elastoproof.problems.keys import Case
from elastoproof.reference.rigid_disc.arrays import rounded
from elastoproof.reference.rigid_disc.events import Estimate, Release
from elastoproof.reference.rigid_disc.setting import Setting, routes, units, value
from elastoproof.reference.rigid_disc.state import DISPLACEMENT, FORCE, VELOCITY, State
from elastoproof.reference.value import Value

FIELDS = {"force": FORCE, "displacement": DISPLACEMENT, "velocity": VELOCITY}


def _compute(
    setting: Setting, case: Case, fields: tuple[str, ...], digits: int
) -> dict[str, Value]:
    time, unit = units(case)
    t, note = rounded(case["t"]) / time, ""
    release = setting.events.release(digits + 1, t) if t and case["bonded"] == "false" else None
    if release is None or t < release.time.value - release.time.error:
        state = setting.bonded(t, lambda s: all(s.holds(FIELDS[f], digits + 0.5) for f in fields))
    else:
        state = _flight(release, t)
        if release.state.values[VELOCITY] > release.state.errors[VELOCITY]:
            note = declared.NO_REBOUND
    values = {
        name: value(Estimate(state.values[i], state.errors[i]), unit[i], digits, note)
        for name, i in FIELDS.items()
    }
    if t == 0 and setting.impulsive:
        values["force"] = Value.unbounded(declared.IMPULSIVE)
    return values


def _flight(release: Release, t: Any) -> State:
    flown, (values, errors) = t - release.time.value, release.state
    return State(
        [mpfr(0), values[DISPLACEMENT] + values[VELOCITY] * flown, values[VELOCITY]],
        [
            mpfr(0 if flown > release.time.error else "inf"),
            errors[DISPLACEMENT] + errors[VELOCITY] * (abs(flown) or 1),
            errors[VELOCITY],
        ],
    )


ROUTES = routes(_compute)
