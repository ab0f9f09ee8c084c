"""Runs Hypothesis over a domain and keeps the simplest failing point."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from elastoproof.problems import InputError
from elastoproof.problems.keys import Case

SHRINKS = 300  # further points tried once one has failed, since each may cost a solver's run


@dataclass(frozen=True)
class Summary:
    """What a passed assertion covered.

    `worst` is the largest error as a fraction of its tolerance. `singular` and `undecided` count
    values left out: the exact one was infinite, or not known well enough for the tolerance.
    """

    fields: tuple[str, ...]
    points: int
    worst: float
    singular: int = 0
    undecided: int = 0


class Failure(Exception):
    """The function is wrong at a point. The message says how."""


def simplest_failure(
    check: Callable[[Case], None], cases: st.SearchStrategy[Case], examples: int, seed: int
) -> tuple[Case, Failure] | None:
    """The simplest case found at which `check` raises `Failure`. Each is checked only once."""
    if isinstance(examples, bool) or not isinstance(examples, int) or examples < 1:
        raise InputError(f"examples must be a whole number from 1, not {examples!r}")
    seen: dict[str, Failure | None] = {}
    failures: list[tuple[Case, Failure]] = []
    errors: list[InputError] = []
    shrinks = 0

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @hypothesis.given(cases)
    def search(case: Case) -> None:
        nonlocal shrinks
        label = repr(case)
        if label not in seen and shrinks < SHRINKS and not errors:
            shrinks += bool(failures)
            try:
                check(dict(case))
                seen[label] = None
            except Failure as failure:
                seen[label] = failure
            except InputError as error:
                errors.append(error)
        if found := seen.get(label):
            failures.append((case, found))
            raise Failure

    try:
        with suppress(Failure):
            search()
    except Unsatisfiable:
        raise InputError("nothing was compared: no valid point lies in the domain") from None
    if errors and not failures:
        raise errors[0]
    return failures[-1] if failures else None


def spell_case(case: Case) -> str:
    """The keys as Python keywords, which give back the same doubles."""
    return ", ".join(f"{name}={value!r}"[:200] for name, value in case.items())


def check_tolerance(name: str, value: float) -> float:
    try:
        valid = 0 <= value < float("inf")
    except TypeError:
        valid = False
    if not valid:
        raise InputError(f"{name} must be a finite number from 0, not {value!r}")
    return float(value)
