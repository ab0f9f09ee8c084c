"""Numbers as programs and spreadsheets spell them."""

import math
import re
from collections.abc import Sequence

import numpy as np

from elastoproof.solvers.solution import Array

_TYPOGRAPHY = str.maketrans(
    {
        **dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{FULLWIDTH HYPHEN-MINUS}", "-"),
        **dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " "),
        "\N{RIGHT SINGLE QUOTATION MARK}": "'",
        "\N{FULLWIDTH FULL STOP}": ".",
        "\N{ZERO WIDTH SPACE}": "",
        "\N{ZERO WIDTH NO-BREAK SPACE}": "",
        **{chr(0xFF10 + digit): str(digit) for digit in range(10)},
    }
)


def _grammar(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{groups} ']\d{{3}})+|\d+|(?=[{mark}]\d)"
    # Fortran drops the letter of a three-digit exponent: 0.1234-100.
    exponent = r"[eEdDqQ]([+-]?\d+)|(?<=\d{3})([+-]\d{3})"
    return re.compile(rf"([+-]?)({whole})(?:[{mark}](\d*))?(?:{exponent})?", re.ASCII)


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_FRACTION = re.compile(r"[+-]?(?:0|[1-9]\d{0,299})/[1-9]\d{0,299}", re.ASCII)
_INFINITE = re.compile(r"([+-]?)(?:inf(?:inity)?|1[.,]#INF\d*|\N{INFINITY})", re.IGNORECASE)
_NOT_A_NUMBER = re.compile(
    r"[+-]?(?:nan(?:\(\w*\)|q)?|1[.,]#(?:IND|QNAN|SNAN)\d*)|\*{3,}|N/?A|null|None"
    r"|#(?:N/A|NUM!|DIV/0!|VALUE!|REF!)",
    re.IGNORECASE,
)
PLAIN = re.compile(r"\s*[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][+-]?\d+)?\s*", re.ASCII)


def respell(cell: str, decimal: str) -> str | None:
    """The cell as Python spells numbers, or as a fraction; None if it is no number."""
    text = (cell if cell.isascii() else cell.translate(_TYPOGRAPHY)).strip()
    if match := _GRAMMARS[decimal].fullmatch(text):
        sign, whole, fraction, exponent, bare_exponent = match.groups()
        if bare_exponent and fraction is None:
            return None
        digits = "".join(filter(str.isdigit, whole))
        return f"{sign}{digits or 0}.{fraction or 0}e{exponent or bare_exponent or 0}"
    if match := _INFINITE.fullmatch(text):
        return f"{match[1]}inf"
    if _NOT_A_NUMBER.fullmatch(text):
        return "nan"
    return text if _FRACTION.fullmatch(text) else None


def is_number(cell: str) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return bool(PLAIN.fullmatch(cell) or respell(cell, "point") or respell(cell, "comma"))


def to_float(spelled: str) -> float:
    top, slash, bottom = spelled.partition("/")
    return int(top) / int(bottom) if slash else float(spelled)


def quickly(cells: Sequence[str], decimal: str) -> Array | None:
    """The cells as numbers if all are plainly spelled, which is nearly always."""
    joined = "\0".join(cells)
    if "_" in joined or (decimal == "comma" and "." in joined):
        return None
    if decimal == "comma" or "D" in joined or "d" in joined:
        joined = joined.replace(",", ".") if decimal == "comma" else joined
        cells = joined.replace("D", "e").replace("d", "e").split("\0")
    try:
        return np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        return None


def meant_mark(cell: str) -> str | None:
    """The decimal mark that a cell proves; "either" for 1,234 or 1.234; None if it has none."""
    if "," not in cell and "." not in cell:
        return None
    point, comma = respell(cell, "point"), respell(cell, "comma")
    if point and comma:
        return "either" if math.isfinite(to_float(point)) else None
    return "point" if point else "comma" if comma else None
