"""The properties of the figures that sum up an impact."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from elastoproof.problems.impact_summary import PROBLEM
from elastoproof.problems.keys import Case
from elastoproof.verify.properties.impact import EXAMPLES, MASS, SPEED, TIME, heavy, scaled
from elastoproof.verify.properties.model import Model, Property

# Closer to 1/2, the exact disc's force can reach zero before the body has turned.
_REBOUNDING = {"nu": (-0.999, 0.45)}


def _worst(values: Mapping[str, Any], expected: Mapping[str, Any]) -> float:
    return np.max([abs(values[name] / expected[name] - 1) for name in expected])


def _restitution(model: Model, case: Case) -> float:
    return float(not 0 < model(**case)["restitution"] < 1)


def _spring(model: Model, case: Case) -> float:
    case, omega = heavy(case)
    limits = (case["mass"] * case["v0"] * omega, case["v0"] / omega, math.pi / omega, 1)
    return _worst(model(**case), dict(zip(PROBLEM.field_names, limits, strict=True)))


def _scaling(model: Model, case: Case) -> float:
    before, factors = model(**case), (MASS * SPEED / TIME, SPEED * TIME, TIME, 1)
    expected = {n: before[n] * f for n, f in zip(PROBLEM.field_names, factors, strict=True)}
    return _worst(model(**scaled(case)), expected)


PROPERTIES = (
    Property(
        "restitution",
        "The body rebounds, and more slowly than it came.",
        ("restitution",),
        _restitution,
        0,
        _REBOUNDING,
        EXAMPLES,
    ),
    Property(
        "mass-on-spring",
        "A heavy body bounces like a mass on the spring 4 G a / (1 - nu).",
        PROBLEM.field_names,
        _spring,
        0.04,
        _REBOUNDING,
        EXAMPLES,
    ),
    Property(
        "scaling",
        "In pure numbers the figures depend on nu and the mass ratio alone.",
        PROBLEM.field_names,
        _scaling,
        1e-6,
        _REBOUNDING,
        EXAMPLES,
    ),
)
