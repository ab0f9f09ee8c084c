"""Finds the columns' names among the lines above the numbers."""

import re
from collections.abc import Sequence

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.splitting import BLANKS, COMMENT, Row, split

_UNIT = re.compile(
    r"[\[(].*[\])]|-|(?:[kMG]?(?:Pa|N)|[mc\N{MICRO SIGN}]?m|m?s|sec|in|ft|[pk]s[if]|rad|deg)"
    r"(?:[/*. ]?[mc]?[ms]\^?[23\N{SUPERSCRIPT TWO}]?)?"
)
_ONE_A_LINE = re.compile(r"\W*Column\s+(\d+)\s*:\s*(.+)", re.IGNORECASE)
# A word, then its unit in brackets, then COMSOL's "@ t=0.1, nu=0.3".
_NAME = re.compile(
    r"(?:[^\s(\[]|\([^)]*\)|\[[^\]]*\])+(?:\s+(?:\([^)]*\)|\[[^\]]*\]))*"
    r"(?:\s+@\s*(?:\d+:\s*)?(?:\S+[,;]\s+)*\S+)?"
)


def trimmed(cells: Sequence[str]) -> list[str]:
    """Stripped cells, without the blank ones at the end."""
    kept = [cell.strip() for cell in cells]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def find_names(
    path: str, above: Sequence[Row], first: Row, width: int, delimiter: str | None
) -> tuple[list[str], list[Row]]:
    """The names, and the rows that gave them. With no header the names are blank."""
    declared = {int(m[1]): m[2] for row in above if (m := _ONE_A_LINE.match(row.text))}
    if sorted(declared) == list(range(1, width + 1)):
        return [declared[number] for number in sorted(declared)], []

    plain = [row for row in above if not COMMENT.match(row.text)]
    comments = [row for row in above if COMMENT.match(row.text)]
    for rows in (plain, comments):
        found = [(row, _names(row, width, delimiter)) for row in rows[-2:]]
        if not found or not (names := found[-1][1]):
            continue
        upper = found[0][1] if len(found) == 2 else None
        if upper and all(_UNIT.fullmatch(name) for name in names if name):
            units = [f"[{unit.strip('[]()')}]" if unit else "" for unit in names]
            units += [""] * len(upper)
            return [f"{a} {b}" for a, b in zip(upper, units, strict=False)], list(rows[-2:])
        return names, [rows[-1]]
    if plain and delimiter != BLANKS and sum(map(bool, trimmed(plain[-1].cells))) > 1:
        raise InputError(
            f"{path}, line {first.line}: {width} cells, but the header on line {plain[-1].line} "
            f"has {len(trimmed(plain[-1].cells))}"
        )
    return [""] * width, []


def _names(row: Row, width: int, delimiter: str | None) -> list[str] | None:
    comment = COMMENT.match(row.text)
    text = row.text[comment.end() :] if comment else row.text
    if delimiter == BLANKS:
        readings = (
            [name.strip('"') for name in _NAME.findall(text)],
            re.split(r"\s{2,}|\t", text.strip()),
            split(text, BLANKS) if text.lstrip()[:1] in '"[(' else [],
            text.split(","),
        )
        return next((names for names in readings if len(names) == width), None)
    if delimiter is None or not comment:
        names = trimmed(row.cells)
    else:
        names = trimmed(split(text, delimiter))
        if len(names) != width:
            return _names(row, width, BLANKS)
    enough = sum(map(bool, names)) >= min(2, width) and len(row.cells) >= width
    return names + [""] * (width - len(names)) if enough or (comment and delimiter) else None
