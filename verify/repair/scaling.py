"""Multiplies a term in the way a proof-reader would: through the factors that it already has."""

from decimal import Decimal
from fractions import Fraction

from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair.constants import Constant
from elastoproof.verify.repair.trees import (
    NOWHERE,
    SIGNS,
    Path,
    at,
    changed,
    factors,
    negated,
    new,
    number,
    power_of,
    put,
    shape,
    symbol,
    with_exponent,
)


def scaled(term: Node, constant: Constant) -> Node:
    if constant.ratio == 0:
        return number(0)
    if constant.ratio < 0:
        term = negated(term)
    if constant.pi:
        term = times_power(term, symbol("pi"), constant.pi)
    if constant.radicand != 1:
        term = _inserted(term, new(Kind.ROOT, number(constant.radicand)), 1)
    return _times_ratio(term, abs(constant.ratio))


def factor_with(term: Node, base: Node) -> tuple[Path, Node, int] | None:
    """The factor of `term` that is a power of `base`."""
    wanted = shape(base)
    return next((f for f in factors(term) if shape(power_of(f[1])[0]) == wanted), None)


def times_power(term: Node, base: Node, exponent: Fraction) -> Node:
    if found := factor_with(term, base):
        path, factor, side = found
        total = power_of(factor)[1] + side * exponent
        if total >= 0 or power_of(factor)[1] < 0:
            return put(term, path, with_exponent(factor, total))
        term, exponent = put(term, path, number(1)), side * total
    return _inserted(term, with_exponent(base, abs(exponent)), 1 if exponent > 0 else -1)


def absorbing(term: Node, ratio: Fraction) -> tuple[Path, Node] | None:
    """The one written number that can take the ratio, and what it becomes."""
    options = []
    for path, factor, side in factors(term):
        if factor.kind is Kind.NUMBER and factor.span[0] < factor.span[1]:
            value = Fraction(factor.value) * ratio**side
            if value.denominator == 1:
                options.append((value, path, number(value)))
            elif "." in factor.value and 10**12 % value.denominator == 0:
                digits = f"{Decimal(value.numerator) / value.denominator:f}"
                options.append((value, path, new(Kind.NUMBER, value=digits)))
    # A number that shrinks is preferred: 1/4 doubles to 1/2, not to 2/4.
    ranked = sorted(options, key=lambda o: (o[0] > Fraction(at(term, o[1]).value), *o[:2]))
    return ranked[0][1:] if ranked else None


def _times_ratio(term: Node, ratio: Fraction) -> Node:
    if ratio == 1:
        return term
    if found := absorbing(term, ratio):
        return put(term, *found)
    written: dict[int, Path] = {}
    for path, factor, side in factors(term):
        if factor.kind is Kind.NUMBER and side not in written and Fraction(factor.value):
            written[side] = path
            ratio *= Fraction(factor.value) ** side
    values = {1: ratio.numerator, -1: ratio.denominator}
    for side, path in written.items():
        if Fraction(at(term, path).value) != values[side]:
            term = put(term, path, number(values[side]))
    for side in (-1, 1):
        if side not in written and values[side] != 1:
            term = _inserted(term, number(values[side]), side)
    return term


def _inserted(term: Node, factor: Node, side: int) -> Node:
    """With a new factor above or below the line of the term's first fraction."""
    if term.kind in SIGNS:
        return changed(term, (0,), lambda body: _inserted(body, factor, side))
    parts = term.children if term.kind is Kind.PRODUCT else (term,)
    index = next((i for i, part in enumerate(parts) if part.kind is Kind.QUOTIENT), None)
    inside = () if term.kind is not Kind.PRODUCT else (index or 0,)
    if index is not None and (side < 0 or index == 0):
        return changed(term, (*inside, 0 if side > 0 else 1), lambda p: _inserted(p, factor, 1))
    first = (0,) if term.kind is Kind.PRODUCT else ()
    return changed(term, first, lambda part: _joined(part, factor, side))


def _joined(first: Node, factor: Node, side: int) -> Node:
    if side < 0:
        if first.kind in (Kind.NUMBER, Kind.SYMBOL, Kind.SUM, Kind.POWER):
            return new(Kind.QUOTIENT, first, factor)
        return new(Kind.PRODUCT, new(Kind.QUOTIENT, number(1), factor), first)
    if first.kind is Kind.PRODUCT and first.span == NOWHERE:
        return _inserted(first, factor, side)
    if first.kind is not Kind.NUMBER:
        return new(Kind.PRODUCT, factor, first)
    return factor if first.value == "1" else new(Kind.PRODUCT, first, factor)
