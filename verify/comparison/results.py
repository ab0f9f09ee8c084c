"""What a comparison finds."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from os import PathLike
from typing import Any

from elastoproof.verify.comparison.output import writer
from elastoproof.verify.comparison.pairing import Pairing


class Outcome(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    UNDECIDED = "undecided"
    SKIPPED = "skipped"  # of one field only: there was nothing to judge


def overall(outcomes: Iterable[Outcome]) -> Outcome:
    found = set(outcomes)
    ranked = (Outcome.FAIL, Outcome.UNDECIDED, Outcome.PASS)
    return next((outcome for outcome in ranked if outcome in found), Outcome.UNDECIDED)


class Result(ABC):
    """True if it passed, and printed as the command prints it."""

    outcome: Outcome

    @property
    def passed(self) -> bool:
        return self.outcome is Outcome.PASS

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.render("text")

    @abstractmethod
    def render(self, format: str) -> str:
        """As "text", "json" or "junit"."""


@dataclass(frozen=True)
class Row:
    """One value of the file. `line` is None where the layout has no lines."""

    place: str
    line: int | None
    point: Mapping[str, Any]
    found: float
    exact: float
    error: float


@dataclass(frozen=True)
class FieldResult:
    """Errors are in the file's units, over the rows where both values are finite."""

    name: str
    column: str
    outcome: Outcome
    reason: str
    compared: int
    failing: int
    missing: int  # NaN, infinite or empty in the file
    singular: int
    peak: float
    largest: float
    rms: float
    relative: float  # the largest error over the peak, or pointwise over the value
    relative_rms: float
    uncertainty: float  # the largest bound on the error of the exact values
    worst: tuple[Row, ...]


@dataclass(frozen=True)
class SingularPoint:
    place: str
    line: int | None
    point: Mapping[str, Any]
    fields: tuple[str, ...]
    reason: str


@dataclass(frozen=True)
class Diagnosis:
    """A likely cause. `suggestion` is what to add to the command line, and is never applied."""

    kind: str
    fields: tuple[str, ...]
    message: str
    suggestion: str = ""


@dataclass(frozen=True, eq=False)
class Comparison(Result):
    """The result of `check`."""

    outcome: Outcome
    criterion: str
    fields: Mapping[str, FieldResult]
    singular: tuple[SingularPoint, ...]
    singular_rows: int
    diagnoses: tuple[Diagnosis, ...]
    notes: tuple[str, ...]
    _pairing: Pairing = field(repr=False)

    def render(self, format: str) -> str:
        return writer(format).comparison(self)

    def plot(self, path: str | PathLike[str]) -> None:
        from elastoproof.verify.comparison.output.figures import plot_comparison

        plot_comparison(self._pairing, path)

    def save_baseline(self, path: str | PathLike[str]) -> None:
        from elastoproof.verify.comparison.baselines import save_baseline

        save_baseline(self, path)
