"""Raises the working precision until the digits hold."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from mpmath import mp, mpf

from elastoproof.reference.value import Value

GUARD = 10
ROUNDS = 6


def settle(
    formula: Callable[[], Mapping[str, Any]],
    fields: Iterable[str],
    digits: int,
    lost: int = 0,
    rounds: int = ROUNDS,
) -> dict[str, Value]:
    """Evaluate `formula` at rising precision until two results agree to `digits` in each field.

    The formula returns a `Value` for a field that is singular or exactly known, and the int 0
    for one that vanishes by symmetry. A computed zero may be total cancellation, so it is never
    taken as exact. `lost` is the number of digits that the caller expects to cancel: it must
    cover any term so small that two precisions would both drop it.
    """
    fields = tuple(fields)
    precision, step = digits + GUARD + lost, GUARD
    with mp.workdps(precision):
        before = formula()
    for _ in range(rounds):
        precision += step
        with mp.workdps(precision):
            after = formula()
            values = {name: _compare(before[name], after[name], step) for name in fields}
        if all(
            isinstance(after[name], Value) or value.digits > digits
            for name, value in values.items()
        ):
            break
        before, step = after, max(3 * step, digits // 2)
    return values


def _compare(before: Any, after: Any, step: int) -> Value:
    if isinstance(after, Value):
        return after
    if isinstance(after, int):
        return Value(mpf(after))
    if not (mp.isfinite(before) and mp.isfinite(after)):
        return Value(mpf(0), mp.inf, "the evaluation did not settle")
    rounding = (abs(after) or 1) * mpf(10) ** (step - mp.dps)
    return Value(after, abs(after - before) + rounding)
