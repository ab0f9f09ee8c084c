"""The properties of a circular plate's eigenvalues."""

from typing import Any

import numpy as np
from scipy.special import i0e, i1e, j0, j1, jn_zeros, zeta

from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property

_SUMMED = 400


def _eigenvalue(model: Model, case: Case, **changes: Any) -> Any:
    return model(**{**case, **changes})["eigenvalue"]


def _equation(model: Model, case: Case) -> float:
    x, nu = _eigenvalue(model, case), case["nu"]
    J0, J1, ratio = j0(x), j1(x), i1e(x) / i0e(x)
    of_J0, of_J1 = {
        "clamped": (ratio, 1),
        "simple": (ratio - 2 * x / (1 - nu), 1),
        "free": (1, 1 / ratio - 2 * (1 - nu) / x),
    }[case["edge"]]
    return float((of_J0 * J0 + of_J1 * J1) / (np.hypot(of_J0, of_J1) * np.hypot(J0, J1) * x))


def _interlacing(model: Model, case: Case) -> float:
    poles = np.append(0, jn_zeros(int(case["edge"] == "free"), int(case["mode"]) + 1))
    low, high = poles[-2:] if case["edge"] == "clamped" else poles[-3:-1]
    x = _eigenvalue(model, case)
    return float(np.max([0, low - x, x - high]) / high)


def _sum_rule(model: Model, case: Case) -> float:
    """The sum is the trace of the flexibility: each ring's deflection under its own load."""
    nu, edge = case["nu"], case["edge"]
    roots = _eigenvalue(model, case, mode=np.arange(1, _SUMMED + 1))
    tail = zeta(4, _SUMMED + (0.75 if edge == "simple" else 1)) / np.pi**4
    trace = {"clamped": 1, "simple": (5 + nu) / (1 + nu), "free": (3 + nu) / (2 + 2 * nu)}[edge]
    return float((np.sum(roots**-4.0) + tail) * 96 / trace - 1)


def _constraint(model: Model, case: Case) -> float:
    below = _eigenvalue(model, case)
    return float(np.max([0, below / _eigenvalue(model, case, edge="clamped") - 1]))


PROPERTIES = (
    Property(
        "characteristic-equation",
        "The eigenvalue is a root of its edge's equation in Bessel functions.",
        ("eigenvalue",),
        _equation,
        1e-13,
    ),
    Property(
        "interlacing",
        "Each eigenvalue lies between its own two zeros of J0, or of J1 for a free edge.",
        ("eigenvalue",),
        _interlacing,
        1e-14,
        {"mode": (1, 1000)},
    ),
    Property(
        "sum-rule",
        "The eigenvalues to the power -4 sum to the plate's total flexibility, so none is skipped.",
        ("eigenvalue",),
        _sum_rule,
        1e-12,
    ),
    Property(
        "clamping-stiffens",
        "Clamping the edge raises every eigenvalue.",
        ("eigenvalue",),
        _constraint,
        1e-14,
        {"edge": ["free", "simple"]},
    ),
)
