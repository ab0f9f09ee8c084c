"""Whether a field is within its tolerance. The exact values' own error never decides it."""

from dataclasses import dataclass

import numpy as np

from elastoproof.problems import InputError
from elastoproof.solvers.solution import Array
from elastoproof.verify.comparison.conventions import finite
from elastoproof.verify.comparison.pairing import NEGLIGIBLE, Pairing, Series
from elastoproof.verify.comparison.results import FieldResult, Outcome, Row
from elastoproof.verify.datafiles.model import counted

DEFAULT_RTOL = 1e-3
_CONFIRMED_ROWS = 8


@dataclass(frozen=True)
class Tolerance:
    """An error may be as large as `atol`, or `rtol` of the peak or, pointwise, of the value."""

    rtol: float = DEFAULT_RTOL
    atol: float = 0.0
    pointwise: bool = False

    @classmethod
    def given(cls, rtol: object, atol: object, pointwise: bool) -> "Tolerance":
        """An absolute tolerance that is given alone stands alone."""
        if rtol is None:
            rtol = DEFAULT_RTOL if atol is None else 0
        tolerance = cls(finite(rtol, "--rtol"), finite(atol or 0, "--atol"), pointwise)
        if min(tolerance.rtol, tolerance.atol) < 0:
            raise InputError("a tolerance must not be negative")
        return tolerance

    def __str__(self) -> str:
        relative = f"{self.rtol:g} of each {'value' if self.pointwise else 'field peak'}"
        parts = [relative] * bool(self.rtol or not self.atol) + [f"{self.atol:g}"] * bool(self.atol)
        return "errors within " + " or ".join(parts).replace("field peak", "field's peak")

    def measure(self, series: Series) -> Array:
        """What each error is relative to. An exact zero has only the peak to go by."""
        size = np.abs(series.exact)
        if not self.pointwise or series.vanishes:
            return np.broadcast_to(series.peak, size.shape)
        return np.where(size > NEGLIGIBLE * series.peak, size, series.peak)

    def allowed(self, series: Series) -> Array:
        return np.maximum(self.atol, self.rtol * self.measure(series))


def root_mean_square(values: Array) -> float:
    largest = float(np.abs(values).max(initial=0))
    if not 0 < largest < np.inf:
        return largest
    return largest * float(np.sqrt(np.mean((values / largest) ** 2)))


def judge(pairing: Pairing, name: str, tolerance: Tolerance, worst: int) -> FieldResult:
    series = pairing.series[name]
    error, allowed, usable = series.error, tolerance.allowed(series), series.usable
    relative = np.where(error == 0, 0, error / tolerance.measure(series))
    excess = np.where(allowed > 0, error / allowed, error)
    order = _largest(np.where(series.regular, excess, -1), max(worst, _CONFIRMED_ROWS))
    missing = int(np.count_nonzero(series.regular & ~usable))
    failing = int(np.count_nonzero(error > allowed))
    outcome, reason = _verdict(pairing, series, allowed, missing, failing)
    table = pairing.table
    return FieldResult(
        name=name,
        column=series.match.column,
        outcome=outcome,
        reason=reason,
        compared=int(np.count_nonzero(series.regular)),
        failing=failing,
        missing=missing,
        singular=int(np.count_nonzero(~series.regular)),
        peak=series.peak,
        largest=float(error[usable].max(initial=0)),
        rms=root_mean_square(error[usable]),
        relative=float(relative[usable].max(initial=0)),
        relative_rms=root_mean_square(relative[usable]),
        uncertainty=float(series.bound[series.regular].max(initial=0)),
        worst=tuple(
            Row(
                table.place(row),
                table.line(row),
                pairing.point(row),
                *(float(each[row]) for each in (series.found, series.exact, error)),
            )
            for row in order[:worst].tolist()
            if series.regular[row]
        ),
    )


def _verdict(
    pairing: Pairing, series: Series, allowed: Array, missing: int, failing: int
) -> tuple[Outcome, str]:
    rows = counted(int(np.count_nonzero(series.regular)), "row")
    if not series.regular.any():
        return Outcome.SKIPPED, "it is singular at every row"
    if missing:
        return Outcome.FAIL, f"NaN, infinite or empty in {missing:,} of {rows}"
    error, bound = series.error, np.where(series.regular, series.bound, 0)
    if (error + bound <= allowed).all():
        return Outcome.PASS, ""
    if series.peak == 0 and not allowed.any():
        return Outcome.UNDECIDED, "the exact values are all zero and set no scale: give --atol"
    margin = error - bound - allowed
    beyond = _largest(margin, _CONFIRMED_ROWS)
    beyond = beyond[margin[beyond] > 0]
    if not beyond.size:
        doubt = float(bound[error + bound > allowed].max())
        advice = "loosen it" if pairing.truth.by_reference else "loosen it or give --reference"
        return Outcome.UNDECIDED, (
            f"the exact values hold only to {doubt:.1e}, too coarse for this tolerance: {advice}"
        )
    slack = pairing.truth.sensitivity(series.quantity, beyond) / abs(series.match.factor)
    if (margin[beyond] <= slack).all():
        place = pairing.table.place(int(beyond[0]))
        return Outcome.UNDECIDED, f"at {place} the last bit of a coordinate changes the verdict"
    return Outcome.FAIL, f"beyond the tolerance in {failing:,} of {rows}"


def _largest(values: Array, count: int) -> np.ndarray:
    """The rows of the largest values, largest first, and in the file's order among equals."""
    return np.argsort(-values, kind="stable")[:count]
