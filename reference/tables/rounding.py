"""Reference values, correctly rounded."""

from decimal import Context, Decimal
from typing import Any

from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.evaluation import PRECISION_LOCK, evaluate
from elastoproof.reference.tables.cells import Cell, join_notes, near_zero, numeral, singular
from elastoproof.reference.value import MAX_DIGITS, Value

SPARE = (2, 10)  # digits computed beyond those printed: at first, and beside a rounding boundary
WIDE = 30
SHORT = "fewer digits hold"  # how a route begins a note that says why


def rounded_fields(
    problem: str, case: Case, fields: tuple[str, ...], digits: int, route: str | None = None
) -> list[Cell]:
    """The fields at one point, each rounded to `digits` digits or to the fewer that hold."""
    values: dict[str, Value] = {}
    pending = fields
    with PRECISION_LOCK, mp.workdps(digits + WIDE):
        for spare in SPARE:
            asked = min(digits + spare, MAX_DIGITS)
            found = evaluate(problem, fields=pending, digits=asked, route=route, **case)
            for name, value in found.items():
                if name not in values or value.digits > values[name].digits:
                    values[name] = value
            pending = tuple(
                name
                for name, value in found.items()
                if value.digits >= asked and _could_round_either_way(value, digits)
            )
            if not pending:
                break
        return [_cell(values[name], digits) for name in fields]


def _cell(value: Value, asked: int) -> Cell:
    if value.singular:
        return singular(value.note)
    digits = min(asked, value.digits)
    if not digits:
        size = abs(value.value) + value.error
        return near_zero(int(mp.ceil(mp.log10(size))) if mp.isfinite(size) else None, value.note)
    if not value.value:
        return Cell("0", digits, value.note)
    # A value that is halfway in every digit that holds is taken as a tie, and goes to even.
    trusted = value.digits if _could_round_either_way(value, digits) else digits + WIDE
    text = _round(value.value, min(trusted, digits + WIDE), digits)
    shortfall = f"only {digits} of {asked} digits hold" if digits < asked else ""
    if value.note.startswith(SHORT):
        # The route may have fallen short of the spare digits alone, which nobody asked for.
        return Cell(text, digits, shortfall and shortfall + value.note.removeprefix(SHORT))
    return Cell(text, digits, join_notes(shortfall, value.note))


def _could_round_either_way(value: Value, digits: int) -> bool:
    if not value.error:
        return False
    low, high = value.value - value.error, value.value + value.error
    return _round(low, digits + WIDE, digits) != _round(high, digits + WIDE, digits)


def _round(number: Any, *lengths: int) -> str:
    """`number` rounded to each count of digits in turn. Its exponent may be beyond a Decimal's."""
    text = mp.nstr(mp.convert(number), lengths[-1] + WIDE, min_fixed=0, max_fixed=0)
    mantissa, _, exponent = text.partition("e")
    decimal = Decimal(mantissa)
    for length in lengths:
        decimal = Context(prec=length).plus(decimal)
    mantissa, _, carry = f"{decimal:.{lengths[-1] - 1}e}".partition("e")
    return numeral(mantissa, int(exponent or 0) + int(carry))
