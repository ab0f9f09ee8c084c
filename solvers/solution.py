"""What a solver returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


class Flag(NamedTuple):
    """`fields` have no finite value at the points `where`. With no fields it is just a note."""

    where: Mask
    fields: tuple[str, ...]
    reason: str


class Block(NamedTuple):
    """A problem's fields at a flat array of points."""

    values: Mapping[str, Array]
    flags: Sequence[Flag] = ()


@dataclass(frozen=True, eq=False)
class Solution(Mapping[str, Array]):
    """Field name -> array. A value is NaN exactly where a flag names its field.

    `errors` holds a bound on each value's absolute error, if that was asked for.
    """

    arrays: Mapping[str, Array]
    flags: tuple[Flag, ...]
    errors: Mapping[str, Array]

    def __getitem__(self, name: str) -> Array:
        return self.arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.arrays)

    def __len__(self) -> int:
        return len(self.arrays)

    def singular(self, name: str) -> Mask:
        """Where the field has no finite value."""
        return np.isnan(self[name])

    def notes(self, index: int | tuple[int, ...] = ()) -> list[str]:
        """The reasons of the flags at one point."""
        return list(dict.fromkeys(flag.reason for flag in self.flags if flag.where[index]))
