"""The properties of uniform shear on a disc."""

import math

import numpy as np

from elastoproof import solvers
from elastoproof.problems.keys import Case
from elastoproof.problems.shear_disc import PROBLEM
from elastoproof.solvers.static.panels import gauss
from elastoproof.verify.properties.model import Model, Property
from elastoproof.verify.properties.static import loads, shared_properties

_RADII, _WEIGHTS = gauss(32)
_FORCES_IN_A_RING = 160


def _sum_of_rings(model: Model, case: Case) -> float:
    """Complex numbers turn each force's components into the point's own axes."""
    loads.require(case["a"])
    turns = np.exp(2j * math.pi * np.arange(_FORCES_IN_A_RING) / _FORCES_IN_A_RING)
    offset = case["r"] * np.exp(1j * case["theta"]) - case["a"] * np.outer(_RADII, turns)
    share = (2 * _RADII * _WEIGHTS / _FORCES_IN_A_RING)[:, None]
    keys = {name: case[name] for name in ("nu", "E", "G", "z") if name in case}
    keys |= {"a": 0, "P": loads.total_load(case), "r": np.abs(offset), "theta": np.angle(offset)}
    f = solvers.solve("shear-disc", **keys)

    turn = np.exp(1j * (keys["theta"] - case["theta"]))
    moved = np.sum(share * turn * (f["u_r"] + 1j * f["u_theta"]))
    sheared = np.sum(share * turn * (f["tau_rz"] + 1j * f["tau_thetaz"]))
    mean = np.sum(share * (f["sigma_r"] + f["sigma_theta"])) / 2
    skew = np.sum(share * turn**2 * ((f["sigma_r"] - f["sigma_theta"]) / 2 + 1j * f["tau_rtheta"]))
    expected = {
        "u_r": moved.real,
        "u_theta": moved.imag,
        "u_z": np.sum(share * f["u_z"]),
        "sigma_r": mean + skew.real,
        "sigma_theta": mean - skew.real,
        "sigma_z": np.sum(share * f["sigma_z"]),
        "tau_rz": sheared.real,
        "tau_rtheta": skew.imag,
        "tau_thetaz": sheared.imag,
    }
    return loads.mismatch(model(**case), expected, case)


PROPERTIES = (
    *shared_properties(PROBLEM),
    Property(
        "sum-of-rings",
        "The fields are the integral of those of rings of horizontal point forces.",
        PROBLEM.field_names,
        _sum_of_rings,
        1e-11,
        {"z": loads.radii(0.25, 1e6)},
    ),
)
