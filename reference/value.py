"""A number with its error, and the routes that compute such numbers."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mpmath import mp, mpf

from elastoproof.problems.keys import Case

MAX_DIGITS = 10_000


@dataclass(frozen=True)
class Value:
    """One field at one point. `error` is an absolute estimate, and zero for an exact value.

    Where the field has no finite value, `value` is None and `note` says why.
    """

    value: Any
    error: Any = 0
    note: str = ""

    @classmethod
    def unbounded(cls, reason: str) -> "Value":
        return cls(None, 0, reason)

    @property
    def singular(self) -> bool:
        return self.value is None

    @property
    def digits(self) -> int:
        """How many significant digits hold: rounded to these, it is within a unit of the last."""
        if self.singular or not self.error:
            return 0 if self.singular else MAX_DIGITS
        if abs(self.value) <= self.error:
            return 0
        # In floats, since changing mpmath's precision would disturb other threads.
        mantissa, exponent = mp.frexp(abs(self.value) / (2 * mpf(self.error)))
        decades = math.log10(mantissa) + exponent * math.log10(2)
        return max(0, min(MAX_DIGITS, int(decades)))

    def __float__(self) -> float:
        return float("nan") if self.singular else float(self.value)


@dataclass(frozen=True)
class Route:
    """One way to compute a problem: `compute(case, fields, digits)` gives at least `fields`."""

    name: str
    method: str
    compute: Callable[[Case, tuple[str, ...], int], Mapping[str, Value]]


def real(number: Fraction | int | float) -> Any:
    """An exact number, rounded once to the working precision."""
    if isinstance(number, Fraction):
        return mp.fdiv(number.numerator, number.denominator)
    return mpf(number)
