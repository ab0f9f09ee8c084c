"""Conditions such as 0 < r < a, and the cases that they choose between."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.items import Gap, Item, span_of, split
from elastoproof.verify.latex.tree import Kind, Node

if TYPE_CHECKING:
    from elastoproof.verify.latex.expression import Parser

RELATIONS = ("=", "!=", "<", "<=", ">", ">=")

_JOINING = re.compile(r",?\s*(if|for|when|where|with|and|at)", re.IGNORECASE)
_OTHERWISE = re.compile(r"otherwise|else(where)?", re.IGNORECASE)


def joins(item: Item) -> bool:
    """Whether the item leads to a condition: a comma, or a word such as "for"."""
    return item.is_mark(",", ";") or (item.kind == "word" and bool(_JOINING.fullmatch(item.text)))


def relates(items: Sequence[Item]) -> bool:
    return any(item.is_mark(*RELATIONS) for item in items)


def read_conditions(parser: "Parser", items: Sequence[Item], span: Span) -> list[Node]:
    """Relations that all hold. `a, b > 0` states two."""
    parts: list[list[Item]] = [[]]
    for item in items:
        if joins(item) or (item.gap >= Gap.WIDE and relates(parts[-1]) and item.kind != "mark"):
            parts.append([])
        if not joins(item):
            parts[-1].append(item)
    found: list[Node] = []
    waiting: list[Node] = []
    for part in filter(None, parts):
        if len(part) == 1 and part[0].is_bracket and relates(part[0].items):
            found += read_conditions(parser, part[0].items, part[0].span)
            continue
        signs = [item.text for item in part if item.is_mark(*RELATIONS)]
        sides = [parser.within(side, span_of(part)).whole() for side in split(part, *RELATIONS)]
        if not signs:
            waiting += sides
            continue
        if len(signs) > 1 and "=" in signs:
            raise ReadError("this is a second equation: check one at a time", span_of(part))
        if waiting and (len(signs) > 1 or any(n.kind is not Kind.SYMBOL for n in waiting)):
            break
        pairs = [(left, sides[1]) for left in waiting] + list(pairwise(sides))
        for pair, sign in zip(pairs, signs[:1] * len(waiting) + signs, strict=True):
            found.append(Node(Kind.RELATION, span_of(pair), pair, sign))
        waiting = []
    if waiting or not found:
        raise ReadError(
            "a condition such as r < a belongs here", waiting[0].span if waiting else span
        )
    return found


def cases(parser: "Parser", block: Item) -> Node:
    rows: list[list[Item]] = []
    for item in block.items:
        if item.gap is Gap.ROW or not rows:
            rows.append([])
        rows[-1].append(item)
    if not rows:
        raise ReadError("there are no cases", block.span)
    return Node(Kind.CASES, block.span, tuple(_row(parser, row) for row in rows))


def _row(parser: "Parser", items: list[Item]) -> Node:
    span = span_of(items)
    while items and items[-1].is_mark(",", ".", ";"):
        items.pop()
    cut = next((i for i, x in enumerate(items) if joins(x) or x.gap is Gap.COLUMN), None)
    if not cut:
        raise ReadError("a case needs a value and a condition", span)
    value = parser.within(items[:cut], span).whole()
    stated = [item for item in items[cut:] if not joins(item)]
    if len(stated) == 1 and stated[0].kind == "word" and _OTHERWISE.fullmatch(stated[0].text):
        return Node(Kind.ROW, span, (value,))
    return Node(Kind.ROW, span, (value, *read_conditions(parser, items[cut:], span)))
