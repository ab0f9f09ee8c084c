"""What every route to the impact gives at one time."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

import numpy as np
from gmpy2 import mpfr

FORCE, DISPLACEMENT, VELOCITY, RATE = range(4)  # the last is that of the force


def added_mass(contact: str, nu: Fraction) -> Fraction:
    """What moves at once with the disc: some of the ground, if that is incompressible."""
    return Fraction(4, 3) if (contact, nu) == ("exact", Fraction(1, 2)) else Fraction(0)


class State(NamedTuple):
    values: Any
    errors: Any

    @classmethod
    def unknown(cls) -> "State":
        return cls(np.full(4, mpfr(0)), np.full(4, mpfr("inf")))

    def or_better(self, other: "State") -> "State":
        """Each field from the state that has it with the smaller error."""
        better = other.errors < self.errors
        return State(*(np.where(better, new, old) for old, new in zip(self, other, strict=True)))

    def holds(self, field: int, digits: float) -> bool:
        return self.errors[field] <= abs(self.values[field]) * mpfr(10) ** -digits


class History(Protocol):
    """The bonded motion of one body on one ground."""

    earliest: float  # the first time that it resolves

    def at(self, t: Any, enough: Callable[[State], bool]) -> State:
        """The state at t > 0, refined until it is `enough` or the route can do no better."""
