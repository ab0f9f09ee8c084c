"""`check`: one file against one problem."""

from collections.abc import Iterator, Mapping
from dataclasses import fields as dataclass_fields
from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np

from elastoproof.problems import InputError, Problem, get_problem
from elastoproof.problems.errors import unknown
from elastoproof.problems.keys import Case, Number, Samples
from elastoproof.verify.comparison.baselines import Baseline
from elastoproof.verify.comparison.conventions import Conventions, finite, words
from elastoproof.verify.comparison.diagnosis import diagnose
from elastoproof.verify.comparison.judging import Tolerance, judge
from elastoproof.verify.comparison.pairing import Pairing, pair
from elastoproof.verify.comparison.results import Comparison, Outcome, SingularPoint, overall
from elastoproof.verify.datafiles import Reading, read_data, read_samples
from elastoproof.verify.datafiles.arrays import from_arrays

Source = str | PathLike[str] | Mapping[str, Any]

MOST_SINGULAR_POINTS = 1000


def check(
    source: Source,
    problem: str,
    keys: Case | None = None,
    *,
    rtol: float | str | None = None,
    atol: float | str | None = None,
    pointwise: bool = False,
    baseline: str | PathLike[str] | None = None,
    growth: float | str | None = None,
    worst: int = 5,
    **options: Any,
) -> Comparison:
    """Compare a file, or a mapping of column names to arrays, with the exact solution.

    The keywords are the options of `elastoproof check`, with "_" for "-".
    """
    tolerance = Tolerance.given(rtol, atol, pointwise)
    recorded = None if baseline is None else Baseline.read(baseline, growth)
    with np.errstate(all="ignore"):  # a user's values may be anything
        pairing = load(source, problem, keys, options)
        results = {name: judge(pairing, name, tolerance, worst) for name in pairing.series}
        criterion, notes = str(tolerance), list(pairing.notes)
        if recorded:
            alone = rtol is None and atol is None and not pointwise
            notes += recorded.remarks(pairing, results)
            results = {name: recorded.judge(each, alone) for name, each in results.items()}
            criterion = str(recorded) if alone else f"{criterion}, and {recorded}"
        failed = [name for name, each in results.items() if each.outcome is Outcome.FAIL]
        diagnoses = diagnose(pairing, failed, tolerance)
        notes += _remarks(pairing, tolerance, [] if recorded else list(results.keys() - failed))
    singular = np.flatnonzero(np.any([~each.regular for each in pairing.series.values()], axis=0))
    return Comparison(
        outcome=overall(each.outcome for each in results.values()),
        criterion=criterion,
        fields=results,
        singular=tuple(_singular(pairing, row) for row in singular[:MOST_SINGULAR_POINTS].tolist()),
        singular_rows=len(singular),
        diagnoses=tuple(diagnoses),
        notes=tuple(notes),
        _pairing=pairing,
    )


def load(source: Source, problem: str, keys: Case | None, options: Mapping[str, Any]) -> Pairing:
    """The source's values beside the exact ones."""
    declared = get_problem(problem)
    typed = {name: _read_key(declared, name, value) for name, value in (keys or {}).items()}
    of_reading = {field.name for field in dataclass_fields(Reading)}
    of_conventions = {field.name for field in dataclass_fields(Conventions)}
    for name in options.keys() - of_reading - of_conventions:
        raise unknown("option", name, sorted(of_reading | of_conventions))
    given = {name: value for name, value in options.items() if value is not None}
    reading = Reading(**{name: given[name] for name in given.keys() & of_reading})
    conventions = Conventions(**{name: given[name] for name in given.keys() & of_conventions})
    if isinstance(source, str | PathLike):
        table = read_data(source, replace(reading, columns=words(reading.columns)))
    else:
        table = from_arrays("the data", "arrays", dict(source))
    pairing = pair(table, declared, typed, conventions)
    if not any(series.regular.any() for series in pairing.series.values()):
        cause = pairing.truth.reason(0)
        raise InputError(f"nothing to compare: every row of {table.path} is singular ({cause})")
    return pairing


def _read_key(problem: Problem, name: str, value: Any) -> Any:
    key = problem.key(name)
    if isinstance(key, Samples) and isinstance(value, str | PathLike):
        value = read_samples(value)
    value = key.read(value)
    if isinstance(key, Number) and not isinstance(value, float):
        finite(value, name)
    return value


def _singular(pairing: Pairing, row: int) -> SingularPoint:
    fields = tuple(name for name, series in pairing.series.items() if not series.regular[row])
    table = pairing.table
    return SingularPoint(
        table.place(row), table.line(row), pairing.point(row), fields, pairing.truth.reason(row)
    )


def _remarks(pairing: Pairing, tolerance: Tolerance, accepted: list[str]) -> Iterator[str]:
    vanishing = [name for name, s in pairing.series.items() if s.vanishes and s.peak]
    if vanishing:
        yield f"{', '.join(vanishing)}: exactly zero here, so measured against the group's peak"
    for name, series in pairing.series.items():
        sizes = np.abs(series.exact[series.regular & (series.exact != 0)])
        by_peak = name in accepted and not (tolerance.pointwise or series.vanishes)
        if by_peak and sizes.size and np.median(sizes) < tolerance.rtol * series.peak:
            yield f"{name}: most values are smaller than the tolerance; consider --pointwise"
