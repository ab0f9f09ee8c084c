"""Reference values for a line load on a circle."""

from typing import Any

from mpmath import mp

from elastoproof.problems import ring
from elastoproof.problems.keys import Case
from elastoproof.reference.static import point_forces, sums, transformed
from elastoproof.reference.static.closed_forms import Integral
from elastoproof.reference.static.loads import Load
from elastoproof.reference.value import real


def _from_integrals(case: Case, N: Integral) -> dict[str, Any]:
    if case["direction"] == "normal":
        return transformed.normal(lambda n, p: N(0, n, p), case)
    # J_1(a xi) is a xi/2 times the transform of order 1.
    return transformed.radial(lambda n, p: real(case["a"]) / 2 * N(1, n, p + 1), case)


def _from_forces(case: Case) -> dict[str, Any]:
    normal = case["direction"] == "normal"
    return sums.round_ring(point_forces.boussinesq if normal else point_forces.cerruti, case)


def _on_the_load(case: Case) -> dict[str, Any]:
    """Straight under a line load, some of Flamant's stresses vanish and leave a finite rest."""
    nu, spread = case["nu"], real(1 - 2 * case["nu"]) / 2
    if case["direction"] == "normal":
        return {
            "u_r": -spread,
            "u_z": None,
            "sigma_r": spread,
            "sigma_theta": None if nu else -spread,
            "sigma_z": None,
            "tau_rz": -1 / (2 * mp.pi),
        }
    return {
        "u_r": None,
        "u_z": -spread,
        "sigma_r": None if spread else 3 / (2 * mp.pi),
        "sigma_theta": None,
        "sigma_z": 1 / (2 * mp.pi),
        "tau_rz": 0,
    }


def _vanishing(case: Case) -> dict[str, Any]:
    """On the axis the horizontal stress changes sign, at a depth that is often a round number."""
    a, z = case["a"], case["z"]
    if case["r"] == 0 and 3 * z**2 == 2 * (1 + case["nu"]) * (a**2 + z**2):
        return ring.vanishing(case) | {"sigma_r": True, "sigma_theta": True}
    return ring.vanishing(case)


_LOAD = Load(_from_integrals, _from_forces, _on_the_load, _vanishing, lambda _: "on the line load")
ROUTES = _LOAD.routes("Boussinesq's or Cerruti's solution summed round the ring")
