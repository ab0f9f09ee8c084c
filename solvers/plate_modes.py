"""Eigenvalues of a circular plate in double precision."""

from collections.abc import Mapping
from math import factorial

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array, Block

__all__ = ["eigenvalues", "error_bound", "first_eigenvalue", "solve"]

_NEWTON_STEPS = 5
_EPSILON = float(np.finfo(float).eps)


def solve(case: Case, fields: tuple[str, ...]) -> Block:
    return Block({"eigenvalue": eigenvalues(case["edge"], case["nu"], case["mode"])})


def error_bound(case: Case, values: Mapping[str, Array]) -> dict[str, Array]:
    # The first root goes like (1 + nu)^(1/4), which magnifies the rounding of nu near -1.
    soft = (case["mode"] == 1) & (case["edge"] != "clamped")
    return {"eigenvalue": values["eigenvalue"] * _EPSILON * (8 + soft / (4 * (1 + case["nu"])))}


def eigenvalues(edge: str, nu: float, modes: Array) -> Array:
    roots = np.full(modes.shape, first_eigenvalue(edge, nu))
    if (higher := modes > 1).any():
        roots[higher] = _higher_eigenvalues(edge, nu, modes[higher])
    return roots


def first_eigenvalue(edge: str, nu: float) -> float:
    """From the characteristic function's series in h = (lambda/2)^4, which cannot cancel at 0.

    All its zeros are positive, so Newton's method climbs from h = 0 to the first.
    """
    factor = {
        "clamped": lambda k: 1,
        "simple": lambda k: 4 * k + 1 + nu,
        "free": lambda k: (2 * k + 1 + nu) / (k + 1),
    }[edge]
    series = [(-1) ** k * factor(k) / (factorial(k) ** 2 * factorial(2 * k + 1)) for k in range(10)]
    h = 0.0
    for _ in range(7):
        value = slope = 0.0
        for coefficient in reversed(series):
            value, slope = value * h + coefficient, slope * h + value
        h -= value / slope
    return 2 * h**0.25


def _higher_eigenvalues(edge: str, nu: float, modes: Array) -> Array:
    """Each equation reads J0 + c J1 = 0 or J1 + c J0 = 0, where c varies slowly."""
    from scipy.special import i0e, i1e, j0, j1

    x = np.pi * (modes - 0.25 * (edge == "simple"))
    for _ in range(_NEWTON_STEPS):
        J0, J1, ratio = j0(x), j1(x), i1e(x) / i0e(x)
        ratio_slope = 1 - ratio / x - ratio**2
        if edge == "free":
            c = 1 / ratio - 2 * (1 - nu) / x
            c_slope = 2 * (1 - nu) / x**2 - ratio_slope / ratio**2
            x = x - (J0 + c * J1) / (c * (J0 - J1 / x) + (c_slope - 1) * J1)
        else:
            tilt = 2 / (1 - nu) if edge == "simple" else 0.0
            c = ratio - tilt * x
            x = x - (J1 + c * J0) / ((1 + ratio_slope - tilt) * J0 - (c + 1 / x) * J1)
    return x
