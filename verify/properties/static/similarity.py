"""Scaling, and the point force that every load looks like from far enough away."""

import math
from functools import partial

from elastoproof import reference
from elastoproof.problems import Problem
from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads

FAR = 1e6  # radii, where the size of the load changes the fields by parts in 1e12

# Lengths times 4, which is exact, stresses times -3 and the modulus times 5.
_FACTORS = {"a": 4, "r": 4, "z": 4, "q": -3, "Q": -12, "P": -48, "E": 5, "G": 5}


def scaling(model: Model, case: Case) -> float:
    loads.require(loads.distance(case))
    scaled = {name: x * _FACTORS[name] if name in _FACTORS else x for name, x in case.items()}
    restored = {
        name: value / (-12 / 5 if name in DISPLACEMENTS else -3)
        for name, value in model(**scaled).items()
    }
    return loads.mismatch(restored, model(**case), case)


def far_field(model: Model, case: Case) -> float:
    """The case's point gives the direction."""
    radius = math.hypot(case["r"], case["z"])
    loads.require(radius)
    stretch = FAR * case["a"] / radius or 1.0
    return _from_point_force(model, {**case, "r": case["r"] * stretch, "z": case["z"] * stretch})


def small_radius(model: Model, case: Case) -> float:
    radius = math.hypot(case["r"], case["z"])
    loads.require(radius)
    shrunk = {**case, "a": radius / FAR}
    for load in {"Q", "q"} & case.keys():
        shrunk[load] = loads.total_load(case) / loads.total_load({**shrunk, load: 1.0})
    return _from_point_force(model, shrunk)


def _from_point_force(model: Model, case: Case) -> float:
    keys = {name: case[name] for name in ("nu", "E", "G", "r", "theta", "z") if name in case}
    problem = "shear-disc" if "theta" in case else "disc"
    # With a = 0 this route is Boussinesq's or Cerruti's formula itself.
    exact = partial(reference.evaluate, problem, route="quadrature", digits=14, a=0)
    values = exact(P=loads.total_load(case), **keys)
    return loads.mismatch(model(**case), {name: float(x) for name, x in values.items()}, case)


def properties(problem: Problem) -> tuple[Property, ...]:
    force = "Cerruti's" if "theta" in problem.keys else "Boussinesq's"
    has_resultant = {"direction": "normal"} if "direction" in problem.keys else {}
    return (
        Property(
            "scaling",
            "Stress goes as the load per area, and displacement as that times length over modulus.",
            problem.field_names,
            scaling,
            1e-12,
        ),
        Property(
            "far-field",
            f"A million radii away, the fields are those of {force} point force.",
            problem.field_names,
            far_field,
            1e-10,
            has_resultant,
        ),
        Property(
            "point-force",
            f"As a -> 0 with the total load fixed, the fields become {force}.",
            problem.field_names,
            small_radius,
            1e-10,
            has_resultant,
        ),
    )
