"""Ranges of exact numbers."""

from collections.abc import Sequence
from decimal import Context
from fractions import Fraction
from typing import Any

from elastoproof.problems import InputError
from elastoproof.problems.exact import exact

MAX_ROWS = 10_000_000
LOG_DIGITS = 12


class Span(Sequence[Fraction]):
    """`count` equally spaced numbers from `start` to `stop`, both included.

    With `log` their ratios are equal, and the inner ones are rounded to 12 digits.
    """

    def __init__(self, start: object, stop: object, count: object, log: bool = False) -> None:
        first, last = exact(start, "a range's start"), exact(stop, "a range's end")
        size = exact(count, "a range's count")
        if isinstance(first, float) or isinstance(last, float):
            raise InputError("a range must have finite ends")
        if size > MAX_ROWS:
            raise InputError(f"a range has more values than the limit of {MAX_ROWS:,} rows")
        if size < 1 or size % 1 or (size == 1 and first != last):
            raise InputError(
                "a range is start:stop:count, and its count is a whole number, 2 or more"
            )
        if log and first * last <= 0:
            raise InputError("a logarithmic range cannot reach or cross zero")
        self.start, self.stop, self.size, self.log = first, last, int(size), log

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: Any) -> Any:
        step = range(self.size)[index]
        if isinstance(step, range):
            return [self[each] for each in step]
        if step in (0, self.size - 1):
            return self.stop if step else self.start
        if not self.log:
            return self.start + (self.stop - self.start) * Fraction(step, self.size - 1)
        wide = Context(prec=3 * LOG_DIGITS)
        start, ratio = (wide.divide(*x.as_integer_ratio()) for x in (self[0], self[-1] / self[0]))
        growth = wide.power(ratio, wide.divide(step, self.size - 1))
        return Fraction(Context(prec=LOG_DIGITS).multiply(start, growth))

    def __repr__(self) -> str:
        return f"Span('{self.start}', '{self.stop}', {self.size}, log={self.log})"
