"""Reference values for a circular plate on a viscoelastic foundation."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from mpmath import mp, mpf

from elastoproof.problems.keys import Case
from elastoproof.reference.plate import closed_form, series
from elastoproof.reference.plate.limits import JUMP, known_fields
from elastoproof.reference.plate.reduced import Reduced, units
from elastoproof.reference.value import Route, Value, real

__all__ = ["ROUTES"]

Method = Callable[[Reduced], dict[str, Any]]

# Far from a load a field can be thousands of decades below its peak. Each decade costs a digit of
# working precision and more nodes or modes, so the search for its digits stops here.
_MOST_EXTRA_DIGITS = 100
_STEP = 6


def _compute(method: Method, case: Case, fields: tuple[str, ...], digits: int) -> dict[str, Value]:
    plate, unit = Reduced.of(case), units(case)
    if unit["w"] == 0:
        return dict.fromkeys(fields, Value(mpf(0)))
    known = known_fields(plate)
    values = _refined(method, plate, [name for name in fields if name not in known], digits)
    for name, value in values.items():
        scale = real(unit[name])
        error = (value.error + abs(value.value) * 2 * mp.eps) * abs(scale)
        values[name] = replace(value, value=value.value * scale, error=error)
    for name, limit in known.items():
        values[name] = Value.unbounded(limit) if isinstance(limit, str) else _of(limit * unit[name])
    if plate.load == "ring" and plate.r == plate.b and "Q_r" in values and values["Q_r"].value:
        values["Q_r"] = replace(values["Q_r"], note=values["Q_r"].note or JUMP)
    return values


def _of(number: Fraction) -> Value:
    rounded = real(number)
    return Value(rounded, abs(rounded) * mp.eps)


def _refined(method: Method, plate: Reduced, fields: list[str], digits: int) -> dict[str, Value]:
    """Two evaluations, with different nodes or modes, at rising precision until they agree."""
    values: dict[str, Value] = {}
    extra = 3
    while fields:
        try:
            with mp.workdps(digits + extra):
                rough = method(plate)
            with mp.workdps(digits + extra + _STEP):
                fine = method(plate)
        except series.TooManyModes as reason:
            return values or dict.fromkeys(fields, Value(mpf(0), mp.inf, str(reason)))
        for name in fields:
            rounding = (abs(fine[name]) or 1) * mpf(10) ** -(digits + extra)
            values[name] = Value(fine[name], abs(fine[name] - rough[name]) + rounding)
        held = min(values[name].digits for name in fields)
        if held > digits or extra == _MOST_EXTRA_DIGITS:
            break
        needed = extra + digits - held + 3 if held else 10 * extra
        extra = min(_MOST_EXTRA_DIGITS, needed)
    note = "the value is zero, or too far below the field's peak for more digits"
    return {k: v if v.digits >= digits else replace(v, note=note) for k, v in values.items()}


ROUTES = (
    Route(
        "closed-form",
        "Bessel functions with a complex foundation modulus, inverted on Talbot's contour",
        partial(_compute, closed_form.evaluate),
    ),
    Route(
        "series",
        "the eigenfunction series, with its tail summed in closed form",
        partial(_compute, series.evaluate),
    ),
)
