"""The values that a symbol may take."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.problems.exact import Exact, exact, spell

_NAMED = {"positive": "(0, inf)", "nonnegative": "[0, inf)", "real": "(-inf, inf)"}


@dataclass(frozen=True)
class Range:
    low: Exact
    high: Exact
    has_low: bool
    has_high: bool
    integer: bool = False

    @classmethod
    def read(cls, text: str, integer: bool = False) -> "Range":
        """From "positive", "nonnegative", "real" or an interval such as "(-1, 1/2]"."""
        match = re.fullmatch(r"([(\[])([^,]+),([^,]+)([)\]])", _NAMED.get(text, text).strip())
        if not match:
            raise unknown("range", text, [*_NAMED, "(0, 1]"])
        low, high = (exact(end, "the end of a range") for end in match.group(2, 3))
        has_low = match[1] == "[" and isinstance(low, Fraction)
        has_high = match[4] == "]" and isinstance(high, Fraction)
        if low > high or (low == high and not (has_low and has_high)):
            raise InputError(f"the range {text[:60]} is empty")
        found = cls(low, high, has_low, has_high, integer)
        if integer and isinstance(low, Fraction):
            nearest = (Fraction(math.ceil(low) + step) for step in (0, 1))
            if not any(value in found for value in nearest):
                raise InputError(f"the range {text[:60]} holds no whole number")
        return found

    def __contains__(self, value: Fraction) -> bool:
        above = value >= self.low if self.has_low else value > self.low
        below = value <= self.high if self.has_high else value < self.high
        return above and below and not (self.integer and value.denominator != 1)

    def __str__(self) -> str:
        left, right = "[" if self.has_low else "(", "]" if self.has_high else ")"
        return f"{left}{spell(self.low)}, {spell(self.high)}{right}"

    def symbol(self, name: str) -> sp.Symbol:
        """A symbol with no assumption that any value of the range would break."""
        facts = {"integer" if self.integer else "real": True}
        if self.low >= 0:
            facts["nonnegative" if Fraction(0) in self else "positive"] = True
        return sp.Symbol(name, **facts)


POSITIVE = Range.read("positive")
