"""Text to nested items, before any name has a meaning."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree

from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.spelling import respell

MAX_CHARACTERS = 20_000
MAX_NESTING = 40
MAX_NUMBER = 200  # characters

_CLOSERS = {"{": "}", "(": ")", "[": "]", "\\{": "\\}", ".": "|"}
_CASES = ("cases", "dcases")
_LAYOUTS = (
    *("equation", "align", "aligned", "alignat", "alignedat", "split", "gather", "gathered"),
    *("multline", "eqnarray", "displaymath", "math", "array", "flalign"),
)


class Gap(IntEnum):
    """The space before an item."""

    NONE = 0
    BLANK = 1
    THIN = 2
    WIDE = 3
    COLUMN = 4
    ROW = 5


@dataclass(frozen=True)
class Item:
    """A token, or a `group`, `fence` or `cases` with the items inside it."""

    kind: str
    text: str
    span: Span
    items: tuple["Item", ...] = ()
    gap: Gap = Gap.NONE

    def is_mark(self, *texts: str) -> bool:
        return self.kind in ("mark", "command") and self.text in texts

    @property
    def is_bracket(self) -> bool:
        return self.kind == "fence" and self.text in ("(", "[", "\\{")


@cache
def _lark() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic")


def raw_tokens(text: str) -> list[Token]:
    if len(text) > MAX_CHARACTERS:
        reason = f"the formula is longer than the limit of {MAX_CHARACTERS} characters"
        raise ReadError(reason, (MAX_CHARACTERS, len(text)))
    return list(_lark().lex(text))


@lru_cache(maxsize=1024)
def read_items(text: str) -> tuple[Item, ...]:
    """The items of `text`, without the signs of math mode around them."""
    tokens = respell(raw_tokens(text))
    _check_nesting(tokens)
    parser = _lark().parse_interactive("")
    for token in tokens:
        parser.feed_token(token)
    items = list(_fold(parser.feed_eof().children))
    while items and items[0].is_mark("$"):
        del items[0]
    while items and items[-1].is_mark("$", ",", ".", ";"):
        del items[-1]
    return tuple(items)


def span_of(items: Sequence[Any]) -> Span:
    return items[0].span[0], items[-1].span[1]


def split(items: Iterable[Item], *marks: str) -> list[list[Item]]:
    parts: list[list[Item]] = [[]]
    for item in items:
        if item.is_mark(*marks):
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def _span(token: Token) -> Span:
    return token.start_pos or 0, token.end_pos or 0


def _check_nesting(tokens: Iterable[Token]) -> None:
    """The grammar would refuse these too, but without naming the bracket."""
    opened: list[Token] = []
    for token in tokens:
        if token.type in ("LBRACE", "OPEN", "BEGIN"):
            opened.append(token)
            if len(opened) > MAX_NESTING:
                raise ReadError(f"brackets nest beyond the limit of {MAX_NESTING}", _span(token))
        elif token.type in ("RBRACE", "CLOSE", "END"):
            if not opened:
                raise ReadError(f"'{token}' closes nothing", _span(token))
            last = opened.pop()
            if _CLOSERS.get(last, last) != token or (last.type == "BEGIN") != (token.type == "END"):
                raise ReadError(f"'{last}' is closed by '{token}'", _span(token))
        elif token.type == "NUMBER" and len(token) > MAX_NUMBER:
            raise ReadError(f"a number is longer than the limit of {MAX_NUMBER}", _span(token))
    if opened:
        raise ReadError(f"'{opened[-1]}' is never closed", _span(opened[-1]))


def _fold(children: Iterable[Any]) -> Iterator[Item]:
    """Items, each with the widest space that stood before it."""
    gap = Gap.NONE
    for child in _without_layout(children):
        if isinstance(child, Tree):
            first, *inside, last = child.children
            assert isinstance(first, Token) and isinstance(last, Token)
            kind = "cases" if child.data == "environment" else str(child.data)
            span = _span(first)[0], _span(last)[1]
            item = Item(kind, str(first), span, tuple(_fold(inside)))
        elif child.type == "SPACE" or child == "&":
            gap = max(gap, _gap(child))
            continue
        else:
            item = Item(child.type.lower(), str(child), _span(child))
        yield replace(item, gap=gap)
        gap = Gap.NONE


def _without_layout(children: Iterable[Any]) -> Iterator[Any]:
    for child in children:
        if not isinstance(child, Tree) or child.data != "environment":
            yield child
        elif (name := child.children[0]) in _LAYOUTS:
            yield from _without_layout(child.children[1:-1])
        elif name in _CASES:
            yield child
        else:
            assert isinstance(name, Token)
            raise ReadError(f"the environment {name} is not read", _span(name))


def _gap(space: str) -> Gap:
    if space.startswith("\\\\"):
        return Gap.ROW
    if space == "&":
        return Gap.COLUMN
    if space.startswith((r"\quad", r"\hspace", "---")):
        return Gap.WIDE
    return Gap.THIN if space[0] in "\\~" and space != r"\!" else Gap.BLANK
