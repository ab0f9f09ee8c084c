"""What the text says of the histories at its points A, B and C, each turned into a number.

The example has a = 1, r = 10 and nu = 1/4. With G = rho = 1 a time is c_2 t.
"""

import math
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp

from elastoproof import solvers
from elastoproof.derive.lamb.inversion import rayleigh_speed
from elastoproof.problems import get_problem
from elastoproof.problems.half_space import DISPLACEMENTS
from elastoproof.reference.transient import part
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

A, R = 1, 10
EXAMPLE = {"a": A, "r": R, "P": 1, "G": 1, "rho": 1, "nu": 0.25, "theta": math.pi / 4}
DEPTHS = {"A": 0, "B": 10, "C": 20}
KAPPA = 1 / sp.sqrt(3)


def _scale(point: str) -> float:
    """To the paper's pi mu R u / (P cos(theta))."""
    return math.pi * _distance(point) * math.sqrt(2)


def _distance(point: str) -> float:
    return math.hypot(R, DEPTHS[point])


def _history(point: str, name: str, t: Any, **changed: float) -> Any:
    keys = {**EXAMPLE, "z": DEPTHS[point], "t": t, **changed}
    return _scale(point) * solvers.solve("transient", fields=name, **keys)[name]


@cache
def _part(which: str, point: str, t: float) -> dict[str, float]:
    case = get_problem("transient").bind({**EXAMPLE, "z": DEPTHS[point], "t": t})
    return {name: _scale(point) * value for name, value in part(case, which).items()}


@cache
def _whole(point: str, name: str) -> tuple[Any, Any]:
    t = np.linspace(0, 3, 601) * _distance(point)
    return t, _history(point, name, t)


def _peak(point: str, name: str) -> float:
    return float(abs(_whole(point, name)[1]).max())


@cache
def _passage(a: float = A) -> Any:
    """The times at which the Rayleigh wave from some part of the load is at r."""
    return np.linspace(R - a, R + a, 41) / float(rayleigh_speed(KAPPA))


def _rayleigh(point: str, name: str, times: Any) -> Any:
    return np.array([_part("rayleigh", point, float(t))[name] for t in times])


def _pulse(point: str, name: str) -> float:
    """How far the Rayleigh term leaves a straight line as the wave passes, over the peak of u."""
    term = _rayleigh(point, name, _passage())
    return float(abs(term - np.linspace(term[0], term[-1], term.size)).max()) / _peak(point, name)


def _verdict(
    reason: str, asked: str, found: Mapping[str, tuple[float, bool]], **notes: str
) -> Finding:
    """`found` holds each measured number, and whether it is as the text says."""
    measured = {label: f"{number:.3g}" for label, (number, _) in found.items()}
    for label, (_, good) in found.items():
        if not good:
            example = Counterexample({"measure": label}, asked, measured[label])
            reason = f"{label} is {measured[label]}, not {asked}"
            return Finding(Verdict.FAILS, reason, counterexample=example, measured=measured)
    return Finding(Verdict.CONFIRMED, reason, points=len(found), measured=measured | notes)


def _pairs(claim: Claim) -> list[tuple[str, str]]:
    return [(p, name) for p in claim.arguments["points"] for name in claim.arguments["fields"]]


@check
def vanish(claim: Claim) -> Finding:
    """Each term that is said to vanish falls like 1 / t^2, over four decades."""
    found = {}
    for which in claim.arguments["terms"]:
        for point in claim.arguments["points"]:
            late = (_part(which, point, times * _distance(point)) for times in (10, 1e3, 1e5))
            sizes = [max(map(abs, fields.values())) for fields in late]
            falls = all(after < before / 5000 for before, after in pairwise(sizes))
            found[f"{which} term at {point}, c_2 t/R = 10"] = sizes[0], True
            found[f"{which} term at {point}, c_2 t/R = 1e5"] = sizes[-1], falls
    reason = "the Rayleigh term and the body-wave terms each die away, like 1/t^2"
    return _verdict(reason, "near zero", found)


@check
def at_rest(claim: Claim) -> Finding:
    """The terms cancel before the first P wave, although none of them is small."""
    found = {}
    for point in claim.arguments["points"]:
        t = claim.arguments["time"] * _distance(point)
        parts = [_part(which, point, t) for which in ("static", "rayleigh", "body")]
        left = max(abs(sum(each[name] for each in parts)) for name in DISPLACEMENTS)
        found[f"largest term at {point}"] = max(abs(x) for p in parts for x in p.values()), True
        found[f"sum of the terms at {point}"] = left, left < 1e-9
    reason = "the terms cancel before the P wave, so any earlier motion is a numerical error"
    return _verdict(reason, "zero", found)


@check
def dominant(claim: Claim) -> Finding:
    """The history peaks as the Rayleigh wave passes, and that term makes most of the swing."""
    found, least = {}, claim.arguments["share"]
    for point, name in _pairs(claim):
        u = _history(point, name, _passage())
        share = np.ptp(_rayleigh(point, name, _passage())) / np.ptp(u)
        height = abs(u).max() / max(_peak(point, name), abs(u).max())
        found[f"Rayleigh term's share of the swing of {name} at {point}"] = share, share > least
        found[f"{name} at {point} in the passage, over its peak"] = height, height > 0.99
    reason = "the peaks come with the Rayleigh wave, whose term makes the swing"
    return _verdict(reason, "dominant", found)


@check
def no_pulse(claim: Claim) -> Finding:
    """The Rayleigh pulse is a small share of the history's peak."""
    most = claim.arguments["share"]
    found = {
        f"Rayleigh pulse in {name} at {point}, over the peak": (pulse, pulse < most)
        for point, name in _pairs(claim)
        for pulse in [_pulse(point, name)]
    }
    notes = {f"the same in {name} at A": f"{_pulse('A', name):.3g}" for name in ("u_r", "u_z")}
    largest = 0.0
    for point, name in _pairs(claim):
        times = np.linspace(float(KAPPA), 2, 30) * _distance(point)
        largest = max(largest, abs(_rayleigh(point, name, times)).max() / _peak(point, name))
    notes["largest Rayleigh term after the P wave, over the peak"] = f"{largest:.3g}"
    reason = (
        f"the Rayleigh pulse is at most {max(x for x, _ in found.values()):.1%} of the peak; "
        f"the term itself is smooth but reaches {largest:.0%}, and cannot be dropped"
    )
    return _verdict(reason, f"under {most}", found, **notes)


@check
def abrupt(claim: Claim) -> Finding:
    """The history is steeper at each named arrival than anywhere between or after them."""
    found, least = {}, claim.arguments["factor"]
    for point, name in _pairs(claim):
        t, u = _whole(point, name)
        slopes, near, far = abs(np.diff(u)), *(math.hypot(R + x, DEPTHS[point]) for x in (-A, A))
        passing = {
            wave: (t[1:] > slowness * near) & (t[:-1] < slowness * far)
            for wave, slowness in (("P", float(KAPPA)), ("S", 1))
        }
        calm = slopes[~(passing["P"] | passing["S"])].max()
        for wave in claim.arguments["waves"]:
            ratio = slopes[passing[wave]].max() / calm
            found[f"slope of {name} at {point} in the {wave} wave, over any other"] = (
                ratio,
                ratio > least,
            )
    return _verdict("the histories are steepest as those waves arrive", f"over {least}", found)


@check
def blunted(claim: Claim) -> Finding:
    """The same force on each larger disc gives a lower peak of u_z, and a slower rise."""
    found, radii = {}, claim.arguments["radii"]
    for point in claim.arguments["points"]:
        before = math.inf, math.inf
        for a in radii:
            head = float(KAPPA * R + DEPTHS[point] * sp.sqrt(1 - KAPPA**2))
            close = [front + a * np.linspace(-1, 1, 41) for front in (_distance(point), head)]
            grids = (_whole(point, "u_z")[0], _passage(a), *close)
            histories = [(t, _history(point, "u_z", t, a=a)) for t in grids]
            peak = max(abs(u).max() for _, u in histories)
            slope = max(abs(np.diff(u) / np.diff(t)).max() for t, u in histories) * _distance(point)
            found[f"peak at {point}, a = {a}"] = peak, peak < before[0]
            found[f"slope at {point}, a = {a}"] = slope, slope < before[1]
            before = peak, slope
    reason = "a wider load gives lower peaks and gentler slopes"
    return _verdict(reason, "less than for the radius before", found)
