"""The properties of a rigid disc's compliance."""

from typing import Any

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.verify.properties.model import Model, Property

_BOTH = ("C1", "C2")


def _compliance(model: Model, case: Case, a0: Any) -> Any:
    values = model(**{**case, "a0": a0})
    return values["C1"] + 1j * values["C2"]


def _static_limit(model: Model, case: Case) -> float:
    return np.abs(
        model(**{**case, "a0": np.array([0, 1e-7])})["C1"] * 4 / (1 - case["nu"]) - 1
    ).max()


def _loses_energy(model: Model, case: Case) -> float:
    a0 = np.append(np.geomspace(0.01, 100, 9), case["a0"])
    return float(np.any(~(model(**{**case, "a0": a0})["C2"] <= 0)))


def _causality(model: Model, case: Case) -> float:
    """The Kramers-Kronig relations, in the form that needs no infinite frequency."""
    a0 = (np.arange(640) + 0.5) / 16
    pulse = _compliance(model, case, a0) * np.exp(-((a0 / 5) ** 2) / 2)  # 0.2 long, at t = 0
    before, after = (np.sum(pulse * np.exp(1j * a0 * t)).real for t in (-1.5, 1.5))
    return before / after


def _impedance(model: Model, case: Case) -> float:
    a0, p_speed = 100.0, np.sqrt((2 - 2 * case["nu"]) / (1 - 2 * case["nu"]))
    return (1 / _compliance(model, case, a0)).imag / (np.pi * p_speed * a0) - 1


PROPERTIES = (
    Property("static-limit", "At rest, G a C = (1 - nu) / 4.", ("C1",), _static_limit, 1e-11),
    Property(
        "loses-energy",
        "The disc only ever loses energy to the ground: C2 is never positive.",
        ("C2",),
        _loses_energy,
        0,
        examples=10,
    ),
    Property(
        "causality",
        "C1 and C2 together give no displacement before a pulse of force.",
        _BOTH,
        _causality,
        1e-9,
        examples=6,
    ),
    Property(
        "impedance",
        "At high frequency the exact disc is a dashpot of rho c_p pi a^2.",
        _BOTH,
        _impedance,
        5e-3,
        {"contact": "exact", "nu": (-0.999, 0.45)},
        examples=10,
    ),
)
