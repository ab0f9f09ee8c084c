"""What a check finds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Verdict(StrEnum):
    PROVED = "proved"
    CONFIRMED = "confirmed"
    FAILS = "fails"
    UNREADABLE = "unreadable"
    UNDECIDED = "undecided"
    DEFINITION = "definition"

    @property
    def holds(self) -> bool:
        return self in (Verdict.PROVED, Verdict.CONFIRMED)


@dataclass(frozen=True)
class Counterexample:
    """A simple point, the value that the claim gives there, and the right one."""

    point: Mapping[str, str]
    claimed: str
    actual: str


@dataclass(frozen=True)
class Correction:
    """A claim put right, as LaTeX or in words, with the finding of its own check."""

    latex: str
    statement: str
    finding: "Finding"


@dataclass(frozen=True)
class Finding:
    """A verdict with its evidence. `reason` is one line of plain text."""

    verdict: Verdict
    reason: str
    steps: tuple[str, ...] = ()  # of a proof, in plain text
    points: int = 0  # how many were compared
    digits: int = 0  # to how many they agreed
    counterexample: Counterexample | None = None
    measured: Mapping[str, str] = field(default_factory=dict)  # figures behind the verdict
    place: tuple[int, int] | None = None  # the unreadable part of the LaTeX
    correction: Correction | None = None
    reading: tuple[str, ...] = ()  # of a pasted formula: how it was understood
