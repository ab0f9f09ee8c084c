"""Numbers as they were typed: 0.1 is one tenth and 1/6 one sixth."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Rational

from elastoproof.problems.errors import InputError

Exact = Fraction | float  # the only floats are the two infinities

MAX_CHARACTERS = 5000
MAX_EXPONENT = 1000

_DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_INFINITY = re.compile(r"[+-]?inf(?:inity)?", re.IGNORECASE)


def exact(value: object, name: str = "value") -> Exact:
    """The number that `value` spells.

    A float means its shortest decimal. Pass `Fraction(x)` for its binary value.
    """
    if isinstance(value, bool):
        raise InputError(f"{name} must be a number, not {value}")
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_") and value._mpf_[1]:
        sign, mantissa, exponent, _ = value._mpf_
        if abs(exponent) > 100 * MAX_EXPONENT:
            raise InputError(f"{name} has an exponent beyond the limit of {MAX_EXPONENT}")
        return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent
    text = str(value).strip().replace("\N{MINUS SIGN}", "-")
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"{name} is longer than the limit of {MAX_CHARACTERS} characters")
    if _INFINITY.fullmatch(text):
        return float(text)
    top, slash, bottom = text.partition("/")
    numerator = _decimal(top, text, name)
    denominator = _decimal(bottom, text, name) if slash else 1
    if denominator == 0:
        raise InputError(f"{name} = {text[:40]} divides by zero")
    return numerator / denominator


def _decimal(part: str, whole: str, name: str) -> Fraction:
    match = _DECIMAL.fullmatch(part.strip())
    if not match:
        raise InputError(f"{name} must be a number such as 2, 0.1, 3e7 or 1/6, not {whole[:40]!r}")
    if match[1] and (len(match[1]) > 9 or abs(int(match[1])) > MAX_EXPONENT):
        raise InputError(f"{name} has an exponent beyond the limit of {MAX_EXPONENT}")
    return Fraction(Decimal(match[0]))


def spell(value: Exact | int) -> str:
    """Text that `exact` reads back as `value`: a decimal where there is one, else a fraction."""
    if isinstance(value, float):
        return repr(value)
    places = value.denominator.bit_length()
    scaled = Fraction(value) * 10**places
    if scaled.denominator != 1:
        return str(value)
    sign, digits, _ = Decimal(scaled.numerator).as_tuple()
    number = Decimal((sign, digits, -places)).normalize(Context(prec=len(digits)))
    return format(number, "f" if -7 < number.adjusted() < 16 else "e").replace("e+", "e")
