"""Sums and products, finite and infinite."""

import math
from dataclasses import replace
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.verify.numerics.balls import Ball, Curve, may_vanish, precision, size, widened
from elastoproof.verify.numerics.breaks import breaks
from elastoproof.verify.numerics.estimate import Undefined, Unsettled
from elastoproof.verify.numerics.integrals import mirrored, outermost
from elastoproof.verify.numerics.quadrature import FLAT
from elastoproof.verify.numerics.scope import Scope
from elastoproof.verify.numerics.waves import Splitter, Wave, far_power, gathered

MOST_TERMS = 20_000


def _index(limit: Any, scope: Scope) -> int:
    value = scope.constant(limit)
    index = value.unique_fmpz()
    if index is None or not value.rad() < 1e-9:
        raise Undefined("a limit of a sum or product is not an integer")
    return int(index)


def _terms(body: Any, n: Any, first: int, last: int, scope: Scope) -> list[Ball]:
    if last - first >= MOST_TERMS:
        raise Unsettled(f"a sum or product needs more than {MOST_TERMS:,} terms")
    scope.effort.spend(max(0, last - first + 1))
    f = scope.curve(body, n) if last >= first else None
    terms = []
    for k in range(first, last + 1):
        term = f(acb(k)) if f else None
        exact = term is not None and term.is_finite()
        terms.append(term if exact else scope.at(n, sp.Integer(k)).value(body))
    return terms


def series(expr: Any, scope: Scope) -> Ball:
    """A Sum or a Product."""
    body, n, low, high = outermost(expr)
    return _range(body, n, low, high, scope, isinstance(expr, sp.Product))


def _range(body: Any, n: Any, low: Any, high: Any, scope: Scope, product: bool) -> Ball:
    combine: Any = math.prod if product else sum
    if low == -sp.oo:
        top = sp.S.NegativeOne if high == sp.oo else high
        halves = [_range(*mirrored(body, n), -top, sp.oo, scope, product)]
        if high == sp.oo:
            halves.append(_range(body, n, sp.S.Zero, high, scope, product))
        return acb(combine(halves))
    first = _index(low, scope)
    if high != sp.oo:
        last = _index(high, scope)
        if last < first - 1:
            raise Unsettled("a sum or product runs backwards, which is read in several ways")
        return acb(combine(_terms(body, n, first, last, scope)))
    # Extrapolation sees nothing of what lies beyond its terms, such as a pole or a switch.
    marks = breaks(body, n, arb(first), None, scope, fading=False)
    marks = [mark for mark in marks if not body.has(sp.sin, sp.cos) or mark < MOST_TERMS]
    start = max(first, 0, *(int(1.25 * float(mark)) for mark in marks)) + 8
    head = acb(combine(_terms(body, n, first, start - 1, scope)))
    if product:
        return head * _tail(sp.log(body, evaluate=False), n, start, scope).exp()
    return head + _tail(body, n, start, scope)


def _tail(body: Any, n: Any, start: int, scope: Scope) -> Ball:
    direct = _while_it_shrinks(body, n, start, scope)
    if direct is not None:
        return direct
    # Levin's transformation cancels about as many digits as it gains, several times over.
    scope = scope.sharper(2 * scope.goal) if not body.has(*scope.binders) else scope
    with precision(scope.fine):
        splitter = Splitter(n, scope, 0)
        waves = _without_aliases(splitter.waves(body))
        later = max(start, math.ceil(splitter.start))
        head = sum(_terms(body, n, start, later - 1, scope), acb(0))
        return head + sum(_extrapolated(wave, later, scope) for wave in waves)


def _without_aliases(waves: list[Wave]) -> list[Wave]:
    """At whole numbers, rates that differ by 2 pi i are one rate."""
    turn = 2j * acb.pi()
    turns = ((wave.rate.imag / turn.imag + 0.5 + 2.0**-20).mid().floor() for wave in waves)
    return gathered([replace(w, rate=w.rate - k * turn) for w, k in zip(waves, turns, strict=True)])


def _while_it_shrinks(body: Any, n: Any, start: int, scope: Scope) -> Ball | None:
    """The plain sum, if blocks of twice the length shrink fast enough to end it."""
    total, masses, count = acb(0), [], 16
    while count <= MOST_TERMS / 2:
        terms = _terms(body, n, start, start + count - 1, scope)
        total += sum(terms)
        masses.append(sum((term.abs_upper() for term in terms), arb(0)).mid())
        start, count = start + count, 2 * count
        if len(masses) > 1 and masses[-1] <= max(masses) * arb(2) ** -scope.goal:
            return widened(total, masses[-1]) if _stays_small(body, n, start, scope) else None
        if len(masses) == 3 and not _ends_in_time(body, n, max(masses), scope):
            break
    return None


def _ends_in_time(body: Any, n: Any, mass: Ball, scope: Scope) -> bool:
    if body.has(*scope.binders):
        return False
    f = scope.curve(body, n)
    late = (f(acb(MOST_TERMS // 2 + k)) for k in range(3))
    return not any(abs(term) > mass * arb(2) ** -(scope.goal + 14) for term in late)


def _stays_small(body: Any, n: Any, start: int, scope: Scope) -> bool:
    """An asymptotic series shrinks at first, and then grows."""
    if body.has(*scope.binders):
        return True
    f = scope.curve(body, n)
    last = max(f(acb(start + k)).abs_upper() for k in range(4))
    return not any(abs(f(acb(start * 8**k))) > last for k in range(1, 7))


def _extrapolated(term: Curve, start: int, scope: Scope) -> Ball:
    far = acb(2**60)
    if all(may_vanish(term(acb(k))) for k in (start, start + 1, start + 2, 2**60)):
        return widened(acb(0), term(acb(start)).abs_upper() * start)
    ratio, power = term(far + 1) / term(far), far_power(term, arb(1))
    steady = abs(ratio - 1) < 1e-12
    if power is None:
        raise Unsettled("cannot tell whether a series converges")
    if power > (-1 if steady else 0) - FLAT:
        raise Undefined("a series or a product diverges")
    # The nearer the ratio is to 1, the later the terms show which way they turn.
    delay = 0 if steady or not ratio.is_finite() else int(min(4 / float(size(ratio - 1)), 1e9))
    order, best, before = scope.goal // 4, None, None
    for skipped in (delay, 2 * delay + 40, 4 * delay + 200, 8 * delay + 1500):
        if skipped > MOST_TERMS:
            break
        scope.effort.spend(skipped + order)
        terms = [term(acb(start + k)) for k in range(skipped + order + 1)]
        value = sum(terms[:skipped]) + _levin(terms[skipped:], start + skipped)
        if before is not None and value.is_finite():
            change, scale = size(value - before), max(map(size, terms)) + size(value)
            if change < 1e-10 * scale and (best is None or 100 * change < best.rad()):
                best = widened(value, 100 * change)
            if best is not None and best.rad() < scale * arb(2) ** (-scope.goal // 2):
                break
        before, order = value, order + 4
    if best is None:
        raise Unsettled("a series converges too slowly or too irregularly to be summed")
    return best


def _levin(terms: list[Ball], first: int) -> Ball:
    """Levin's u transformation of the series whose terms start at index `first`."""
    order = len(terms) - 1
    partial, above, below = acb(0), acb(0), acb(0)
    for j, term in enumerate(terms):
        partial += term
        weight = (-1) ** j * math.comb(order, j) * (first + j) ** (order - 2) / term
        above, below = above + weight * partial, below + weight
    return above / below
