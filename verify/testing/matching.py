"""Asserts that a function gives a problem's exact values."""

import math
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from elastoproof import reference, solvers
from elastoproof.problems import InputError, Problem, get_problem
from elastoproof.problems.errors import unknown
from elastoproof.problems.keys import Case
from elastoproof.verify.strategies import cases_within
from elastoproof.verify.testing.search import (
    Failure,
    Summary,
    check_tolerance,
    simplest_failure,
    spell_case,
)
from elastoproof.verify.testing.subject import Subject

PerField = float | Mapping[str, float]
Exact = dict[str, tuple[float, float]]  # field -> value (NaN if singular) and its error


def assert_matches(
    function: Callable[..., Any],
    problem: str,
    /,
    *,
    fields: str | Iterable[str] | None = None,
    rtol: float = 1e-9,
    atol: PerField | Callable[[Case], PerField] = 0.0,
    pointwise: bool = False,
    against: str = "reference",
    examples: int = 100,
    seed: int = 0,
    **domain: Any,
) -> Summary:
    """Search the domain for a point where `function` is wrong, and fail with the simplest.

    The function names the keys that it takes, and returns a mapping from field to value, or bare
    values in the order of `fields`. `domain` narrows the keys, as in `cases`.

    A value may be off by `atol + rtol * scale`. The scale is the largest exact field of its kind
    (displacement, stress) at the point, or the field itself if `pointwise`. `atol` is a number,
    one for each field, or a function of the keys that gives either. `against="solver"` takes the
    exact values from the double-precision solver, which is faster than the reference.
    """
    __tracebackhide__ = True
    declared = get_problem(problem)
    if against not in _SOURCES:
        raise unknown("source of exact values", against, _SOURCES)
    subject = Subject(function, declared, domain, fields)
    comparison = _Comparison(subject, against, check_tolerance("rtol", rtol), atol, pointwise)
    strategy = cases_within(declared, [subject.domain])
    if found := simplest_failure(comparison.check, strategy, examples, seed):
        case, failure = found
        raise AssertionError(
            f"The function does not match {problem} at\n  {spell_case(case)}\n"
            f"{failure}{subject.hint(case)}"
        ) from failure.__cause__
    return comparison.summary()


@dataclass
class _Comparison:
    subject: Subject
    against: str
    rtol: float
    atol: PerField | Callable[[Case], PerField]
    pointwise: bool
    compared: Counter[str] = field(default_factory=Counter)
    left_out: Counter[str] = field(default_factory=Counter)
    points: int = 0
    worst: float = 0.0

    def check(self, case: Case) -> None:
        problem = self.subject.problem
        try:
            values = {name: float(value) for name, value in self.subject(**case).items()}
        except Failure:
            exact = self._exact(case, problem.select(self.subject.wanted))
            if not any(math.isnan(value) for value, _ in exact.values()):
                raise
            self.left_out["singular"] += 1
            return
        exact = self._exact(case, tuple(values))
        before = self.compared.total()
        faults = [self._fault(name, value, exact, case) for name, value in values.items()]
        self.points += self.compared.total() > before
        if any(faults):
            raise Failure("\n".join(filter(None, faults)))

    def _exact(self, case: Case, names: tuple[str, ...]) -> Exact:
        needed = tuple(dict.fromkeys(other for name in names for other in self._kin(name)))
        digits = min(17, 3 - math.floor(math.log10(min(self.rtol or 1e-14, 1e-3))))
        return _SOURCES[self.against](self.subject.problem, case, needed, digits)

    def _kin(self, name: str) -> list[str]:
        """The fields that set the scale of this one."""
        groups = {each.name: each.group for each in self.subject.problem.fields}
        return [name] if self.pointwise else [n for n in groups if groups[n] == groups[name]]

    def _fault(self, name: str, value: float, exact: Exact, case: Case) -> str:
        right, error = exact[name]
        self.compared[name] += 0
        if math.isnan(right):
            self.left_out["singular"] += 1
            return ""
        scale = max(abs(exact[n][0]) for n in self._kin(name) if not math.isnan(exact[n][0]))
        allowed = self._absolute(name, case) + self.rtol * scale
        off = abs(value - right)
        if not (math.isfinite(value) and off <= allowed + error):
            margin = f"off by {off:.2g}, allowed {allowed:.2g}"
            return f"  {name}: got {value!r}, exact {right!r} ({margin})"
        if error <= allowed:
            self.compared[name] += 1
            self.worst = max(self.worst, off / allowed if allowed else 0.0)
        elif scale > error or error > _NEGLIGIBLE:
            self.left_out["undecided"] += 1
        return ""

    def _absolute(self, name: str, case: Case) -> float:
        atol = self.atol(case) if callable(self.atol) else self.atol
        if isinstance(atol, Mapping):
            self.subject.problem.select(list(atol) or None)
            atol = atol.get(name, 0.0)
        return check_tolerance("atol", atol)

    def summary(self) -> Summary:
        singular, undecided = self.left_out["singular"], self.left_out["undecided"]
        unsure = (
            f"the {self.against} is not accurate enough for the tolerance at {undecided} values"
        )
        missed = [name for name, count in self.compared.items() if not count]
        if missed or not self.compared:
            cause = unsure if undecided else "every point of the domain is singular"
            raise InputError(
                f"nothing was compared for {', '.join(missed) or 'any field'}: {cause}"
            )
        if undecided:
            warnings.warn(f"{unsure}, which were left out", stacklevel=3)
        return Summary(tuple(self.compared), self.points, self.worst, singular, undecided)


def _from_reference(problem: Problem, case: Case, fields: tuple[str, ...], digits: int) -> Exact:
    # The function saw doubles, so the reference must take their binary values.
    keys: dict[str, Any] = {
        name: Fraction(x) if isinstance(x, float) and math.isfinite(x) else x
        for name, x in case.items()
    }
    values = reference.evaluate(problem.name, fields=fields, digits=digits, **keys)
    return {name: (float(value), float(value.error)) for name, value in values.items()}


def _from_solver(problem: Problem, case: Case, fields: tuple[str, ...], digits: int) -> Exact:
    solution = solvers.solve(problem.name, fields=fields, errors=True, **case)
    return {name: (float(solution[name]), float(solution.errors[name])) for name in fields}


_SOURCES = {"reference": _from_reference, "solver": _from_solver}
_NEGLIGIBLE = 1e-30  # the error of a value that the reference computes as zero
