"""Seeded points that cover a domain: simple ones, each regime, and the edges."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from random import Random

import sympy as sp

from elastoproof.verify.latex.ranges import Range

Point = Mapping[sp.Symbol, sp.Rational]

ATTEMPTS = 120
SIMPLE, GENERIC, COINCIDENCE = "simple", "generic", "coincidence"

_SIMPLE_VALUES = tuple(
    map(Fraction, ("2", "3", "5", "1", "4", "1/2", "1/4", "1/3", "3/4", "-1", "-2"))
)


@dataclass(frozen=True)
class Sample:
    """`regime` says what the point stands for. One that is not `special` hits no singularity."""

    point: Point
    regime: str
    special: bool = False


@dataclass(frozen=True)
class Domain:
    """`pins` fix symbols. `refusal` gives a reason for each further point that is outside."""

    ranges: Mapping[sp.Symbol, Range]
    conditions: tuple[sp.Basic, ...] = ()
    pins: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)
    kinks: tuple[sp.Expr, ...] = ()
    refusal: Callable[[Point], str] | None = None

    @property
    def free(self) -> list[sp.Symbol]:
        return sorted((x for x in self.ranges if x not in self.pins), key=lambda x: x.name)

    def admit(self, values: Mapping[sp.Symbol, Fraction]) -> Point | None:
        """The point with its pinned symbols, if it lies in the domain."""
        point = {x: sp.Rational(value) for x, value in values.items()}
        for x, value in self.pins.items():
            point[x] = value.xreplace(point)
        if not all(
            v.is_Rational and Fraction(v.p, v.q) in self.ranges[x] for x, v in point.items()
        ):
            return None
        try:
            if any(condition.xreplace(point) is not sp.true for condition in self.conditions):
                return None
        except TypeError:  # a comparison of complex or undefined values
            return None
        return None if self.refusal and self.refusal(point) else point


def samples(domain: Domain, seed: int = 0, reach: tuple[float, ...] = (0.8, 1.4)) -> list[Sample]:
    """Each symbol is also taken `reach` decades below and above 1, or as near to its ends."""
    found: dict[tuple[sp.Rational, ...], Sample] = {}
    for regime, special, propose in _plans(domain, seed, reach):
        for attempt in range(ATTEMPTS if regime in (SIMPLE, GENERIC) else ATTEMPTS // 6):
            if (values := propose(attempt)) is not None and (p := domain.admit(values)) is not None:
                found.setdefault(tuple(p[x] for x in domain.free), Sample(p, regime, special))
                break
    return list(found.values())


Plan = tuple[str, bool, Callable[[int], dict[sp.Symbol, Fraction] | None]]


def _plans(domain: Domain, seed: int, reach: tuple[float, ...]) -> Iterator[Plan]:
    ranges = {x: domain.ranges[x] for x in domain.free}

    def drawn(number: int, attempt: int) -> dict[sp.Symbol, Fraction]:
        """Each symbol has its own stream, so that formulas share points and cached integrals.

        An odd point mirrors the one before it, which puts every two symbols in both orders.
        """
        spread = 0.7 if attempt < ATTEMPTS // 3 else attempt / 20
        streams = {x: Random(f"{seed} {x.name} {number // 2} {attempt}") for x in ranges}
        flip = -1 if number % 2 else 1
        return {
            x: _between(ranges[x], flip * s.uniform(-1, 1), spread, s) for x, s in streams.items()
        }

    def varied(number: int, change: Mapping[sp.Symbol, Fraction]) -> Callable[[int], dict]:
        return lambda attempt: drawn(number, attempt) | dict(change)

    def beside(kink: sp.Expr, shift: Fraction | int) -> Callable[[int], dict | None]:
        return lambda attempt: _beside(kink, shift, drawn(0, attempt))

    for number in range(3):
        yield SIMPLE, bool(ranges), partial(_simple, ranges, number)
    for number in range(8):
        yield GENERIC, False, varied(number, {})
    for x, allowed in ranges.items():
        for end, has_end in ((allowed.low, allowed.has_low), (allowed.high, allowed.has_high)):
            for number in (0, 1) if has_end else ():
                yield f"{x} = {end}", True, varied(number, {x: Fraction(end)})
        for number, decades in enumerate(reach):
            for regime, value in _extremes(allowed, decades, Random(f"{seed} {x.name} {decades}")):
                yield f"{x} is {regime}", False, varied(number % 2, {x: value})
    for kink in dict.fromkeys(domain.kinks):
        for shift in (0, Fraction(7, 97), Fraction(-7, 97)):
            yield COINCIDENCE, not shift, beside(kink, shift)
    for value in (Fraction(13, 10), Fraction(1)):
        yield COINCIDENCE, True, varied(0, {x: value for x in ranges if value in ranges[x]})


def _simple(
    ranges: Mapping[sp.Symbol, Range], number: int, attempt: int
) -> dict[sp.Symbol, Fraction]:
    """Small numbers, all different where that can be, so that nothing cancels by chance."""
    values: dict[sp.Symbol, Fraction] = {}
    number += 3 * attempt
    for x, allowed in ranges.items():
        stream = Random(f"{x.name} {number}")
        options = [value for value in _SIMPLE_VALUES if allowed.low < value < allowed.high]
        options = [value for value in options if value in allowed]
        unused = [value for value in options if value not in values.values()] or options
        if not unused:
            values[x] = _between(allowed, stream.uniform(-1, 1), 1, stream)
        else:
            values[x] = stream.choice(unused[: 1 + min(number, 1) * (2 + number // 3)])
    return values


def _rounded(value: float) -> Fraction:
    """Five digits, the last a 7: never a whole number, a half or a quarter."""
    mantissa, exponent = f"{value:.3e}".split("e")
    return Fraction(f"{mantissa}7e{exponent}")


def _between(allowed: Range, position: float, spread: float, stream: Random) -> Fraction:
    """The value at `position`, from -1 to 1, in the middle part of the range."""
    low, high = allowed.low, allowed.high
    if isinstance(low, Fraction) and isinstance(high, Fraction):
        value = low + (high - low) * _rounded(0.5 + 0.48 * position)
    elif isinstance(low, Fraction) or isinstance(high, Fraction):
        size = _rounded(3.5 * (1 + position) if allowed.integer else 10 ** (spread * position))
        value = Fraction(low + size if isinstance(low, Fraction) else high - size)
    else:
        value = _rounded(math.copysign(10 ** stream.uniform(-spread, spread), position))
    return Fraction(round(value)) if allowed.integer else value


def _extremes(allowed: Range, decades: float, stream: Random) -> Iterator[tuple[str, Fraction]]:
    if allowed.integer:
        decades = min(decades, 1.4)
    large = _rounded(10**decades * stream.uniform(0.9, 1.1))
    small = _rounded(float(min(1, allowed.high - allowed.low) / large))
    options = [
        (
            "small",
            allowed.low + small if allowed.low != -math.inf else min(allowed.high, 0) - large,
        ),
        (
            "large",
            allowed.high - small if allowed.high != math.inf else max(allowed.low, 0) + large,
        ),
        *([("near zero", small)] if allowed.low < 0 < allowed.high else []),
    ]
    for regime, value in options:
        yield regime, Fraction(round(value) if allowed.integer else value)


def _beside(
    kink: sp.Expr, shift: Fraction | int, values: dict[sp.Symbol, Fraction]
) -> dict[sp.Symbol, Fraction] | None:
    """`values` with one symbol moved to where `kink` vanishes, and then by `shift` of itself."""
    if not kink.free_symbols <= set(values):
        return None
    for x in sorted(kink.free_symbols, key=str):
        others = {y: sp.Rational(value) for y, value in values.items() if y != x}
        top = sp.numer(sp.together(kink.xreplace(others)))
        if top.is_polynomial(x) and all(p.exp.is_Integer and p.exp <= 4 for p in top.atoms(sp.Pow)):
            polynomial = sp.Poly(top, x)
            if polynomial.domain in (sp.ZZ, sp.QQ) and (roots := polynomial.ground_roots()):
                root = Fraction(str(max(roots)))
                return values | {x: root + shift * (root or 1)}
    return None
