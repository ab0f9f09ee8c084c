"""Reference values for pressure on a disc, and for the normal point force."""

from typing import Any

from mpmath import mp

from elastoproof.problems import disc
from elastoproof.problems.keys import Case
from elastoproof.reference.static import point_forces, sums, transformed
from elastoproof.reference.static.closed_forms import Integral
from elastoproof.reference.static.loads import Load
from elastoproof.reference.value import real

# The pressure is q m (1 - r^2/a^2)^(m - 1).
ORDERS = {"punch": 0.5, "uniform": 1, "hertz": 1.5, "parabolic": 2}


def _from_integrals(case: Case, N: Integral) -> dict[str, Any]:
    return transformed.normal(lambda n, p: N(ORDERS[case["profile"]], n, p), case)


def _from_forces(case: Case) -> dict[str, Any]:
    return sums.over_disc(point_forces.boussinesq, ORDERS[case["profile"]], case)


def _on_the_rim(case: Case) -> dict[str, Any]:
    nu, m = case["nu"], ORDERS[case["profile"]]
    infinite = dict.fromkeys(("u_r", "u_z", "sigma_r", "sigma_theta", "sigma_z", "tau_rz"))
    if case["a"] == 0:
        return infinite
    # Weber and Schafheitlin's integral of the transform times J_0(xi a).
    settlement = mp.gammaprod([m + 1, m], [m + 0.5, m + 0.5])
    moves = {"u_r": real(2 * nu - 1), "u_z": real(2 * (1 - nu)) * settlement}
    if m < 1:
        return infinite | moves | {"sigma_theta": None if nu else -1}
    step = int(m == 1)  # half the jump in the pressure
    return moves | {
        "sigma_r": real(1 - 2 * nu - step),
        "sigma_theta": real(2 * nu * (1 - step) - 1),
        "sigma_z": -step,
        "tau_rz": -2 * step / mp.pi,
    }


def _vanishing(case: Case) -> dict[str, Any]:
    """Under a punch the horizontal stress changes sign, at a depth that is often a round number."""
    a, z = case["a"], case["z"]
    under_punch = case["profile"] == "punch" and case["r"] == 0 and z > 0
    if under_punch and a**2 + 3 * z**2 == 2 * (1 + case["nu"]) * (a**2 + z**2):
        return disc.vanishing(case) | {"sigma_r": True, "sigma_theta": True}
    return disc.vanishing(case)


def _place(case: Case) -> str:
    return "at the edge of the punch" if case["a"] else "at the point force"


_LOAD = Load(_from_integrals, _from_forces, _on_the_rim, _vanishing, _place)
ROUTES = _LOAD.routes("Boussinesq's solution summed over sources at complex depths")
