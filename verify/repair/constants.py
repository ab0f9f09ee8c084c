"""Recognises a number as a fraction, times a power of pi or a square root."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from elastoproof.verify.numerics.balls import Ball

HALF = Fraction(1, 2)
PI_POWERS = (*map(Fraction, (0, 1, -1, 2, -2)), HALF, -HALF)
TOLERANCE = 1e-12
LARGEST = 10**8  # numerator times denominator: beyond it, any number is near some fraction


@dataclass(frozen=True)
class Constant:
    ratio: Fraction
    pi: Fraction = Fraction(0)  # the exponent
    radicand: int = 1

    def __str__(self) -> str:
        above = [str(abs(self.ratio.numerator)), f"sqrt({self.radicand})"]
        below = [str(self.ratio.denominator)]
        if self.pi:
            word = {1: "pi", 2: "pi^2", HALF: "sqrt(pi)"}[abs(self.pi)]
            (above if self.pi > 0 else below).append(word)
        above, below = ([w for w in words if w not in ("1", "sqrt(1)")] for words in (above, below))
        text = ("-" if self.ratio < 0 else "") + (" ".join(above) or "1")
        if not below:
            return text
        return f"{text}/{below[0]}" if len(below) == 1 else f"{text}/({' '.join(below)})"

    @property
    def oddity(self) -> float:
        """How unlikely it is as a slip: about 0 for a sign or a 2, and 1 for 37/113."""
        height = abs(self.ratio.numerator) * self.ratio.denominator
        return (math.log10(height or 1) + (self.pi != 0) + (self.radicand != 1)) / 4


ONE = Constant(Fraction(1))


def recognise(ball: Ball) -> Constant | None:
    if not ball.is_finite() or not ball.rad() < TOLERANCE * max(1, abs(ball.mid())):
        return None
    value = complex(ball.mid())
    if abs(value) < TOLERANCE:
        return Constant(Fraction(0))
    if not abs(value.imag) < TOLERANCE * abs(value) or not abs(value) < LARGEST:
        return None
    found = []
    for radicand, pi in product((1, 2, 3), PI_POWERS):
        rest = value.real / math.sqrt(radicand) / math.pi ** float(pi)
        ratio = Fraction(rest).limit_denominator(20_000)
        height = abs(ratio.numerator) * ratio.denominator
        if abs(ratio - rest) < TOLERANCE * abs(rest) and height <= LARGEST:
            found.append(Constant(ratio, pi, radicand))
            if height < 1000:
                break
    return min(found, key=lambda constant: constant.oddity, default=None)
