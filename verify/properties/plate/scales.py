"""The lengths, times and loads by which a plate's properties are measured."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from elastoproof.problems.keys import Case, Number, Sampling
from elastoproof.problems.plate import INTENSITY, PROBLEM
from elastoproof.solvers.solution import Array

FIELDS = PROBLEM.field_names
VISCOUS = ["kelvin", "maxwell", "standard"]

_FOUNDATION_KEYS = ("k", "k1", "k2", "eta")


def between(name: str, low: float, high: float) -> Sampling:
    """A narrower range for a key, in its own unit: tau for t, a for b, D/a^4 for a spring."""
    key = PROBLEM.key(name)
    assert isinstance(key, Number)
    return replace(key.sampling, low=low, high=high)


AFTER_LOADING = between("t", 1e-6, 1e6)


def springs(case: Case) -> tuple[float, float]:
    """The spring that acts for ever, and the one in series with the dashpot."""
    if case["foundation"] == "standard":
        return case["k2"], case["k1"]
    return (0.0, case["k"]) if case["foundation"] == "maxwell" else (case["k"], 0.0)


def time_constant(case: Case) -> float:
    return case["eta"] / case.get("k1", case.get("k"))


def on_springs(case: Case, k: float) -> dict[str, Any]:
    kept = {name: value for name, value in case.items() if name not in _FOUNDATION_KEYS}
    return kept | {"foundation": "winkler", "k": k}


def decay_length(case: Case) -> float:
    """How far a disturbance reaches at time t. A Kelvin foundation needs t > 0."""
    lasting, arm = springs(case)
    if case["foundation"] == "kelvin":
        lasting += case["eta"] / case["t"]
    elif arm:
        lasting += arm / (1 + case["t"] / time_constant(case))
    return min(case["a"], (case["D"] / lasting) ** 0.25)


def load_radius(case: Case) -> float:
    return 0.0 if case["load"] == "point" else case.get("b", case["a"])


def total_load(case: Case) -> float:
    b = load_radius(case)
    extent = {"point": 1, "ring": 2 * np.pi * b}.get(case["load"], np.pi * b**2)
    return extent * case[INTENSITY[case["load"]]]


def radii(case: Case, length: float) -> Array:
    """The case's own radius and those where a field can peak, but not that of a point load."""
    a, b, steps = case["a"], load_radius(case), length * np.array([0, 0.25, 1])
    found = np.unique(
        np.clip([case["r"], 0, (a + b) / 2, *b - steps, *b + steps, *a - steps], 0, a)
    )
    return found[found >= length / 8] if case["load"] == "point" else found


def graded_rule(a: float, places: list[float], length: float) -> tuple[Array, Array]:
    """Gauss's rule over (0, a), on panels that shrink towards each of the places."""
    steps = length * 2.0 ** np.arange(-5, 8)
    ends = np.unique(np.clip(np.add.outer([0, a, *places], [0, *steps, *-steps]), 0, a))
    nodes, weights = np.polynomial.legendre.leggauss(18)
    half = np.diff(ends)[:, None] / 2
    return np.minimum(ends[:-1, None] + half * (1 + nodes), a).ravel(), (half * weights).ravel()


def relative(difference: Any, *sizes: Any) -> float:
    """The largest difference over the largest size. NaN stays NaN."""
    worst, peak = np.max(np.abs(difference)), max(np.max(np.abs(size)) for size in sizes)
    return float(worst / peak) if peak else float(worst and np.inf)


def disagreement(one: Mapping[str, Array], other: Mapping[str, Array]) -> float:
    return float(np.max([relative(one[k] - other[k], one[k], other[k]) for k in one]))
