"""A value as it is printed: only the digits that hold."""

from collections.abc import Sequence
from typing import NamedTuple


class Cell(NamedTuple):
    """`text` has `digits` significant digits that hold. It is None for a singular value."""

    text: str | None
    digits: int
    note: str = ""


Cells = Sequence[Cell]


def singular(reason: str) -> Cell:
    return Cell(None, 0, f"singular: {reason}")


def near_zero(power: int | None, note: str = "") -> Cell:
    """A value with no digit known, which is at most 10^power in size."""
    known = "no digit holds" if power is None else f"zero within 1e{power}"
    return Cell("" if power is None else "0", 0, join_notes(known, note))


def join_notes(*notes: str) -> str:
    return "; ".join(filter(None, notes))


def numeral(mantissa: str, exponent: int) -> str:
    """The text of mantissa x 10^exponent, for a mantissa like "-1.250". No digit is added."""
    sign = "-" * mantissa.startswith("-")
    digits = mantissa.lstrip("-").replace(".", "")
    if not -4 <= exponent < len(digits):
        return f"{mantissa}e{exponent:+03d}"
    if exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
    return f"{sign}{digits[: exponent + 1]}.{digits[exponent + 1 :]}".rstrip(".")


def fewest_digits(cells: Cells) -> int:
    """How many digits hold in every cell that has a finite value."""
    return min((cell.digits for cell in cells if cell.text is not None), default=0)


def gathered_note(names: Sequence[str], cells: Cells) -> str:
    """The cells' notes in one line, each after the names that it concerns unless that is all."""
    concerned: dict[str, list[str]] = {}
    for name, cell in zip(names, cells, strict=True):
        if cell.note:
            concerned.setdefault(cell.note, []).append(name)
    return "; ".join(
        note if len(some) == len(names) else f"{', '.join(some)}: {note}"
        for note, some in concerned.items()
    )
