"""One case in exact pure numbers: a = D = 1, a load of unit intensity, and time over tau."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from elastoproof.problems.keys import Case
from elastoproof.problems.plate import INTENSITY
from elastoproof.reference.value import real


@dataclass(frozen=True)
class Reduced:
    """A uniform load is a patch with b = 1, and a point load has b = 0.

    The foundation is `spring` beside a dashpot (Kelvin), or beside `arm` and a dashpot in series.
    `time` is None where only the spring acts: Winkler's, or any foundation at t = 0 or t = inf.
    """

    edge: str
    nu: Fraction
    load: str
    b: Fraction
    r: Fraction
    kelvin: bool
    spring: Fraction
    arm: Fraction
    time: Fraction | None

    @classmethod
    def of(cls, case: Case) -> "Reduced":
        a, kind, t = case["a"], case["foundation"], case["t"]
        k1, k2 = (case["k1"], case["k2"]) if kind == "standard" else (case["k"], case["k"])
        arm = k1 if kind in ("maxwell", "standard") else 0
        spring = 0 if kind == "maxwell" else k2
        elastic = kind == "winkler" or t == math.inf or (t == 0 and kind != "kelvin")
        if elastic:
            spring, arm = spring + (arm if t == 0 else 0), 0
        return cls(
            edge=case["edge"],
            nu=case["nu"],
            load="patch" if case["load"] == "uniform" else case["load"],
            b=Fraction(0) if case["load"] == "point" else case.get("b", a) / a,
            r=case["r"] / a,
            kelvin=kind == "kelvin" and not elastic,
            spring=spring * a**4 / case["D"],
            arm=arm * a**4 / case["D"],
            time=None if elastic else t * k1 / case["eta"],
        )

    @property
    def inside(self) -> bool:
        return self.load != "point" and self.r <= self.b

    @property
    def cancelling_digits(self) -> int:
        """How many digits either route may lose to a length or a stiffness that is small."""
        lengths = (self.b, self.r, 1 - self.b, 1 - self.r, 1 + self.nu)
        return sum(3 * decades_below_one(length) for length in lengths)


def decades_below_one(x: Fraction) -> int:
    return max(0, math.ceil(math.log10(x.denominator) - math.log10(x.numerator))) if x else 0


def units(case: Case) -> dict[str, Fraction]:
    """What each field of the reduced case is multiplied by."""
    a = case["a"]
    force = case[INTENSITY[case["load"]]] * a ** {"ring": 1, "point": 0}.get(case["load"], 2)
    return {
        "w": force * a**2 / case["D"],
        "p": force / a**2,
        "M_r": force,
        "M_theta": force,
        "Q_r": force / a,
    }


def fields_of(state: Any, reaction: Any, nu: Fraction) -> dict[str, Any]:
    """The fields from a state: w, w'/r, Laplacian w and (Laplacian w)'."""
    w, ratio, laplacian, shear = state
    return {
        "w": w,
        "p": reaction,
        "M_r": real(1 - nu) * ratio - laplacian,
        "M_theta": real(nu - 1) * ratio - real(nu) * laplacian,
        "Q_r": -shear,
    }


def edge_conditions(plate: Reduced, state: Any) -> tuple[Any, Any]:
    """The two things that vanish at the edge."""
    w, ratio, laplacian, shear = state
    moment = laplacian - real(1 - plate.nu) * ratio
    return {"free": (moment, shear), "simple": (moment, w), "clamped": (ratio, w)}[plate.edge]


def constants(one: tuple[Any, Any], other: tuple[Any, Any], rest: tuple[Any, Any]) -> list[Any]:
    """The multiples of `one` and `other` that cancel `rest`."""
    determinant = one[0] * other[1] - one[1] * other[0]
    return [
        (other[0] * rest[1] - other[1] * rest[0]) / determinant,
        (one[1] * rest[0] - one[0] * rest[1]) / determinant,
    ]
