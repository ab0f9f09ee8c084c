"""The fields that are exactly zero or have no value, found in rational arithmetic."""

import math
from fractions import Fraction

from mpmath import mpf

from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.reference.lamb.duhamel import corners
from elastoproof.reference.lamb.setting import kappa_squared
from elastoproof.reference.value import Value

UNDER_THE_FORCE = "the point lies under the point force"
ON_A_FRONT = "a front of the point force is passing: a jump or an infinity"


def exact_values(case: Case) -> dict[str, Value]:
    values = {}
    if case["a"] == 0 and case["r"] == case["z"] == 0:
        values = dict.fromkeys(DISPLACEMENTS, Value.unbounded(UNDER_THE_FORCE))
    values |= dict.fromkeys(_still(case), Value(mpf(0)))
    if case["a"] == 0:
        values |= dict.fromkeys(_broken(case), Value.unbounded(ON_A_FRONT))
    return values | dict.fromkeys(_idle(case), Value(mpf(0)))


def _gone(case: Case, since: Fraction) -> Fraction | float:
    """The square of the distance that a shear wave has gone."""
    return max(case["t"] - since, 0) ** 2 * case["G"] / case["rho"]


def _rayleigh(case: Case, distance: Fraction, gone: Fraction | float) -> Fraction:
    """Negative once the Rayleigh wave has covered `distance`, and zero as it does."""
    if gone <= distance**2:
        return Fraction(1)
    x = Fraction(distance**2 / gone) if gone < math.inf else Fraction(0)
    return ((x - 8) * x + 24 - 16 * kappa_squared(case)) * x - 16 * (1 - kappa_squared(case))


def _idle(case: Case) -> set[str]:
    """Zero by symmetry, or for want of a load."""
    empty = case["history"] == "samples" and not any(f for _, f in case["samples"])
    if empty or not case.get("P", case.get("q")):
        return set(DISPLACEMENTS)
    vertical = case["direction"] == "vertical"
    idle = {"u_theta"} if vertical or case["theta"] == 0 else set()
    return idle | ({"u_r" if vertical else "u_z"} if case["r"] == 0 else set())


def _still(case: Case) -> set[str]:
    """Before the first wave that moves them, or after a pulse has left for good."""
    a, r, z, k2 = case["a"], case["r"], case["z"], kappa_squared(case)
    vertical, pairs = case["direction"] == "vertical", corners(case)
    along = {"u_z"} if vertical else {"u_r", "u_theta"}
    loaded = next((i for i, (_, f) in enumerate(pairs) if f), 0)
    gone = _gone(case, pairs[max(0, loaded - 1)][0])
    if gone <= k2 * ((r - a) ** 2 + z**2):
        plane_wave = r < a and gone > (k2 if vertical else 1) * z**2
        return set(DISPLACEMENTS) - (along if plane_wave else set())
    if case["t"] == math.inf:
        if case["history"] == "ricker" or not pairs[-1][1]:
            return set(DISPLACEMENTS)
        return set(DISPLACEMENTS) - along if k2 == z == 0 else set()
    # Along the load, the surface is static once the Rayleigh wave has passed.
    over = not pairs[-1][1] and z == 0 and _rayleigh(case, r + a, _gone(case, pairs[-1][0])) < 0
    return along if over else set()


def _broken(case: Case) -> set[str]:
    """On a front of a point force that starts with a jump."""
    (start, jump), r, z = corners(case)[0], case["r"], case["z"]
    gone, horizontal = _gone(case, start), case["direction"] == "horizontal"
    if not jump or not gone:
        return set()
    broken = set()
    if gone == kappa_squared(case) * (r**2 + z**2):
        if z:
            broken |= {"u_r", "u_z"} if r or not horizontal else set()
        elif horizontal and case["nu"] == 0:
            broken |= {"u_r"}
    if gone == r**2 + z**2:
        broken |= {"u_theta"}
        if z:
            broken |= {"u_r", "u_z"} if r or horizontal else set()
    if r and not z and not _rayleigh(case, r, gone):
        broken |= {"u_r", "u_z"}
    return broken
