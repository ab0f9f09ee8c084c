"""Where two spellings of a formula differ."""

from difflib import SequenceMatcher

from lark import Token

from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.items import raw_tokens


def edits(before: str, after: str) -> list[tuple[Span, Span]]:
    """Each run of tokens in `before` with the run that replaces it. Either may be empty."""
    try:
        old, new = ([t for t in raw_tokens(text) if t.type != "SPACE"] for text in (before, after))
    except ReadError:
        return [((0, len(before)), (0, len(after)))]
    matcher = SequenceMatcher(None, list(map(str, old)), list(map(str, new)), autojunk=False)
    return [
        (_place(old, start, end), _place(new, first, last))
        for edit, start, end, first, last in matcher.get_opcodes()
        if edit != "equal"
    ]


def changed_spans(before: str, after: str) -> tuple[list[Span], list[Span]]:
    """The places of the tokens that were taken out of `before`, and put into `after`."""
    found = edits(before, after)
    removed, added = ([e[side] for e in found if e[side][0] < e[side][1]] for side in (0, 1))
    return removed, added


def _place(tokens: list[Token], start: int, end: int) -> Span:
    last = (tokens[end - 1].end_pos or 0) if end else 0
    return (tokens[start].start_pos or 0) if start < end else last, last
