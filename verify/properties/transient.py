"""The properties of the waves from a load on a disc."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from hypothesis import assume

from elastoproof import solvers
from elastoproof.problems.half_space import DISPLACEMENTS, load_radius
from elastoproof.problems.keys import Case, Number
from elastoproof.problems.transient import PROBLEM
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads

_STEP = {"history": "step"}
_DOUBLE_ROOT = 0.2630820648833637  # of the Rayleigh cubic: the closed forms divide by zero there


def _speed(case: Case) -> float:
    return math.sqrt(loads.shear_modulus(case) / case["rho"])


def _kappa(case: Case) -> float:
    return math.sqrt((1 - 2 * case["nu"]) / (2 * (1 - case["nu"])))


def _extent(case: Case) -> float:
    extent = math.hypot(case["r"] + case["a"], case["z"])
    assume(extent)
    return extent


def _defect(case: Case, values: Mapping[str, Any], expected: Mapping[str, Any]) -> float:
    """Relative to the size of the static response."""
    scale = loads.total_load(case) / (2 * math.pi * loads.shear_modulus(case) * _extent(case))
    return loads.relative(loads.largest(values[n] - expected[n] for n in DISPLACEMENTS), scale)


def _along_the_load(case: Case, size: Any) -> dict[str, Any]:
    if case["direction"] == "vertical":
        return {"u_r": 0, "u_theta": 0, "u_z": size}
    theta = case["theta"]
    return {"u_r": size * math.cos(theta), "u_theta": -size * math.sin(theta), "u_z": 0}


def _static(case: Case) -> Mapping[str, Any]:
    keys = {name: case[name] for name in ("a", "q", "P", "nu", "E", "G", "r", "z") if name in case}
    if case["direction"] == "vertical":
        return {**solvers.solve("disc", fields=("u_r", "u_z"), **keys), "u_theta": 0}
    return solvers.solve("shear-disc", fields=DISPLACEMENTS, theta=case["theta"], **keys)


def _after(model: Model, case: Case, travel_times: float) -> Mapping[str, Any]:
    return model(**{**case, "t": travel_times * _extent(case) / _speed(case)})


def _static_limit(model: Model, case: Case) -> float:
    return _defect(case, _after(model, case, 1e6), _static(case))


def _static_rate(model: Model, case: Case) -> float:
    early, late = _after(model, case, 200), _after(model, case, 400)
    return _defect(case, {n: (4 * late[n] - early[n]) / 3 for n in DISPLACEMENTS}, _static(case))


def _causality(model: Model, case: Case) -> float:
    arrival = _kappa(case) * math.hypot(max(case["r"] - case["a"], 0), case["z"]) / _speed(case)
    values = model(**{**case, "t": arrival * np.array([0, 0.5, 0.9, 1 - 1e-12])})
    return _defect(case, values, dict.fromkeys(DISPLACEMENTS, 0))


def _scaling(model: Model, case: Case) -> float:
    """The units are powers of two, so that no rounding moves a point across a front."""
    force, length, time = 2.0**6, 2.0**2, 2.0**-1
    scaled = dict(case)
    for name, key in PROBLEM.keys.items():
        if name in case and isinstance(key, Number):
            powers = key.dimension
            scaled[name] *= force**powers.force * length**powers.length * time**powers.time
    if "samples" in case:
        scaled["samples"] = [(time * t, f) for t, f in case["samples"]]
    before, after = model(**case), model(**scaled)
    assume(case["a"] or np.isfinite(loads.largest(before.values())))
    return _defect(case, {name: after[name] / length for name in DISPLACEMENTS}, before)


def _angular_dependence(model: Model, case: Case) -> float:
    values, diagonal = model(**case), model(**{**case, "theta": math.pi / 4})
    assume(case["a"] or np.isfinite(loads.largest(diagonal.values())))
    if case["direction"] == "vertical":
        return _defect(case, values, {**diagonal, "u_theta": 0})
    cosine, sine = (math.sqrt(2) * f(case["theta"]) for f in (math.cos, math.sin))
    turns = {"u_r": cosine, "u_theta": sine, "u_z": cosine}
    return _defect(case, values, {name: turn * diagonal[name] for name, turn in turns.items()})


def _plane_wave(model: Model, case: Case) -> float:
    assume(case["a"])
    a, z, c_s, kappa = case["a"], case["z"], _speed(case), _kappa(case)
    slowness = (kappa if case["direction"] == "vertical" else 1) / c_s
    t = kappa * math.hypot(a, z) / c_s * np.array([0.3, 0.6, 0.8, 0.9, 0.99])
    q = loads.total_load(case) / (math.pi * a**2)
    expected = _along_the_load(case, q * slowness / case["rho"] * np.maximum(t - slowness * z, 0))
    centre = {**case, "r": 0.0}
    return _defect(centre, model(**{**centre, "t": t}), expected)


def lamb_on_the_surface(nu: float, tau: Any) -> dict[str, Any]:
    """2 pi G r u / P under a step of point force, at tau = c_s t / r.

    "u_z" is Pekeris's, for a vertical force. "u_r" at theta = 0 and "u_theta" at theta = pi/2
    are Chao's, for a horizontal one. Each is a sum over the three roots of the Rayleigh cubic,
    of which two are complex for nu > 0.263.
    """
    k2 = (1 - 2 * nu) / (2 * (1 - nu))
    roots = np.sort_complex(np.roots([-16 * (1 - k2), 8 * (3 - 2 * k2), -8, 1]))
    x, rayleigh = roots[:, None], roots[2].real
    spread = np.array([[np.prod(root - np.delete(roots, i))] for i, root in enumerate(roots)])
    square = np.asarray(tau, float) ** 2
    # Between the P and S waves each root counts half; after that, the Rayleigh root alone.
    shares = np.where(square < 1, 0.5, [[0], [0], [1]]) * ((k2 < square) & (square < rayleigh))
    lead = (x - 0.5) ** 4 / (x**2 * (1 - x))  # k2 - x, which would cancel for small nu
    terms = shares * np.sqrt(lead / (square - x)) / spread
    level = np.where(square < 1, 0.5, 1) * (k2 < square)

    def added(factor: Any) -> Any:
        return (1 - nu) * (factor * terms).sum(axis=0).real

    return {
        "u_z": (1 - nu) * level - added((x - 0.5) ** 2),
        "u_r": (square > 1) + added(square * (1 - x)),
        "u_theta": added((square - x) * (1 - x)) - (1 - nu) * level,
    }


def _point_limit(model: Model, case: Case) -> float:
    assume(abs(case["nu"] - _DOUBLE_ROOT) > 1e-4)
    r, kappa, force = load_radius(case), _kappa(case), loads.total_load(case)
    tau = np.array([kappa / 2, (3 * kappa + 1) / 4, (kappa + 3) / 4, 1.02, 1.3, 5])
    small = {name: value for name, value in case.items() if name != "q"}
    small |= {"a": 1e-7 * case["a"], "P": force, "r": r, "z": 0.0, "t": tau * r / _speed(case)}
    values, forms = model(**small), lamb_on_the_surface(case["nu"], tau)
    unit = force / (2 * math.pi * loads.shear_modulus(case) * r)
    turns = {"u_z": 1.0}
    if case["direction"] == "horizontal":
        turns = {"u_r": math.cos(case["theta"]), "u_theta": math.sin(case["theta"])}
    return _defect(small, values, {**values, **{n: unit * x * forms[n] for n, x in turns.items()}})


PROPERTIES = (
    Property(
        "static-limit",
        "After a million travel times, a step has become the static disc or shear-disc.",
        DISPLACEMENTS,
        _static_limit,
        1e-10,
        _STEP,
    ),
    Property(
        "static-rate",
        "The response to a step nears its static value like 1/t^2, or faster.",
        DISPLACEMENTS,
        _static_rate,
        1e-8,
        _STEP,
    ),
    Property(
        "causality",
        "Nothing moves before the P wave from the nearest part of the load.",
        DISPLACEMENTS,
        _causality,
        0.0,
    ),
    Property(
        "scaling",
        "A change in the units of force, length and time changes nothing else.",
        DISPLACEMENTS,
        _scaling,
        1e-12,
    ),
    Property(
        "angular-dependence",
        "Under a horizontal load u_r and u_z vary as cos(theta), and u_theta as sin(theta). "
        "Under a vertical one nothing varies, and u_theta is zero.",
        DISPLACEMENTS,
        _angular_dependence,
        1e-11,
        _STEP,
    ),
    Property(
        "point-limit",
        "On the surface, a small disc gives the closed forms of Pekeris and Chao.",
        DISPLACEMENTS,
        _point_limit,
        1e-9,
        {**_STEP, "nu": (0, 0.49)},
    ),
    Property(
        "plane-wave",
        "Until the rim is felt, the axis moves along the load at the speed q / (rho c).",
        DISPLACEMENTS,
        _plane_wave,
        1e-11,
        {**_STEP, "z": loads.radii(0, 3, 0)},
    ),
)
