"""What an evaluation returns, and the two ways in which it can fail."""

from dataclasses import dataclass

from mpmath import mpc, mpf


@dataclass(frozen=True)
class Estimate:
    """A value, real wherever it can be, and its absolute error."""

    value: mpf | mpc
    error: mpf


class Undefined(ArithmeticError):
    """The expression has no finite value at this point."""


class Unsettled(ArithmeticError):
    """The evaluation could not tell the value, or whether there is one."""
