"""A derivation as steps that can be printed and checked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import sympy as sp


class DerivationError(ArithmeticError):
    """A step did not give what it must."""


@dataclass(frozen=True)
class Step:
    """What was done, in words, and the equations (left, right) that came of it."""

    title: str
    equations: tuple[tuple[sp.Basic, sp.Basic], ...] = ()
    note: str = ""


@dataclass(frozen=True)
class Assumption:
    """A theorem or table integral that is used without proof.

    `residual` tests it numerically and returns the largest relative difference.
    """

    name: str
    statement: str
    residual: Callable[[], float]
    tolerance: float = 1e-12


@dataclass(frozen=True)
class Derivation:
    """`results` maps each field to its formula, in symbols named like the problem's keys."""

    title: str
    steps: tuple[Step, ...]
    assumptions: tuple[Assumption, ...]
    results: Mapping[str, sp.Expr]


def require_zero(
    residual: sp.Expr, what: str, simplify: Callable[[sp.Expr], sp.Expr] = sp.simplify
) -> sp.Expr:
    """The simplified residual, which must vanish identically."""
    reduced = simplify(residual)
    if reduced != 0:
        raise DerivationError(f"{what} does not hold: {reduced} is left")
    return reduced
