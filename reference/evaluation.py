"""One call for the reference values of every problem."""

import threading
from collections.abc import Iterable
from importlib import import_module
from typing import Any

from mpmath import mp

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.errors import unknown
from elastoproof.reference.precision import GUARD
from elastoproof.reference.value import MAX_DIGITS, Route, Value

# mpmath keeps one precision for the whole process, so threads must take turns.
PRECISION_LOCK = threading.RLock()


def routes(problem: str) -> tuple[Route, ...]:
    """The independent ways to compute `problem`. The first is the default."""
    return import_module(f"{__package__}.{get_problem(problem).module}").ROUTES


def evaluate(
    problem: str,
    /,
    *,
    fields: str | Iterable[str] | None = None,
    digits: int = 20,
    route: str | None = None,
    **keys: Any,
) -> dict[str, Value]:
    """The fields of `problem` at one point, each to `digits` digits or with the fewer that hold."""
    declared = get_problem(problem)
    wanted = declared.select(fields)
    if not isinstance(digits, int) or not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits}")
    case = declared.bind(keys, wanted)
    by_name = {each.name: each for each in routes(problem)}
    if route is not None and route not in by_name:
        raise unknown(f"{problem} route", route, by_name)
    chosen = by_name[route] if route else routes(problem)[0]
    with PRECISION_LOCK, mp.workdps(digits + GUARD):
        values = chosen.compute(case, wanted, digits)
    return {name: values[name] for name in wanted}
