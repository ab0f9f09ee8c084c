"""One point of one half-space, and its transformed solution at unit wavenumber."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import gmpy2
from gmpy2 import mpfr

from elastoproof.problems.keys import Case
from elastoproof.reference.lamb.quadrature import Vector


def kappa_squared(case: Case) -> Fraction:
    return (1 - 2 * case["nu"]) / (2 * (1 - case["nu"]))


@dataclass(frozen=True)
class Setting:
    """`digits` is the accuracy to aim at, relative to the static response."""

    horizontal: bool
    kappa: Any
    a: Any
    r: Any
    z: Any
    digits: int

    @classmethod
    def of(cls, case: Case, digits: int) -> "Setting":
        kappa = gmpy2.sqrt(mpfr(kappa_squared(case)))
        a, r, z = (mpfr(case[name]) for name in "arz")
        return cls(case["direction"] == "horizontal", kappa, a, r, z, digits)

    @cached_property
    def extent(self) -> Any:
        return gmpy2.hypot(self.r + self.a, self.z)

    @cached_property
    def tolerance(self) -> Any:
        return mpfr(10) ** -self.digits / self.extent

    @cached_property
    def rayleigh_speed(self) -> Any:
        low, high = mpfr(0.25), mpfr(1)
        for _ in range(gmpy2.get_context().precision):
            x = (low + high) / 2
            below = (2 - x) ** 4 < 16 * (1 - x) * (1 - self.kappa**2 * x)
            low, high = (x, high) if below else (low, x)
        return gmpy2.sqrt(low)

    @cached_property
    def fronts(self) -> list[Any]:
        """The times at which the response is rough, from the first arrival on."""
        first = self.kappa * gmpy2.hypot(max(self.r - self.a, 0), self.z)
        times = {first, self.z}
        for offset in (abs(self.r - self.a), self.r + self.a):
            slant = gmpy2.hypot(offset, self.z)
            times |= {self.kappa * slant, slant, offset / self.rayleigh_speed}
            if offset > self.kappa * slant:
                times.add(self.kappa * offset + self.z * gmpy2.sqrt(1 - self.kappa**2))
        return sorted(time for time in times if time >= first)

    def numerators(self, shear: bool, g: Any, p: Any, q: Any) -> tuple[Any, Any]:
        """U and W of the P or SV wave, times the Rayleigh function g^2 - 4 p q.

        With sigma = s / xi: g = 2 + sigma^2, p^2 = 1 + kappa^2 sigma^2 and q^2 = 1 + sigma^2.
        """
        if self.horizontal:
            return (g * q, -g) if shear else (-2 * q, 2 * p * q)
        return (2 * p * q, -2 * p) if shear else (-g, g * p)

    def amplitudes(self, shear: bool, g: Any, p: Any, q: Any) -> Vector:
        """U, V and W of the P wave, or of the two shear waves."""
        U, W = self.numerators(shear, g, p, q)
        rayleigh = g * g - 4 * p * q
        return U / rayleigh, 1 / q if shear and self.horizontal else 0, W / rayleigh

    def displacements(self, amplitudes: Vector, harmonics: Vector) -> Vector:
        """`harmonics` stand for J_0, J_1 and J_2 of xi r."""
        (U, V, W), (J0, J1, J2) = amplitudes, harmonics
        if not self.horizontal:
            return -U * J1, 0, W * J0
        even, odd = (U + V) * J0 / 2, (U - V) * J2 / 2
        return even - odd, -even - odd, W * J1
