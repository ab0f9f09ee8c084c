"""Limits in which the plate becomes a simpler problem."""

from typing import Any

import numpy as np
from scipy.special import kv

from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.plate import scales
from elastoproof.verify.properties.plate.scales import AFTER_LOADING, FIELDS, between

_LONG = 100  # retardation times


def _is_winkler(model: Model, case: Case, k: float) -> float:
    elastic = scales.on_springs(case, k)
    r = scales.radii(case, scales.decay_length(elastic))
    return scales.disagreement(model(**{**case, "r": r}), model(**{**elastic, "r": r}))


def _retardation(case: Case) -> float:
    lasting, arm = scales.springs(case)
    return scales.time_constant(case) * (1 + arm / lasting)


def _late(model: Model, case: Case) -> float:
    return _is_winkler(model, {**case, "t": _LONG * _retardation(case)}, scales.springs(case)[0])


def _early(model: Model, case: Case) -> float:
    soon = {**case, "t": 1e-13 * scales.time_constant(case)}
    return _is_winkler(model, soon, sum(scales.springs(case)))


def _inviscid(model: Model, case: Case) -> float:
    eta = case["eta"] * case["t"] / (_LONG * _retardation(case))
    return _is_winkler(model, {**case, "eta": eta}, scales.springs(case)[0])


def _unsupported_ring(case: Case, r: Any, b: Any) -> Any:
    """8 pi D w/P for a ring of total load P on a plate with no foundation (Timoshenko)."""
    a, inner, outer = case["a"], np.minimum(r, b), np.maximum(r, b)
    w = (r**2 + b**2) * np.log(outer / a) + (a**2 - outer**2) * (a**2 + inner**2) / (2 * a**2)
    rotation = (a**2 - r**2) * (a**2 - b**2) / ((1 + case["nu"]) * a**2)
    return w + rotation * (case["edge"] == "simple")


def _no_foundation(model: Model, case: Case) -> float:
    a, b, r = case["a"], scales.load_radius(case), max(case["r"], 1e-9 * case["a"])
    if case["load"] in ("ring", "point"):
        shape = _unsupported_ring(case, r, b)
    else:
        rings, weights = scales.graded_rule(b, [min(r, b)], b / 4)
        shape = np.sum(weights * 2 * rings / b**2 * _unsupported_ring(case, r, rings))
    softest = 10 * (1 + case["nu"]) * case["D"] / a**4  # less than the first mode's stiffness
    t = _LONG * scales.time_constant(case) * (1 + case["k"] / softest)
    found, force = model(**{**case, "r": r, "t": t}), scales.total_load(case)
    size = force / (8 * np.pi * case["D"])
    peak = size * _unsupported_ring(case, 1e-9 * a, 0.0)
    return float(np.hypot((found["w"] - size * shape) / peak, found["p"] * a**2 / force))


def _rigid(model: Model, case: Case) -> float:
    lasting, arm = scales.springs(case)
    pressure = scales.total_load(case) / (np.pi * case["a"] ** 2)
    if case["foundation"] == "maxwell":
        creep = 1 / arm + case["t"] / case["eta"]
    else:
        at_once = 0.0 if case["foundation"] == "kelvin" else 1 / (lasting + arm)
        share = -np.expm1(-case["t"] / _retardation(case)) if "eta" in case else 1.0
        creep = at_once + (1 / lasting - at_once) * share
    found = model(**{**case, "D": 1e10 * (lasting + arm) * case["a"] ** 4})
    return scales.disagreement(found, {"w": pressure * creep, "p": pressure})


def _infinite(model: Model, case: Case) -> float:
    length = scales.decay_length(case)
    r = np.append(length * np.array([1e-9, 0.3, 1, 2, 5]), max(case["r"], 1e-9 * length))
    kei = kv(0, r / length * np.exp(0.25j * np.pi)).imag
    hertz = -case["P"] * length**2 / (2 * np.pi * case["D"]) * kei
    return scales.disagreement(model(**{**case, "r": r}), {"w": hertz})


def _narrow_patch(model: Model, case: Case) -> float:
    length = scales.decay_length(case)
    point, b = {**case, "r": scales.radii(case, length)}, 1e-8 * length
    patch = {name: value for name, value in point.items() if name != "P"}
    patch |= {"load": "patch", "b": b, "q": case["P"] / (np.pi * b**2)}
    return scales.disagreement(model(**point), model(**patch))


LIMITS = (
    Property(
        "late-winkler-limit",
        "As t -> inf a Kelvin foundation acts as the springs k, and a standard solid as k2.",
        FIELDS,
        _late,
        1e-10,
        {"foundation": ["kelvin", "standard"]},
    ),
    Property(
        "early-winkler-limit",
        "As t -> 0 a Maxwell foundation acts as the springs k, and a standard solid as k1 + k2.",
        FIELDS,
        _early,
        1e-10,
        {"foundation": ["maxwell", "standard"]},
    ),
    Property(
        "inviscid-limit",
        "As eta -> 0 a Kelvin foundation acts as the springs k, and a standard solid as k2.",
        FIELDS,
        _inviscid,
        1e-10,
        {"foundation": ["kelvin", "standard"], "t": AFTER_LOADING},
    ),
    Property(
        "no-foundation-limit",
        "A supported plate on a Maxwell foundation tends to the plate with none.",
        ("w", "p"),
        _no_foundation,
        1e-10,
        {"foundation": "maxwell", "edge": ["simple", "clamped"]},
    ),
    Property(
        "rigid-plate-limit",
        "A very stiff free plate settles evenly, as the bare foundation does under the mean load.",
        ("w", "p"),
        _rigid,
        1e-8,
        {"edge": "free", "nu": (-0.9, 0.5), "t": between("t", 0.1, 1e6)},
    ),
    Property(
        "infinite-plate-limit",
        "Under a point load a wide plate has Hertz's deflection, -P l^2 kei(r/l)/(2 pi D).",
        ("w",),
        _infinite,
        1e-10,
        {"foundation": "winkler", "load": "point", "k": between("k", 4e6, 1e8)},
    ),
    Property(
        "narrow-patch-limit",
        "A narrowing patch of fixed total load tends to the point load.",
        FIELDS,
        _narrow_patch,
        1e-9,
        {"load": "point", "t": AFTER_LOADING},
    ),
)
