"""Words for the part of a domain where a failed formula still agrees."""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import sympy as sp

from elastoproof.verify.claims.sampling import Point

_SIGNS = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "=": operator.eq,
}


def region(agreeing: Sequence[Point], differing: Sequence[Point]) -> str:
    """A condition that all the agreeing points meet and no other, or "" if none is plain."""
    symbols = sorted(differing[0], key=str)
    if len(agreeing) < 2:
        return ""
    for words, test in _conditions(symbols):
        if all(map(test, agreeing)) and not any(map(test, differing)):
            return words
    for x in symbols if len(agreeing) > 3 else ():
        good, bad = (sorted(float(p[x]) for p in points) for points in (agreeing, differing))
        if good[-1] < bad[0]:
            return f"{x} is at most {good[-1]:.5g} (it differs from {bad[0]:.5g} on)"
        if good[0] > bad[-1]:
            return f"{x} is at least {good[0]:.5g} (it differs up to {bad[-1]:.5g})"
    return ""


def _conditions(symbols: list[sp.Symbol]) -> Iterator[tuple[str, Callable[[Point], bool]]]:
    def relation(x: sp.Symbol, sign: str, y: sp.Expr) -> tuple[str, Callable[[Point], bool]]:
        return f"{x} {sign} {y}", lambda p: bool(_SIGNS[sign](p[x], p.get(y, y)))

    def whole(x: sp.Symbol) -> tuple[str, Callable[[Point], bool]]:
        return f"{x} is a whole number", lambda p: p[x].is_Integer

    numbers = (sp.S.Zero, sp.S.One, sp.S.Half)
    pairs = [*combinations(symbols, 2), *((x, number) for number in numbers for x in symbols)]
    yield from (relation(x, sign, y) for x, y in pairs for sign in _SIGNS)
    yield from map(whole, symbols)
