"""The sides of a statement, compared at one point."""

from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import Any

import sympy as sp
from mpmath import mp, mpf

from elastoproof.problems.exact import exact
from elastoproof.verify.claims.sampling import SIMPLE, Point, Sample
from elastoproof.verify.claims.statement import Statement
from elastoproof.verify.claims.target import FIELD
from elastoproof.verify.clock import time_limit
from elastoproof.verify.numerics import Estimate, Undefined, Unsettled, evaluate

DIGITS = 20
SECONDS = 10  # for one point
MIN_DIGITS = 12  # that must agree
MARGIN = 1000  # times the error, for a difference to count


class State(Enum):
    AGREES = auto()
    DIFFERS = auto()
    FAINT = auto()  # no difference shows, but the values are too small to give enough digits
    ONE_SIDED = auto()  # one side has a value and another has none
    SINGULAR = auto()
    UNSETTLED = auto()


@dataclass(frozen=True)
class Comparison:
    """`left` and `right` are the values of side number `side` and the next, or None."""

    sample: Sample
    state: State
    digits: int = 0
    side: int = 0
    left: Any = None
    right: Any = None
    reason: str = ""

    @property
    def vanishes(self) -> bool:
        return self.state is State.AGREES and self.left == self.right == 0


def compare(statement: Statement, sample: Sample, digits: int = DIGITS) -> Comparison:
    with time_limit(SECONDS), mp.workdps(2 * digits + 30):
        try:
            found = _compare(statement, sample, digits)
            if found.vanishes and sample.regime == SIMPLE:
                found = _closer_look(statement, found, 3 * digits)
            return found
        except Unsettled as error:
            return Comparison(sample, State.UNSETTLED, reason=str(error))
    return Comparison(sample, State.UNSETTLED, reason=f"one point took over {SECONDS} s")


def _closer_look(statement: Statement, found: Comparison, digits: int) -> Comparison:
    """A value that is merely tiny looks like zero, until there are more digits."""
    with time_limit(SECONDS / 4), mp.workdps(2 * digits), suppress(Unsettled):
        if (closer := _compare(statement, found.sample, digits)).state is State.DIFFERS:
            return closer
    return found


def reproduces(statement: Statement, found: Comparison, digits: int = DIGITS) -> bool:
    """Whether a difference stays the same when it is computed again with more digits."""
    again = compare(statement, found.sample, digits + 10)
    if (again.state, again.side) != (found.state, found.side):
        return False
    if found.state is State.ONE_SIDED:
        return True
    with mp.workdps(2 * digits + 30):
        gap = found.left - found.right
        return bool(abs(again.left - again.right - gap) < abs(gap) / 100)


def _compare(statement: Statement, sample: Sample, digits: int) -> Comparison:
    values: list[Estimate | None] = []
    reason = ""
    for index in range(len(statement.sides)):
        try:
            values.append(side_value(statement, index, sample.point, digits))
        except Undefined as error:
            values.append(None)
            reason = str(error)
    if all(value is None for value in values):
        return Comparison(sample, State.SINGULAR, reason=reason)
    results = []
    for index, (left, right) in enumerate(pairwise(values)):
        if left is not None and right is not None:
            state, agreeing = _weigh(left, right, digits)
            shown = (x.value if abs(x.value) > x.error else mpf(0) for x in (left, right))
            results.append(Comparison(sample, state, agreeing, index, *shown))
        elif left is not None or right is not None:
            one, other = (None if side is None else side.value for side in (left, right))
            results.append(Comparison(sample, State.ONE_SIDED, 0, index, one, other, reason))
    order = [State.DIFFERS, State.ONE_SIDED, State.UNSETTLED, State.FAINT, State.AGREES]
    return min(results, key=lambda result: (order.index(result.state), result.digits))


def side_value(statement: Statement, index: int, point: Point, digits: int) -> Estimate:
    """Raises Undefined or Unsettled where there is no value to give."""
    side = statement.sides[index]
    if statement.target is None or not side.has(FIELD):
        return evaluate(side, point, digits)
    field = statement.target.value(point, digits)
    if field.singular:
        raise Undefined(field.note)
    if side == FIELD:
        return Estimate(field.value, mpf(field.error))
    if not mp.isfinite(field.error):
        raise Unsettled(field.note)
    at, moved = (
        evaluate(side, {**point, FIELD: sp.Rational(exact(value))}, digits)
        for value in (field.value, field.value + field.error)
    )
    return Estimate(at.value, at.error + moved.error + abs(at.value - moved.value))


def _weigh(left: Estimate, right: Estimate, digits: int) -> tuple[State, int]:
    size = max(abs(left.value), abs(right.value))
    error = left.error + right.error + size * mpf(10) ** -digits
    gap = abs(left.value - right.value)
    # Where both sides vanish, digits are counted after the point.
    scale = size if size > 10 * error else 1
    agreeing = int(min(digits, max(0, -mp.log10((gap + error) / scale)))) if error else digits
    if gap > MARGIN * error:
        return State.DIFFERS, agreeing
    if gap > 10 * error:
        return State.UNSETTLED, agreeing
    lost = scale != size and any(abs(side.value) > 10 * side.error for side in (left, right))
    if agreeing >= MIN_DIGITS and not lost:
        return State.AGREES, agreeing
    return (State.FAINT if error < mpf(10) ** -MIN_DIGITS else State.UNSETTLED), agreeing
