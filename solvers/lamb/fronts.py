"""When each wave reaches a point, and what rounding does to the response near those times."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from elastoproof.solvers.solution import Array, Mask

EPS = 2.0**-52


@lru_cache(maxsize=64)
def rayleigh_speed(kappa: float) -> float:
    """By bisection in the square of the speed, on the Rayleigh cubic."""
    low, high = 0.0, 1.0
    while low < (x := (low + high) / 2) < high:
        below = ((x - 8) * x + 24 - 16 * kappa**2) * x < 16 * (1 - kappa**2)
        low, high = (x, high) if below else (low, x)
    return math.sqrt(low)


@dataclass(frozen=True)
class Receiver:
    """A load, a material, and one point or an array of points."""

    horizontal: bool
    a: float
    kappa: float
    r: Any
    z: Any

    @property
    def extent(self) -> Any:
        """The distance to the far side of the load. The static response is about its inverse."""
        return np.hypot(self.r + self.a, self.z)

    def arrivals(self) -> Array:
        """The time up to which each displacement is exactly zero."""
        rim = self.kappa * np.hypot(self.r - self.a, self.z)
        off_axis = np.where(self.r > 0, rim, np.inf)
        under = self.r < self.a  # a plane wave comes first, and moves only along the load
        if self.horizontal:
            along = np.where(under, np.minimum(rim, self.z), rim)
            return np.array([along, along, off_axis])
        down = np.where(under, self.kappa * self.z, rim)
        return np.array([off_axis, np.full_like(down, np.inf), down])

    def body_fronts(self) -> list[Any]:
        """The P and S waves from the near and far sides of the rim."""
        distances = np.hypot(self.r - self.a, self.z), self.extent
        return [slowness * distance for slowness in (self.kappa, 1) for distance in distances]

    def rayleigh_fronts(self) -> list[Any]:
        speed = rayleigh_speed(self.kappa)
        return [abs(self.r - self.a) / speed, (self.r + self.a) / speed]

    def head_fronts(self) -> list[Any]:
        """The shear wave that the P wave sheds along the surface, where that is on its way."""
        descent = self.z * math.sqrt(1 - self.kappa**2)
        return [
            np.where(x > self.kappa * np.hypot(x, self.z), self.kappa * x + descent, 0.0)
            for x in (abs(self.r - self.a), self.r + self.a)
        ]

    def fronts(self) -> list[float]:
        """For one point, every time from the first arrival on at which the response is rough."""
        times = [*self.body_fronts(), *self.head_fronts(), *self.rayleigh_fronts()]
        if self.r <= self.a:
            times += [self.kappa * self.z, self.z]
        first = self.arrivals().min()
        return sorted({float(max(time, first)) for time in times})

    def sensitivity(self, t: Array) -> Array:
        """An upper estimate of t |du/dt| for each step response, times `extent`."""
        R, a, grain = self.extent, self.a, EPS * self.extent
        passage = a * (self.r + a) / R + grain  # how long a front of the disc takes to pass

        def focus(gap: Array) -> Array:
            """Near the centre, the waves from the whole rim arrive together."""
            return np.sqrt(1 + a / (gap + 2 * np.minimum(a, self.r) + grain))

        gaps = [abs(t - front) for front in self.body_fronts()]
        pressure = sum(R / (gap + passage) * focus(gap + self.z) for gap in gaps[:2])
        shear = sum(R / (gap + passage) for gap in gaps[2:])
        gaps = [abs(t - front) + self.z for front in self.rayleigh_fronts()]
        rayleigh = sum(4 * (R / (gap + a + grain)) ** 1.5 * focus(gap) for gap in gaps)
        head = sum(np.sqrt(R / (abs(t - front) + passage)) for front in self.head_fronts())
        # On the surface, and under a vertical force, only u_theta jumps with the shear wave.
        gentle = (a == 0) & ((self.z == 0) | ((self.r == 0) & (not self.horizontal)))
        in_plane = np.where(gentle, 4 * np.sqrt(shear), shear)
        return pressure + head + rayleigh + np.array([in_plane, shear, in_plane])

    def breaks(self, t: Array) -> Mask:
        """Where each displacement under a step of point force jumps or is infinite."""
        on_p, on_s = t == self.kappa * self.extent, t == self.extent
        buried, off_axis = self.z > 0, self.r > 0
        either = (on_p | on_s) & buried & off_axis
        either |= (t == self.rayleigh_fronts()[0]) & ~buried & off_axis
        if self.horizontal:
            grazing = on_p & (self.kappa == math.sqrt(0.5)) & ~buried  # at nu = 0 only
            found = [either | grazing | (on_s & ~off_axis), on_s, either]
        else:
            found = [either, np.zeros_like(either), either | (on_p & ~off_axis)]
        return np.array(found) & (t > 0)
