"""Asserts that a function obeys one of a problem's laws or limits."""

from collections.abc import Callable, Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.errors import unknown
from elastoproof.problems.keys import Case, Choice
from elastoproof.verify.properties.model import Property
from elastoproof.verify.strategies import cases_within
from elastoproof.verify.testing.search import (
    Failure,
    Summary,
    check_tolerance,
    simplest_failure,
    spell_case,
)
from elastoproof.verify.testing.subject import Subject


def properties(
    problem: str, /, *, fields: str | Iterable[str] | None = None, **choices: str
) -> tuple[Property, ...]:
    """The problem's properties: those that need only `fields` and apply to `choices`, if given."""
    declared = get_problem(problem)
    available = set(declared.select(fields))
    for name, option in choices.items():
        if not isinstance(declared.key(name), Choice):
            raise InputError(f"properties are listed by choices, and {name} is none")
        declared.key(name).read(option)
    module = f"elastoproof.verify.properties.{declared.module}"
    return tuple(
        each
        for each in (import_module(module).PROPERTIES if find_spec(module) else ())
        if available.issuperset(each.fields)
        and all(_admits(each.domain.get(name), option) for name, option in choices.items())
    )


def _admits(limit: Any, option: str) -> bool:
    if isinstance(limit, str):
        return option == limit
    return option in limit if isinstance(limit, list | tuple) else True


def assert_property(
    function: Callable[..., Any],
    problem: str,
    name: str | Property,
    /,
    *,
    fields: str | Iterable[str] | None = None,
    tolerance: float | None = None,
    examples: int | None = None,
    seed: int = 0,
    **domain: Any,
) -> Summary:
    """Search for keys at which `function` breaks a property, and fail with the simplest.

    The function, `fields` and `domain` are as for `assert_matches`. The property calls the
    function at points of its own around each case. Its default tolerance suits an exact solution
    in double precision.
    """
    __tracebackhide__ = True
    declared = get_problem(problem)
    known = {each.name: each for each in properties(problem)}
    if not isinstance(name, Property) and name not in known:
        raise unknown(f"{problem} property", name, known)
    law = name if isinstance(name, Property) else known[name]
    allowed = law.tolerance if tolerance is None else check_tolerance("tolerance", tolerance)
    subject = Subject(function, declared, domain, fields, law.fields)
    for key, option in subject.built_in.items():
        if isinstance(declared.key(key), Choice) and not _admits(law.domain.get(key), option):
            raise InputError(f"{law.name} does not apply to {key}={option}")
    defects: list[float] = []

    def check(case: Case) -> None:
        defect = abs(float(law.defect(subject, case)))
        if not defect <= allowed:
            raise Failure(f"  the relative defect is {defect:.3g}, allowed {allowed:.3g}")
        defects.append(defect)

    strategy = cases_within(declared, [subject.domain, law.domain])
    if found := simplest_failure(
        check, strategy, law.examples if examples is None else examples, seed
    ):
        case, failure = found
        raise AssertionError(
            f"The function breaks the {problem} property {law.name!r} at\n  {spell_case(case)}\n"
            f"{failure}\n{law.statement}{subject.hint(case)}"
        ) from failure.__cause__
    return Summary(law.fields, len(defects), max(defects) / allowed if allowed else 0.0)
