"""The kinds of input that a problem takes, and the fields that it gives."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from elastoproof.problems.errors import InputError, unknown
from elastoproof.problems.exact import Exact, exact, spell

Case = Mapping[str, Any]
Condition = Mapping[str, tuple[str, ...]]  # choice -> the options that meet the condition

MAX_SAMPLES = 100_000


class Dimension(NamedTuple):
    """Exponents of force, length and time."""

    force: int = 0
    length: int = 0
    time: int = 0


LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
FORCE = Dimension(force=1)
STRESS = Dimension(force=1, length=-2)
PURE = Dimension()


@dataclass(frozen=True)
class Sampling:
    """Where property tests look: from `low` to `high`, and at and beside each of `edges`.

    All are multiples of `unit`, a function of the keys that are declared earlier.
    """

    low: float
    high: float
    edges: tuple[float, ...] = ()
    unit: Callable[[Case], float] = lambda case: 1.0


@dataclass(frozen=True)
class Key:
    """An input of a problem."""

    name: str
    meaning: str
    default: Any = field(default=None, kw_only=True)
    when: Condition = field(default_factory=dict, kw_only=True)  # an error to give it otherwise

    def applies(self, case: Case) -> bool:
        return meets(case, self.when)

    def read(self, value: object) -> Any:
        """The checked, exact form of `value`."""
        raise NotImplementedError


@dataclass(frozen=True)
class Choice(Key):
    """One of a few words. The first is the default."""

    options: tuple[str, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "default", self.options[0])

    def read(self, value: object) -> str:
        word = str(value).lower() if isinstance(value, bool) else str(value)
        if word not in self.options:
            raise unknown(self.name, word, self.options)
        return word


@dataclass(frozen=True)
class Number(Key):
    """A number within `interval`, which is written like "(-1, 1/2]" or "[0, inf]"."""

    interval: str
    dimension: Dimension
    sampling: Sampling
    integer: bool = False
    at_most: str | None = None  # another key that bounds this one
    instead_of: str | None = None  # exactly one of the two is given
    idle_when: Condition | None = None  # it changes nothing then, and may be left out
    only_for: tuple[str, ...] | None = None  # the only fields that depend on it

    @cached_property
    def bounds(self) -> tuple[Exact, Exact]:
        low, high = self.interval[1:-1].split(",")
        return exact(low), exact(high)

    def contains(self, value: Any) -> Any:
        """Whether an exact number, or each entry of an array, lies in the interval."""
        low, high = self.bounds if isinstance(value, Fraction) else map(float, self.bounds)
        above = value >= low if self.interval[0] == "[" else value > low
        below = value <= high if self.interval[-1] == "]" else value < high
        return above & below

    def read(self, value: object) -> Exact:
        number = exact(value, self.name)
        if not self.contains(number):
            raise InputError(f"{self.name} = {spell(number)[:40]} is outside {self.interval}")
        if self.integer and (not math.isfinite(number) or number % 1):
            raise InputError(f"{self.name} must be a whole number, not {spell(number)[:40]}")
        return number


@dataclass(frozen=True)
class Samples(Key):
    """Pairs (x, y) with x increasing. The command line reads them from a two-column file."""

    dimensions: tuple[Dimension, Dimension]

    def read(self, value: Any) -> tuple[tuple[Exact, Exact], ...]:
        try:
            rows = [(x, y) for x, y in value]
        except (TypeError, ValueError):
            raise InputError(f"{self.name} must be a sequence of pairs of numbers") from None
        if not 2 <= len(rows) <= MAX_SAMPLES:
            raise InputError(f"{self.name} needs from 2 to {MAX_SAMPLES} pairs, not {len(rows)}")
        pairs = tuple((exact(x, self.name), exact(y, self.name)) for x, y in rows)
        if any(isinstance(number, float) for pair in pairs for number in pair):
            raise InputError(f"{self.name} must be finite")
        for row, (before, after) in enumerate(pairwise(pairs), start=2):
            if after[0] <= before[0]:
                raise InputError(f"the first column of {self.name} does not increase at row {row}")
        return pairs


@dataclass(frozen=True)
class Field:
    """An output. Fields of one `group`, such as the stresses, share a scale."""

    name: str
    meaning: str
    dimension: Dimension
    group: str


def meets(case: Case, condition: Condition) -> bool:
    return all(case.get(choice) in options for choice, options in condition.items())
