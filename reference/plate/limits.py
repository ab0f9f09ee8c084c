"""The fields that are known without a sum: exact zeros, limits, and what is unbounded."""

from fractions import Fraction

from elastoproof.problems.plate import PROBLEM
from elastoproof.reference.plate.reduced import Reduced

JUMP = "Q_r jumps at the ring: this is its limit from inside"
_UNDER_POINT = "the point lies under the point load"
_ON_DASHPOTS = "at t = 0 the dashpots under the concentrated load carry all of it"
_SINKS = "a free plate on a Maxwell foundation sinks without end"
_BENDING = ("M_r", "M_theta", "Q_r")

Known = dict[str, Fraction | int | str]  # a text is the reason why the field is unbounded


def known_fields(plate: Reduced) -> Known:
    free, r, b = plate.edge == "free", plate.r, plate.b
    if plate.load == "ring" and b == 1 and not free:  # the support takes the load directly
        return dict.fromkeys(PROBLEM.field_names, 0)
    known: Known = _before_any_settlement(plate) if plate.time == 0 else {}
    if plate.load == "patch" and b == 1 and free:
        known |= {"p": 1} | dict.fromkeys(_BENDING, 0)
    if plate.time is None and plate.spring == 0:
        known |= {"w": _SINKS} if free else {"p": 0}
        if plate.load == "ring" and plate.inside and not free:
            known["Q_r"] = 0
    if r == 0:
        known |= dict.fromkeys(_BENDING, _UNDER_POINT) if plate.load == "point" else {"Q_r": 0}
    if r == 1:
        zero = {"free": ["M_r", "Q_r"], "simple": ["w", "p", "M_r"], "clamped": ["w", "p"]}
        known |= dict.fromkeys(zero[plate.edge], 0)
        if plate.edge == "clamped" and plate.nu == 0:
            known["M_theta"] = 0
        if plate.load == "ring" and b == 1:
            known["Q_r"] = 1
    return known


def _before_any_settlement(plate: Reduced) -> Known:
    """A Kelvin foundation at t = 0 takes the load where it stands, and the plate is flat."""
    known: Known = dict.fromkeys(PROBLEM.field_names, 0)
    share = 1 if plate.b == 1 else Fraction(1, 2)  # of a discontinuity, on its inner side
    if plate.load == "patch" and plate.inside:
        known["p"] = 1 if plate.r < plate.b else share
    elif plate.load != "patch" and plate.r == plate.b:
        known |= {"p": _ON_DASHPOTS, "Q_r": share}
    return known
