"""Reference values for a line load on a circle."""

from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.precision import settle
from elastoproof.reference.value import Route, Value, real


def _by_quadrature(case: Case, fields: tuple[str, ...], digits: int) -> dict[str, Value]:
    if case["z"] == 0 and case["r"] == case["a"]:
        return dict.fromkeys(fields, Value.unbounded("the point lies on the line load"))

    def summed() -> dict[str, Any]:
        return {
            name: 2 * mp.quad(lambda phi, name=name: _element(case, phi)[name], [0, mp.pi])
            for name in fields
        }

    return settle(summed, fields, digits)


def _element(case: Case, phi: Any) -> dict[str, Any]:
    """Boussinesq's fields of the load element at angle `phi`, per unit angle."""
    a, Q, G, nu, r, z = (real(case[name]) for name in ("a", "Q", "G", "nu", "r", "z"))
    x, y = r - a * mp.cos(phi), a * mp.sin(phi)
    R = mp.sqrt(x**2 + y**2 + z**2)
    scale, volume = Q * a / (2 * mp.pi), 1 - 2 * nu
    hoop = volume * (z / R**3 - 1 / (R * (R + z)))
    spread = volume * (2 * R + z) / (R**3 * (R + z) ** 2) - 3 * z / R**5
    return {
        "u_r": scale / (2 * G) * x * (z / R**3 - volume / (R * (R + z))),
        "u_z": scale / (2 * G) * (2 * (1 - nu) / R + z**2 / R**3),
        "sigma_r": scale * (hoop + spread * x**2),
        "sigma_theta": scale * (hoop + spread * y**2),
        "sigma_z": -3 * scale * z**3 / R**5,
        "tau_rz": -3 * scale * z**2 * x / R**5,
    }


ROUTES = (Route("quadrature", "Boussinesq's solution summed round the ring", _by_quadrature),)
