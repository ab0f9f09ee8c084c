"""Boussinesq's and Cerruti's solutions, for a force of 2 pi at the origin.

They are derivatives of three harmonic functions, V = 1/R, chi = log(R + h) and psi = h chi - R,
some of them times the depth z. With h = z they are the fields of the force itself. With any other
h they still solve Navier's equations: a disc is a sum of such sources at complex h.
A digit j after a function means (1/rho d/d rho)^j of it, where rho^2 = x^2 + y^2.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from mpmath import mp


class Cartesian(NamedTuple):
    """2 G times the displacement, and the stress."""

    x: Any
    y: Any
    z: Any
    xx: Any
    yy: Any
    zz: Any
    xz: Any
    xy: Any
    yz: Any

    def cylindrical(self, cos: Any, sin: Any) -> dict[str, Any]:
        mean, deviator = (self.xx + self.yy) / 2, (self.xx - self.yy) / 2
        cos2, sin2 = cos * cos - sin * sin, 2 * sin * cos
        turned = deviator * cos2 + self.xy * sin2
        return {
            "u_r": self.x * cos + self.y * sin,
            "u_theta": self.y * cos - self.x * sin,
            "u_z": self.z,
            "sigma_r": mean + turned,
            "sigma_theta": mean - turned,
            "sigma_z": self.zz,
            "tau_rz": self.xz * cos + self.yz * sin,
            "tau_rtheta": self.xy * cos2 - deviator * sin2,
            "tau_thetaz": self.yz * cos - self.xz * sin,
        }


Force = Callable[[Any, Any, Any, Any, Any], Cartesian]


def boussinesq(nu: Any, x: Any, y: Any, z: Any, h: Any) -> Cartesian:
    """The force points down."""
    V, V1, V2, _, chi1, chi2 = _harmonics(x, y, h)
    F1, F2 = (2 * nu - 1) * chi1 - z * V1, (2 * nu - 1) * chi2 - z * V2
    V_h = h * V1
    hoop, shear = 2 * nu * V_h + F1, -z * h * V2
    return Cartesian(
        x=x * F1,
        y=y * F1,
        z=2 * (1 - nu) * V - z * V_h,
        xx=hoop + x * x * F2,
        yy=hoop + y * y * F2,
        zz=(h - z) * V1 + h * shear,
        xz=x * shear,
        xy=x * y * F2,
        yz=y * shear,
    )


def cerruti(nu: Any, x: Any, y: Any, z: Any, h: Any) -> Cartesian:
    """The force points along +x."""
    V, V1, V2, W, chi1, chi2 = _harmonics(x, y, h)
    chi3 = (3 * V * V * V + 3 * V * V * W + 2 * V * W * W) * V * chi1
    F1 = -2 * nu * W - z * chi1
    F2 = 2 * nu * chi1 * W - z * chi2
    F3 = 2 * nu * (chi2 - chi1 * chi1) * W - z * chi3
    return Cartesian(
        x=2 * V + F1 + x * x * F2,
        y=x * y * F2,
        z=x * ((1 - 2 * nu) * chi1 - z * V1),
        xx=x * (2 * (1 + nu) * V1 + 3 * F2 + x * x * F3),
        yy=x * (2 * nu * V1 + F2 + y * y * F3),
        zz=-x * z * h * V2,
        xz=(h - z) * V1 - x * x * z * V2,
        xy=y * (V1 + F2 + x * x * F3),
        yz=-x * y * z * V2,
    )


def _harmonics(x: Any, y: Any, h: Any) -> tuple[Any, ...]:
    """V, V1, V2, W = -psi1, chi1 and chi2."""
    R = mp.sqrt(x * x + y * y + h * h)
    V, W = 1 / R, 1 / (R + h)
    V1 = -V * V * V
    return V, V1, -3 * V1 * V * V, W, V * W, -(V + W) * V * V * W
