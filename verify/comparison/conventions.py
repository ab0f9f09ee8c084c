"""The user's conventions, and how a file's axes lie against the problem's."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from elastoproof.problems import InputError
from elastoproof.problems.exact import exact

Triple = tuple[float, float, float]

_WITH_PI = re.compile(r"(.*?)\s*\*?\s*(?:pi|\N{GREEK SMALL LETTER PI})")


@dataclass(frozen=True)
class Conventions:
    """Each is the option of `elastoproof check` with the same name."""

    fields: str | Sequence[str] | None = None
    map: Mapping[str, str | int] = field(default_factory=dict)
    scale: Mapping[str, object] = field(default_factory=dict)
    where: str | Sequence[str] = ()
    compression_positive: bool = False
    cartesian: bool = False
    up: str = "-z"
    along: str | None = None
    origin: str | Sequence[float] = (0, 0, 0)
    at: str | Sequence[float] | None = None
    time_offset: object = 0
    reference: bool = False

    @property
    def axes(self) -> dict[str, tuple[str, int]]:
        """The problem's x, y and z, each as an axis of the file and a sign.

        Every problem is symmetric about its x-z plane, so the sense of y does not matter.
        """
        vertical, sign = _axis(self.up, "--up")
        level = [axis for axis in "xyz" if axis != vertical]
        first, sense = _axis(self.along or level[0], "--along")
        if first == vertical:
            raise InputError(f"--along {self.along} is not horizontal with --up {self.up}")
        level.remove(first)
        return {"x": (first, sense), "y": (level[0], 1), "z": (vertical, -sign)}

    @property
    def conditions(self) -> list[str]:
        return [self.where] if isinstance(self.where, str) else list(self.where)

    @property
    def wanted(self) -> list[str] | None:
        return None if self.fields is None else words(self.fields)


def words(value: str | Sequence[object]) -> list[str]:
    """A list, or text with commas, as stripped words."""
    return [str(word).strip() for word in (value.split(",") if isinstance(value, str) else value)]


def finite(value: object, name: str) -> float:
    try:
        number = float(exact(value, name))
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InputError(f"{name} must be finite")
    return number


def triple(value: str | Sequence[float], name: str, pair_will_do: bool) -> Triple:
    numbers = [finite(word, name) for word in words(value)]
    if len(numbers) != 3 and not (pair_will_do and len(numbers) == 2):
        raise InputError(f"{name} takes three numbers, X,Y,Z, in the file's axes")
    x, y, z = [*numbers, 0.0][:3]
    return x, y, z


def factor(value: object, name: str) -> float:
    """A number that may hold pi, such as 1e-3, pi/180 or 1/(2pi)."""
    top, _, bottom = str(value).partition("/")
    numbers = []
    for part in (top, bottom or "1"):
        text = part.strip("() ")
        if match := _WITH_PI.fullmatch(text):
            numbers.append(math.pi * finite({"": 1, "-": -1}.get(match[1], match[1]), name))
        else:
            numbers.append(finite(text, name))
    if not all(numbers) or not 0 < abs(numbers[0] / numbers[1]) < math.inf:
        raise InputError(f"{name} must be finite and not zero")
    return numbers[0] / numbers[1]


def _axis(text: str, name: str) -> tuple[str, int]:
    match = re.fullmatch(r"([+-]?)([xyz])", text.strip().lower())
    if not match:
        raise InputError(f"{name} must be x, y or z, or one of them with a minus sign")
    return match[2], -1 if match[1] == "-" else 1
