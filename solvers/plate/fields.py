"""The five fields in the user's units, with the rigid settlement, the limits and the flags."""

from functools import partial

import numpy as np

from elastoproof.problems.errors import InputError
from elastoproof.problems.keys import Case
from elastoproof.problems.plate import INTENSITY, PROBLEM
from elastoproof.solvers.plate.foundation import Foundation
from elastoproof.solvers.plate.grids import at_points
from elastoproof.solvers.plate.inversion import history
from elastoproof.solvers.plate.particular import Plate
from elastoproof.solvers.solution import Array, Block, Flag, Mask

_RANGE = 1e30
_BENDING = ("M_r", "M_theta", "Q_r")


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    if case[INTENSITY[case["load"]]] == 0:
        return Block({name: np.zeros(case["r"].size) for name in fields})
    _check_range(case)
    with np.errstate(all="ignore"):  # the dispatcher refuses any overflow that reaches a result
        values = at_points(partial(_on_grid, case), case["r"], case["t"])
    return Block(dict(zip(PROBLEM.field_names, values, strict=True)), _flags(case, plate_of(case)))


def _check_range(case: Case) -> None:
    """Refuse sizes whose powers would leave the range of doubles on the way."""
    t = case["t"]
    running = t[(t > 0) & (t < np.inf)] if "eta" in case else t[:0]
    sizes = {name: case[name] for name in ("a", "b", "D", "k", "k1", "k2", "eta") if name in case}
    if "eta" in case and _RANGE**-2 <= Foundation.of(case).tau <= _RANGE:
        del sizes["eta"]  # it acts only through tau
    for name, size in (
        *sizes.items(),
        ("t", running.min(initial=1)),
        ("t", running.max(initial=1)),
    ):
        if not 1 / _RANGE <= size <= _RANGE:
            raise InputError(
                f"{name} = {size:g} is outside the solver's range, {1 / _RANGE:g} to {_RANGE:g}: "
                "use other units, or the reference"
            )


def plate_of(case: Case) -> Plate:
    load = "patch" if case["load"] == "uniform" else case["load"]
    b = 0.0 if load == "point" else case.get("b", case["a"])
    return Plate(case["edge"], case["nu"], case["a"], load, b)


def _on_grid(case: Case, r: Array, t: Array) -> Array:
    plate, foundation = plate_of(case), Foundation.of(case)
    table = history(plate, foundation, r, t / foundation.tau)
    values = dict(zip(PROBLEM.field_names, table.transpose(1, 0, 2), strict=True))
    if plate.edge == "free":
        mean_load = 2 * plate.total / plate.a**2
        values["w"] += mean_load * foundation.creep(t[:, None] / foundation.tau)
        values["p"] += mean_load
    if foundation.starts_rigid and t[0] == 0:  # the dashpots take the load where it stands
        share = (r == plate.b) * (1.0 if plate.b == plate.a else 0.5)  # of a jump, inside it
        values["p"][0] = ((r < plate.b) + share) * (plate.load == "patch")
        values["Q_r"][0] = share * (plate.load == "ring" and not _on_the_support(plate))
    values["w"] /= case["D"]
    table *= case[INTENSITY[case["load"]]]
    table += 0.0  # no negative zeros
    for name, where in exact_zeros(plate, r).items():
        values[name][:, where] = 0.0
    return table


def _on_the_support(plate: Plate) -> bool:
    return plate.load == "ring" and plate.b == plate.a and plate.edge != "free"


def exact_zeros(plate: Plate, r: Array) -> dict[str, Mask]:
    """Where the edge conditions or symmetry make a field vanish at all times."""
    edge = r == plate.a
    names = {"free": ["M_r"], "simple": ["w", "p", "M_r"], "clamped": ["w", "p"]}[plate.edge]
    if plate.edge == "clamped" and plate.nu == 0:
        names.append("M_theta")
    unloaded = plate.edge == "free" and (plate.load != "ring" or plate.b < plate.a)
    return dict.fromkeys(names, edge) | {"Q_r": (r == 0) | (edge & unloaded)}


def _flags(case: Case, plate: Plate) -> list[Flag]:
    on_load, free = case["r"] == plate.b, plate.edge == "free"
    concentrated = plate.load != "patch" and not _on_the_support(plate)
    flags = []
    if plate.load == "point":
        flags.append(Flag(on_load, _BENDING, "the point lies under the point load"))
    if plate.load == "ring" and concentrated:
        flags.append(Flag(on_load, (), "Q_r jumps at the ring: this is its limit from inside"))
    if case["foundation"] == "kelvin" and concentrated:
        reason = "at t = 0 the dashpots under the concentrated load carry all of it"
        flags.append(Flag(on_load & (case["t"] == 0), ("p",), reason))
    if case["foundation"] == "maxwell" and free:
        reason = "a free plate on a Maxwell foundation sinks without end"
        flags.append(Flag(case["t"] == np.inf, ("w",), reason))
    return flags
