"""Reference values for uniform shear on a disc, and for the horizontal point force."""

from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.problems.shear_disc import PROBLEM, vanishing
from elastoproof.reference.static import point_forces, sums, transformed
from elastoproof.reference.static.closed_forms import Integral
from elastoproof.reference.static.loads import Load
from elastoproof.reference.value import real


def _from_integrals(case: Case, N: Integral) -> dict[str, Any]:
    return transformed.horizontal(lambda n, p: N(1, n, p), case)


def _from_forces(case: Case) -> dict[str, Any]:
    return sums.over_disc(point_forces.cerruti, 1, case)


def _on_the_rim(case: Case) -> dict[str, Any]:
    """The fields that are infinite unless `vanishing` names them are None."""
    infinite = dict.fromkeys(PROBLEM.field_names)
    if case["a"] == 0:
        return infinite
    nu = case["nu"]
    cos, sin = mp.cos_sin(real(case["theta"]))
    return infinite | {
        "u_r": 8 * real(1 - nu / 3) * cos / mp.pi,
        "u_theta": -8 * real(1 - 2 * nu / 3) * sin / mp.pi,
        "u_z": real(1 - 2 * nu) * cos,
        "sigma_z": -2 * cos / mp.pi,
        "tau_rz": -cos,
        "tau_thetaz": sin,
    }


def _place(case: Case) -> str:
    return "on the rim of the sheared disc" if case["a"] else "at the point force"


_LOAD = Load(_from_integrals, _from_forces, _on_the_rim, vanishing, _place)
ROUTES = _LOAD.routes("Cerruti's solution summed over sources at complex depths")
