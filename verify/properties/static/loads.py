"""What a case of a static problem says of its load, and scales to measure a defect by."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from hypothesis import reject

from elastoproof.problems import Problem
from elastoproof.problems.half_space import DISPLACEMENTS, load_radius, with_shear_modulus
from elastoproof.problems.keys import Case, Sampling

_SHAPES = {
    "uniform": lambda rest: np.ones_like(rest),
    "parabolic": lambda rest: 2 * rest,
    "hertz": lambda rest: 1.5 * np.sqrt(rest),
    "punch": lambda rest: 0.5 / np.sqrt(rest),
}


def require(condition: object) -> None:
    """Pass over a case that the property says nothing about."""
    if not condition:
        reject()


def radii(low: float, high: float, *edges: float) -> Sampling:
    """A range of lengths, in radii of the load."""
    return Sampling(low, high, edges, unit=load_radius)


def stresses(problem: Problem) -> tuple[str, ...]:
    return tuple(name for name in problem.field_names if name not in DISPLACEMENTS)


def total_load(case: Case) -> float:
    """The integral of the load's magnitude."""
    if "Q" in case:
        return 2 * math.pi * case["a"] * case["Q"]
    return case["P"] if "P" in case else math.pi * case["a"] ** 2 * case["q"]


def traction(case: Case, r: Any) -> Any:
    """The load per area at r < a on a disc."""
    a = case["a"]
    mean = total_load(case) / (math.pi * a**2)
    return mean * _SHAPES[case.get("profile", "uniform")]((a - r) * (a + r) / a**2)


def shear_modulus(case: Case) -> float:
    return with_shear_modulus(case)["G"]


def distance(case: Case) -> float:
    """From the point to the edge of the load."""
    return math.hypot(case["r"] - case["a"], case["z"])


def largest(values: Iterable[Any]) -> float:
    """The largest magnitude, or NaN if there is one."""
    return float(np.max([np.max(np.abs(value)) for value in values]))


def relative(defect: float, scale: float) -> float:
    return defect / abs(scale) if scale else math.inf if defect else 0.0


def mismatch(values: Mapping[str, Any], expected: Mapping[str, Any], case: Case) -> float:
    """The largest difference, relative to the largest expected field of its kind.

    That counts as no less than a point force's typical field at the same distance.
    """
    reach = case["a"] + math.hypot(case["r"], case["z"])
    stress = abs(total_load(case)) / (2 * math.pi * reach**2)
    defects = []
    for moves, least in ((True, stress * reach / (2 * shear_modulus(case))), (False, stress)):
        group = [name for name in expected if (name in DISPLACEMENTS) == moves]
        scale = max(least, largest(expected[name] for name in group))
        defects.append(relative(largest(values[name] - expected[name] for name in group), scale))
    return largest(defects)
