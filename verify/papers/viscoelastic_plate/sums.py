"""The paper's series, summed as written over the true modes.

Each is compared with the reference's closed form, which uses no mode.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy.special import i0e, i1e, j0, j1

from elastoproof import reference, solvers
from elastoproof.problems.keys import Case
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.claims.statement import state
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

_TERMS, _SMOOTH_TERMS = 40_000, 80
_PLATES = (  # the first is the simplest, for a counterexample
    {"load": "uniform", "q": 1, "a": 1, "D": 1, "k": 1, "nu": 0.25, "r": 0},
    {"load": "patch", "q": 3, "b": 0.9, "a": 2, "D": 0.01, "k": 50, "nu": 0.5, "r": 0.7},
    {"load": "ring", "Q": 2, "b": 0.3, "a": 0.5, "D": 3, "k": 0.7, "nu": -0.5, "r": 0.1},
    {"load": "point", "P": 5, "a": 3, "D": 2, "k": 1.5, "nu": 0, "r": 1.3},
)
_CASES = tuple(product(("clamped", "simple", "free"), _PLATES))
_TAU, _TIME, _RATE = 2.0, 0.03, 2.0


class Modes:
    """J0 - c I0, with I scaled by its value at the edge so that no mode overflows."""

    def __init__(self, edge: str, nu: float, count: int) -> None:
        numbers = np.arange(1, count + 1)
        self.roots = x = solvers.solve("plate-modes", edge=edge, nu=nu, mode=numbers)["eigenvalue"]
        J0, J1, I0, I1 = j0(x), j1(x), i0e(x), i1e(x)
        self.c = c = J1 / I1 if edge == "free" else J0 / I0
        self.norm = (J0**2 + J1**2 + c**2 * (I0**2 - I1**2)) / 2 - c * (J0 * I1 + J1 * I0) / x

    def shape(self, at: Any, order: int = 0) -> Any:
        J, I = ((j0, i0e), (j1, i1e))[order]
        return J(self.roots * at) - self.c * I(self.roots * at) * np.exp(self.roots * (at - 1))

    def of_load(self, keys: Case) -> tuple[float, Any]:
        """The mean load and the coefficients q_m."""
        a, b = keys["a"], keys.get("b", keys["a"]) / keys["a"]
        if keys["load"] == "point":
            mean = keys["P"] / (np.pi * a**2)
            return mean, mean / 2 * self.shape(0.0) / self.norm
        if keys["load"] == "ring":
            mean = 2 * b * keys["Q"] / a
            return mean, mean / 2 * self.shape(b) / self.norm
        return keys["q"] * b**2, keys["q"] * b * self.shape(b, 1) / (self.roots * self.norm)


class Trial(NamedTuple):
    point: Case
    symbols: Mapping[str, Any]  # by name; an array holds one entry for each mode
    actual: float


@check
def gives_field(claim: Claim) -> Finding:
    """The series is `field` on `foundation`, or with `transformed` its Laplace transform."""
    field, foundation = claim.arguments["field"], claim.arguments["foundation"]
    trials = (_field_trial(edge, plate, foundation, field) for edge, plate in _CASES)
    if claim.arguments.get("transformed"):  # a step becomes 1/s, and kbar(s) acts as a spring
        trials = (Trial({**x.point, "s": _RATE}, x.symbols, x.actual / _RATE) for x in trials)
    return _judged(claim, trials)


def _field_trial(edge: str, plate: Case, foundation: str, field: str) -> Trial:
    keys: dict[str, Any] = {"edge": edge, **plate}
    keys |= {"eta": _TAU * keys["k"], "t": _TIME} if foundation == "kelvin" else {}
    modes = Modes(edge, keys["nu"], _TERMS)
    mean, coefficients = modes.of_load(keys)
    symbols = keys | dict.fromkeys(("k_0", "rho_2", "kappa"), keys["k"])
    symbols |= {"tau": _TAU, "s": _RATE, "A": mean * (edge == "free"), "dm": modes.roots}
    symbols |= {"c": coefficients, "R_m": modes.shape(keys["r"] / keys["a"])}
    exact = reference.evaluate("plate", foundation=foundation, fields=field, digits=15, **keys)
    return Trial(keys, symbols, float(exact[field]))


@check
def gives_load(claim: Claim) -> Finding:
    """The series is the load, on each of `edges`. A smooth load makes it converge fast."""
    return _judged(claim, _load_trials(claim.arguments["edges"]))


def _load_trials(edges: Iterable[str]) -> Iterator[Trial]:
    nodes, weights = np.polynomial.legendre.leggauss(160)
    x = (nodes + 1) / 2
    element = weights / 2 * x * np.exp(-40 * x**2)
    for edge in edges:
        for nu in (0.25, -0.5):
            modes = Modes(edge, nu, _SMOOTH_TERMS)
            symbols = {"A": 2 * element.sum() * (edge == "free")}
            symbols["c"] = element @ modes.shape(x[:, None]) / modes.norm
            for r in (0.0, 0.1, 0.25):
                point = {"edge": edge, "nu": nu, "a": 1, "q": "exp(-40 r^2)", "r": r}
                yield Trial(point, symbols | {"R_m": modes.shape(r)}, np.exp(-40 * r**2))


def _judged(claim: Claim, trials: Iterable[Trial]) -> Finding:
    series = state(claim).sides[-1]
    gaps: list[float] = []
    for point, symbols, actual in trials:
        with np.errstate(all="ignore"):
            whole, half = (float(_value(series, symbols, step)) for step in (1, 2))
        gap, error = abs(whole / actual - 1), abs((whole - half) / actual) + 1e-12
        if gap > 1000 * error:
            spelt = {
                name: f"{x:g}" if isinstance(x, float) else str(x) for name, x in point.items()
            }
            held = min(10, int(-np.log10(error * abs(actual / whole))) - 1) if whole else 1
            example = Counterexample(spelt, f"{whole:.{max(held, 1)}g}", f"{actual:.10g}")
            reason = "the sum of the series is not the exact value"
            return Finding(Verdict.FAILS, reason, points=len(gaps) + 1, counterexample=example)
        gaps.append(gap)
    if not all(gap < 1e-10 for gap in gaps):
        return Finding(Verdict.UNDECIDED, "the series converges too slowly to be judged")
    digits = int(-np.log10(max(*gaps, 1e-15)))
    reason = f"its sum agrees with the exact value to {digits} digits at {len(gaps)} points"
    return Finding(Verdict.CONFIRMED, reason, points=len(gaps), digits=digits)


def _value(expression: sp.Expr, symbols: Mapping[str, Any], share: int) -> Any:
    """With each sum taken over the first 1/`share` of the modes."""
    if expression.is_number:
        return float(expression)
    name = expression.name if expression.is_Symbol else expression.func.__name__
    if name in symbols:
        return symbols[name]
    if isinstance(expression, sp.Sum):
        terms = _value(expression.function, symbols, share)
        return terms[: terms.size // share].sum()
    parts = [_value(part, symbols, share) for part in expression.args]
    if isinstance(expression, sp.exp):
        return np.exp(parts[0])
    return reduce({"Add": np.add, "Mul": np.multiply, "Pow": np.float_power}[name], parts)
