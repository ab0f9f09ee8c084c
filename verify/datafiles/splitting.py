"""Text into lines, and lines into cells.

csv.Sniffer is misled by titles and decimal commas, so the delimiter is chosen here.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.spelling import is_number

BLANKS = " "
DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", BLANKS: "blanks"}
MAX_LINE = 10_000_000

COMMENT = re.compile(r"\s*(?:#(?!N/A|NUM!|DIV/0!|VALUE!|REF!)|%|//|!)[#%!]*")
_QUOTED_OR_BARE = re.compile(r'"([^"]*)"|(\S+)')
_LINES_IN_A_CELL = 20


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str = ""


def numbered_lines(text: str, skip: int = 0) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, without ever holding them all."""
    start = number = 0
    while start < len(text):
        end = text.find("\n", start + (1 << 20))
        end = len(text) if end < 0 else end
        for line in text[start:end].split("\n"):
            number += 1
            if number > skip and line and not line.isspace():
                yield number, line
        start = end + 1


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a line. The last ends in a newline if its quote is still open."""
    if delimiter == BLANKS:
        if '"' not in line:
            return line.split()
        return [quoted or bare for quoted, bare in _QUOTED_OR_BARE.findall(line)]
    if delimiter == "|":
        line = line.strip().removeprefix("|").removesuffix("|")
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:  # a cell longer than the module's limit
        return [line]


def rows(path: str, lines: Iterator[tuple[int, str]], delimiter: str) -> Iterator[Row]:
    for number, line in lines:
        if len(line) > MAX_LINE:
            raise InputError(f"{path}, line {number}: over the limit of {MAX_LINE:,} characters")
        cells = split(line, delimiter)
        while cells and cells[-1].endswith("\n") and not COMMENT.match(line):
            _, more = next(lines, (0, None))
            # An unclosed quote must not swallow the rows below it.
            if more is None or line.count("\n") > _LINES_IN_A_CELL or _is_row(more, delimiter):
                raise InputError(f"{path}, line {number}: a quote is not closed")
            line += "\n" + more
            cells = split(line, delimiter)
        yield Row(number, cells, line)


def _is_row(line: str, delimiter: str) -> bool:
    return any(is_number(cell.strip('" ')) for cell in line.split('"')[0].split(delimiter))


def usual_width(table: Iterable[Sequence[str]]) -> int:
    """The number of cells in the rows that hold most of the numbers."""
    numbers: Counter[int] = Counter()
    for cells in table:
        numbers[len(cells)] += sum(map(is_number, cells))
    return max(numbers, key=numbers.__getitem__, default=0)


def _could_be_header(cells: Sequence[str]) -> bool:
    return sum(bool(cell.strip()) for cell in cells) > 1 and not any(map(is_number, cells))


def choose_delimiter(lines: Sequence[str]) -> str:
    """The delimiter under which most digits stand in cells that are numbers."""
    body = [line for line in lines if not COMMENT.match(line)]
    digits, headed = {}, set()
    for delimiter in DELIMITERS:
        table = [split(line, delimiter) for line in body]
        width = usual_width(table)
        table = [cells for cells in table if len(cells) == width]
        if width < 2 and delimiter != BLANKS:
            continue
        numbers = "".join(cell for cells in table for cell in cells if is_number(cell))
        digits[delimiter] = sum(map(str.isdigit, numbers))
        if numbers and any(map(_could_be_header, table)):
            headed.add(delimiter)
    marked = max((d for d in digits if d != BLANKS), key=digits.__getitem__, default=BLANKS)
    # Blanks also find the numbers within cells of text, so a header outweighs their count.
    if marked in headed and 2 * digits[marked] > digits[BLANKS]:
        return marked
    if marked == "," and digits[marked] == digits[BLANKS]:  # 1,5 is two cells unless blanks part
        return BLANKS if usual_width(line.split() for line in body) > 1 else marked
    return marked if digits[marked] >= digits[BLANKS] or marked in headed - {","} else BLANKS
