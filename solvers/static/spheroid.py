"""A point as seen from a circle of radius a: the oblate spheroid through it, and its integrals."""

from functools import cached_property

import numpy as np

from elastoproof.solvers.solution import Array
from elastoproof.solvers.static import elliptic

CLOSEST = 1e-290  # to the circle, in radii; beyond it digits would be lost to underflow


def _hypot(x: Array, y: Array) -> Array:
    """For x, y >= 0. It is as safe from overflow as NumPy's, and several times faster."""
    total = x + y
    return total * np.sqrt((x / total) ** 2 + (y / total) ** 2)


class Spheroid:
    """A is the mean of the least and greatest distance to the circle, and the unit of length.

    alpha = a/A, beta = r/A and zeta = z/A = wa wb, where wa^2 = 1 - alpha^2 and
    wb^2 = 1 - beta^2. The modulus is k = alpha beta, and kappa = 1 - k^2 vanishes on the circle.
    On the surface wa vanishes inside the circle and wb outside it.

    At the points `on_circle` the attributes are placeholders: the caller supplies the limits.
    """

    def __init__(self, a: float | Array, r: Array, z: Array) -> None:
        self.on_circle = (r == a) & (z == 0)
        if self.on_circle.any():
            z = np.where(self.on_circle, np.where(r > 0, r, 1.0), z)
        offset, span = a - r, a + r
        gap = np.abs(offset)
        far, near = _hypot(span, z), _hypot(gap, z)
        excess = 0.5 * z * (z / (far + span) + z / (near + gap))
        self.A = A = np.maximum(a, r) + excess
        self.alpha, self.beta, self.zeta = a / A, r / A, z / A
        self.alpha2, self.beta2 = self.alpha**2, self.beta**2
        self.k2 = self.alpha2 * self.beta2

        wide = np.sqrt((excess + gap) / A * (1 + np.minimum(self.alpha, self.beta)))
        narrow, inside = self.zeta / wide, offset > 0
        self.wa, self.wb = np.where(inside, narrow, wide), np.where(inside, wide, narrow)
        self.kappa = kappa = (far / A) * (near / A)
        kappa[kappa < CLOSEST] = np.nan
        self.kc = np.sqrt(kappa)

        # Bounded ratios, which give the direction from which the circle is approached.
        self.pa, self.pb, self.t = self.wa**2 / kappa, self.wb**2 / kappa, self.zeta / kappa
        self.t2 = self.t**2
        self.tilt = offset / A * (self.alpha + self.beta) / kappa  # pb - pa
        self.ea = self.t2 - self.tilt / kappa  # (2 pa - 1)/kappa
        self.eb = self.t2 + self.tilt / kappa  # (2 pb - 1)/kappa

    @cached_property
    def complete(self) -> tuple[Array, Array, Array]:
        """B, C and D of the modulus k."""
        return elliptic.complete(self.kc)

    @cached_property
    def quartic_a(self) -> Array:
        return elliptic.quartic(self.k2, self.kc, self.alpha2, self.wa, self.complete[2])

    @cached_property
    def quartic_b(self) -> Array:
        return elliptic.quartic(self.k2, self.kc, self.beta2, self.wb, self.complete[2])

    # Below, Imnp is the integral of J_m(alpha x) J_n(beta x) exp(-zeta x) x^p over x > 0,
    # divided by alpha^m beta^n.

    @property
    def I110(self) -> Array:
        return self.complete[2]

    @cached_property
    def I100(self) -> Array:
        """The solid angle of the disc, over 2 pi alpha^2: exactly 1 on the disc itself."""
        return np.where(self.wa == 0, 1.0, self.wb * elliptic.third_kind(self.kc, self.wa))

    @property
    def I010(self) -> Array:
        return self.zeta * self.I110 + self.beta2 * self.I120

    @property
    def I120(self) -> Array:
        return self.wa * self.quartic_b

    @property
    def I210(self) -> Array:
        return np.where(self.wa == 0, 1.0, self.wb * self.quartic_a)

    @property
    def I011(self) -> Array:
        B, C, _ = self.complete
        return B * (self.ea + self.pa) + self.k2 * C * self.pa

    @property
    def I101(self) -> Array:
        B, C, _ = self.complete
        return B * (self.eb + self.pb) + self.k2 * C * self.pb

    @property
    def zI111(self) -> Array:
        B, _, D = self.complete
        return self.t2 * (2 * B + self.kappa * D)

    @property
    def I121(self) -> Array:
        B, C, D = self.complete
        return 2 * D + B * self.ea - self.alpha2 * self.pb * (2 * D - C)
