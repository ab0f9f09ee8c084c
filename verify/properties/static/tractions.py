"""The traction on a horizontal plane: on the surface, in total, and as the plane rises."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from elastoproof.problems import Problem
from elastoproof.problems.half_space import load_radius
from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array
from elastoproof.solvers.static.panels import gauss
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads
from elastoproof.verify.properties.static.loads import largest, relative, total_load

_NODES, _WEIGHTS = gauss(20)
_ANGLES = 0.3 + np.arange(3) * 2 * math.pi / 3  # exact for the mean of cos^2


def _carrier(case: Case) -> str:
    """The stress that carries the load: for shear along x, tau_rz stands for tau_xz."""
    return "tau_rz" if "theta" in case or case.get("direction") == "radial" else "sigma_z"


def on_surface(names: tuple[str, ...], model: Model, case: Case) -> float:
    a, r, theta = case["a"], case["r"], case.get("theta", 0.0)
    loads.require(r != a)  # the traction has no single value there
    load = loads.traction(case, r) if r < a and "Q" not in case else 0.0
    expected = dict.fromkeys(("sigma_z", "tau_rz", "tau_thetaz"), 0.0)
    expected |= {_carrier(case): -load * math.cos(theta), "tau_thetaz": load * math.sin(theta)}
    values = model(**case)
    scale = abs(load) + abs(total_load(case)) / (math.pi * (a + r) ** 2)
    return relative(largest(values[name] - expected[name] for name in names), scale)


def _over_plane(model: Model, case: Case, name: str, weight: Callable[[Array], Any]) -> float:
    """The integral of a traction times weight(r) over the plane at the case's depth."""
    a, z = case["a"], case["z"]
    steps = z * 3.0 ** np.arange(math.log(30 * (load_radius(case) + z) / z, 3) + 1)
    edges = np.unique(np.maximum(0, np.concatenate([[0, a], a - steps, a + steps])))
    widths, end = np.diff(edges)[:, None], edges[-1]
    r = np.append(edges[:-1, None] + widths * _NODES, end / _NODES)
    dr = np.append(widths * _WEIGHTS, end * _WEIGHTS / _NODES**2)
    if "theta" in case and name == "tau_rz":
        theta = _ANGLES[:, None]
        f = model(**{**case, "r": r, "theta": theta})
        values = np.mean(f["tau_rz"] * np.cos(theta) - f["tau_thetaz"] * np.sin(theta), axis=0)
    else:
        values = model(**{**case, "r": r})[name]
    return float(np.sum(values * weight(r) * 2 * math.pi * r * dr))


def resultant(name: str, model: Model, case: Case) -> float:
    force = _over_plane(model, case, name, lambda r: 1.0)
    return relative(force + total_load(case) * (name == _carrier(case)), total_load(case))


def delta_limit(name: str, model: Model, case: Case) -> float:
    """Against a smooth bell, whose width the case's r sets, extrapolated from three depths."""
    a, unit = case["a"], load_radius(case)
    odd = name == "tau_rz" and "theta" not in case  # a smooth radial field vanishes on the axis

    def bell(r: Any) -> Any:
        x = r / (unit + case["r"])
        return np.exp(-x * x) * (x if odd else 1)

    if "Q" in case or not a:
        expected = total_load(case) * bell(a)
    else:
        angle = math.pi / 2 * _NODES
        r, dr = a * np.sin(angle), a * np.cos(angle) * math.pi / 2 * _WEIGHTS
        expected = np.sum(loads.traction(case, r) * bell(r) * 2 * math.pi * r * dr)
    first, second, third = (
        _over_plane(model, {**case, "z": depth * unit}, name, bell) for depth in (4e-5, 8e-5, 16e-5)
    )
    limit = (8 * first - 6 * second + third) / 3
    return relative(limit + expected * (name == _carrier(case)), total_load(case))


def properties(problem: Problem) -> tuple[Property, ...]:
    shears = tuple(name for name in ("tau_rz", "tau_thetaz") if name in problem.field_names)
    name, along = ("tau_rz", shears) if "theta" in problem.keys else ("sigma_z", ("sigma_z",))
    spelt = "tau_xz" if "theta" in problem.keys else name
    return (
        Property(
            "surface-pressure",
            "On the surface, sigma_z is minus the applied pressure.",
            ("sigma_z",),
            partial(on_surface, ("sigma_z",)),
            1e-12,
            {"z": 0},
        ),
        Property(
            "surface-shear",
            "On the surface, the shear stress is minus the applied shear.",
            shears,
            partial(on_surface, shears),
            1e-12,
            {"z": 0},
        ),
        Property(
            "resultant",
            f"At any depth, {spelt} over the whole plane balances the load in its direction.",
            along,
            partial(resultant, name),
            1e-10,
            {"z": loads.radii(1e-4, 1e6)},
        ),
        delta_property("delta-limit", name, along, spelt),
    )


def delta_property(label: str, name: str, fields: tuple[str, ...], spelt: str) -> Property:
    statement = (
        f"As z -> 0, {spelt} tends to minus the load in its direction as a distribution: "
        "a delta function for a line load or a point force."
    )
    domain = {"r": loads.radii(0, 4)}
    return Property(label, statement, fields, partial(delta_limit, name), 1e-9, domain, examples=10)
