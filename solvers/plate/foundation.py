"""The four foundations as one: a spring beside either a dashpot or a Maxwell arm."""

import math
from typing import Any, NamedTuple

import numpy as np

from elastoproof.problems.keys import Case
from elastoproof.solvers.solution import Array

UNDERFLOW = 745.0  # exp(-x) is zero in double precision beyond this


class Foundation(NamedTuple):
    """Springs are divided by D. Times are in units of `tau`, and rates s in units of 1/tau."""

    lasting: float  # the modulus at t = inf
    arm: float  # the spring in series with the dashpot: infinite for Kelvin, zero for Winkler
    tau: float

    @classmethod
    def of(cls, case: Case) -> "Foundation":
        kind, D = case["foundation"], case["D"]
        if kind == "standard":
            return cls(case["k2"] / D, case["k1"] / D, case["eta"] / case["k1"])
        k = case["k"]
        if kind == "winkler":
            return cls(k / D, 0.0, 1.0)
        lasting, arm = (k / D, math.inf) if kind == "kelvin" else (0.0, k / D)
        return cls(lasting, arm, case["eta"] / k)

    @property
    def starts_rigid(self) -> bool:
        return self.arm == math.inf

    def modulus(self, s: Any, s_plus_one: Any) -> Any:
        if self.starts_rigid:
            return self.lasting * s_plus_one
        return self.lasting + self.arm * s / s_plus_one

    def decay(self, stiffness: float) -> tuple[float, float]:
        """The rate at which a mode of this bending stiffness settles, and 1 - rate."""
        if self.starts_rigid:
            return 1 + stiffness / self.lasting, -stiffness / self.lasting
        total = stiffness + self.lasting + self.arm
        return (stiffness + self.lasting) / total, self.arm / total

    def settled_after(self, stiffness: float) -> float:
        """Beyond this rate * time, the slowest mode is below rounding even in the reaction."""
        initial = stiffness if self.starts_rigid else self.arm
        return (
            min(UNDERFLOW, 40 + math.log1p(initial / self.lasting)) if self.lasting else UNDERFLOW
        )

    def creep(self, time: Array) -> Array:
        """The settlement of the bare foundation under a unit pressure."""
        if self.starts_rigid:
            return -np.expm1(-time) / self.lasting
        if not self.lasting:
            return (1 + time) / self.arm
        total = self.lasting + self.arm
        return (1 - self.arm / self.lasting * np.expm1(-self.lasting / total * time)) / total
