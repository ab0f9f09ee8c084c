"""The properties of pressure on a disc."""

from functools import partial

from elastoproof.problems.disc import PROBLEM
from elastoproof.problems.keys import Case
from elastoproof.solvers import solve_pressure
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads, shared_properties


def _sum_of_rings(model: Model, case: Case) -> float:
    loads.require(case["a"])
    keys = {name: case[name] for name in ("a", "nu", "E", "G", "r", "z") if name in case}
    rings = solve_pressure(partial(loads.traction, case), **keys)
    return loads.mismatch(model(**case), rings, case)


def _uniform_settlement(model: Model, case: Case) -> float:
    loads.require(case["a"])
    stiffness = 4 * loads.shear_modulus(case) * case["a"] / (1 - case["nu"])
    settlement = loads.total_load(case) / stiffness
    return loads.relative(model(**case)["u_z"] - settlement, settlement)


PROPERTIES = (
    *shared_properties(PROBLEM),
    Property(
        "sum-of-rings",
        "The fields are the integral of those of ring loads, weighted by the pressure.",
        PROBLEM.field_names,
        _sum_of_rings,
        1e-10,
        {"z": loads.radii(1e-3, 1e6)},
    ),
    Property(
        "uniform-settlement",
        "The whole face of the punch settles by P (1 - nu)/(4 G a).",
        ("u_z",),
        _uniform_settlement,
        1e-12,
        {"profile": "punch", "r": loads.radii(0, 1, 0, 1), "z": 0},
    ),
)
