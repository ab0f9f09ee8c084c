"""A table among titles, comments and footers, whether its cells come from text or a workbook."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from elastoproof.problems import InputError
from elastoproof.verify.datafiles import splitting
from elastoproof.verify.datafiles.builder import Builder
from elastoproof.verify.datafiles.headers import find_names, trimmed
from elastoproof.verify.datafiles.model import DataFile, Reading, listed
from elastoproof.verify.datafiles.spelling import PLAIN, is_number
from elastoproof.verify.datafiles.splitting import COMMENT, Row

HEAD = 300  # rows that settle the layout
_HEAD_CHARACTERS = 500_000

_RULE = re.compile(r"[\s|:+]*+[-=_]{2}[-=_\s|:+]*+")
_FOOTER = re.compile(
    r"\W*(?:(?:grand )?totals?|sum|min(?:imum)?|max(?:imum)?|mean|average)\b", re.IGNORECASE
)


def read_delimited(path: str, text: str, reading: Reading, keep_text: bool = False) -> DataFile:
    head, size = [], 0
    for _, line in splitting.numbered_lines(text, reading.skip):
        if not COMMENT.match(line):
            head.append(line[:_HEAD_CHARACTERS])
            size += len(line)
            if len(head) == HEAD or (size > _HEAD_CHARACTERS and len(head) > 5):
                break
    delimiter = splitting.choose_delimiter(head)
    rows = splitting.rows(path, splitting.numbered_lines(text, reading.skip), delimiter)
    layout = f"text with {splitting.DELIMITERS[delimiter]}"
    return read_grid(path, rows, reading, layout, delimiter, keep_text)


def read_grid(
    path: str,
    rows: Iterator[Row],
    reading: Reading,
    layout: str,
    delimiter: str | None = None,
    keep_text: bool = False,
) -> DataFile:
    """Every row is data, blank, a comment, a repeated header, or named in a note or an error."""
    head: list[Row] = []
    while sum(not COMMENT.match(row.text) for row in head) < HEAD // 2:
        if not (more := list(islice(rows, max(HEAD, len(head))))):
            break
        head += (row for row in more if not _is_empty(row))
    start, numeric = _first_row(path, head)
    above = head[:start]
    body = [row for row in head[start:] if _has_numbers(row, numeric)]
    usual = splitting.usual_width(row.cells for row in body)
    width = max(len(trimmed(row.cells)) for row in body if len(row.cells) == usual)
    names, header = find_names(path, above, head[start], width, delimiter)
    builder = Builder(
        path, names, reading.decimal, doubt_points=delimiter == ";", keep_text=keep_text
    )
    skipped = [row.line for row in above if row not in header and not COMMENT.match(row.text)]
    repeats = {tuple(trimmed(row.cells)) for row in above}
    stray, comments = None, 0
    width, anchor = len(names), numeric[0]
    for row in chain(head[start:], rows):
        line, cells, text = row
        if len(cells) != width or anchor or not PLAIN.fullmatch(cells[0]):
            if COMMENT.match(text):
                comments += 1
                continue
            labelled = anchor and _FOOTER.fullmatch(cells[0].rstrip(": "))
            if labelled or len(cells) != width or not PLAIN.fullmatch(cells[anchor]):
                kept = trimmed(cells)
                if _is_empty(row) or tuple(kept) in repeats:
                    continue
                footer = _FOOTER.match(next(filter(None, kept)))
                if footer or not _has_numbers(row, numeric):
                    stray = stray or (None if footer else row)
                    skipped.append(line)
                    continue
                if len(kept) > width or (len(cells) < width and delimiter):
                    count = len(kept) if len(kept) > width else len(cells)
                    raise InputError(f"{path}, line {line}: {count} cells where {width} are due")
                cells = kept + [""] * (width - len(kept))
        if stray:
            raise InputError(
                f"{path}, line {stray.line}: {stray.text.strip()[:60]!r} is no row of the table; "
                f"if the table starts there, give --skip {stray.line - 1}"
            )
        builder.add(line, cells)
    notes = [f"not data, so passed over: line {listed(skipped)}"] if skipped else []
    if comments:
        notes.append(f"comment lines among the rows: {comments:,}")
    return builder.finish(layout, notes)


def _is_empty(row: Row) -> bool:
    return not any(map(str.strip, row.cells)) or bool(_RULE.fullmatch(row.text))


def _has_numbers(row: Row, numeric: Sequence[int]) -> bool:
    cells = (row.cells[index] for index in numeric if index < len(row.cells))
    return not COMMENT.match(row.text) and any(map(is_number, cells))


def _first_row(path: str, head: Sequence[Row]) -> tuple[int, list[int]]:
    """Where the data start, and which columns hold numbers."""
    plain = [(i, row.cells) for i, row in enumerate(head) if not COMMENT.match(row.text)]
    usual = splitting.usual_width(cells for _, cells in plain)
    flags = {i: list(map(is_number, cells)) for i, cells in plain if len(cells) == usual}
    flags = {i: row for i, row in flags.items() if any(row)}
    if not flags:
        raise InputError(f"{path} has no rows of numbers")
    patterns = Counter(map(tuple, flags.values()))
    pattern = max(patterns, key=lambda each: patterns[each] * sum(each))
    numeric = [index for index, is_numeric in enumerate(pattern) if is_numeric]
    score = {i: sum(row[index] for index in numeric) for i, row in flags.items()}
    start = next(i for i in score if 2 * score[i] > max(score.values()))
    # A damaged first row must not pass for a title.
    earlier = [(i, cells) for i, cells in plain if i < start]
    while earlier and _is_damaged(earlier[-1][1], usual):
        start, _ = earlier.pop()
    others = [i for i, cells in earlier if len(kept := trimmed(cells)) > 1 and _all_numbers(kept)]
    if len(others) > 1:
        raise InputError(
            f"{path}, line {head[others[0]].line}: these numbers are not part of the table at "
            f"line {head[start].line}; keep one table in a file, or give --skip"
        )
    return start, numeric


def _is_damaged(cells: Sequence[str], width: int) -> bool:
    numbers = list(map(is_number, cells))
    return any(numbers) and (numbers[0] or len(cells) == width or 2 * sum(numbers) > len(cells))


def _all_numbers(cells: Sequence[str]) -> bool:
    return all(map(is_number, cells))
