"""A whole formula: its sides, the conditions after it, and its tag."""

import re
from collections.abc import Sequence

from elastoproof.verify.latex.conditions import RELATIONS, joins, read_conditions, relates
from elastoproof.verify.latex.cursor import Cursor
from elastoproof.verify.latex.errors import ReadError, reading
from elastoproof.verify.latex.expression import Parser
from elastoproof.verify.latex.functions import LETTERS, ORDERED_LETTERS
from elastoproof.verify.latex.items import Gap, Item, read_items, span_of, split
from elastoproof.verify.latex.names import read_name, spelt, starts_name
from elastoproof.verify.latex.notation import Definition, Notation
from elastoproof.verify.latex.tree import Formula, Kind, Node

_TAG = re.compile(r"([A-Z][.-]?)?\d+([.-]\d+)*[a-z]?'*")
CONSTANTS = ("pi", "e", "i")


def read_formula(text: str, notation: Notation) -> Formula:
    with reading(text):
        items, tag = without_tag(read_items(text))
        parser = Parser(items, (0, len(text)), notation)
        cut = _end_of_equation(items)
        for item in items[:cut]:
            if item.is_mark(*RELATIONS[1:]):
                raise ReadError("only equalities are checked", item.span)
        first, *others = split(items[:cut], "=")
        label = _label(first, notation) if others else ""
        sides = tuple(parser.within(side, parser.span).whole() for side in others)
        if not label or any(label in side.names() for side in sides):
            label, sides = "", (parser.within(first, parser.span).whole(), *sides)
        rest = items[cut:]
        conditions = read_conditions(parser, rest, span_of(rest)) if rest else []
        for condition in conditions:
            if condition.value == "=" and condition.children[0].kind is not Kind.SYMBOL:
                raise ReadError("this is a second equation: check one at a time", condition.span)
        return Formula(text, sides, tuple(conditions), label, tag)


def read_expression(text: str, notation: Notation) -> Node:
    with reading(text):
        return Parser(read_items(text), (0, len(text)), notation).whole()


def read_where(text: str, notation: Notation) -> list[Node]:
    with reading(text):
        span = 0, len(text)
        return read_conditions(Parser((), span, notation), read_items(text), span)


def read_body(definition: Definition, notation: Notation) -> Node:
    with reading(definition.text):
        parser = Parser(definition.body, span_of(definition.body), notation)
        parser.bound = frozenset(definition.parameters)
        return parser.whole()


def without_tag(given: Sequence[Item]) -> tuple[list[Item], str]:
    r"""The items without \tag, \label, a closing (7) that is set apart, or closing punctuation."""
    items = [item for item in given if item.kind != "tag"]
    tags = sorted((item.text for item in given if item.kind == "tag"), reverse=True)
    tag = tags[0][tags[0].index("{") + 1 : -1].strip() if tags else ""
    last = items[-1] if len(items) > 1 else None
    if last and last.kind == "fence" and _TAG.fullmatch(number := spelt(last.items)):
        if last.gap >= Gap.WIDE or items[-2].is_mark(",", ".", "$", r"\cdots"):
            items, tag = items[:-1], number
        elif last.gap and items[-2].kind in ("number", "fence") and number.rstrip("'").isdigit():
            raise ReadError(r"this may be a tag or a factor: put \quad before a tag", last.span)
    while items and items[-1].is_mark(",", ".", ";", "$"):
        items.pop()
    return items, tag


def _end_of_equation(items: Sequence[Item]) -> int:
    """Where the conditions begin: at a comma, or at a wide space before another relation."""
    for index, item in enumerate(items):
        if joins(item):
            return index
        if not index or (item.kind == "mark" and not item.is_mark("|")):
            continue
        if item.is_bracket and relates(item.items):
            return index
        if item.gap in (Gap.WIDE, Gap.ROW) and not _awaits_operand(items[index - 1]):
            ahead = split(items[index:], ",")[0]
            stop = next((i for i, x in enumerate(ahead) if i and x.gap is Gap.ROW), len(ahead))
            if relates(ahead[:stop]):
                if item.gap is Gap.ROW and any(x.is_mark("=") for x in ahead[:stop]):
                    raise ReadError("a second equation begins here: check one at a time", item.span)
                return index
    return len(items)


def _awaits_operand(item: Item) -> bool:
    return item.is_mark("+", "-", "*", "/", *RELATIONS)


def _label(items: list[Item], notation: Notation) -> str:
    r"""The name on a first side such as \sigma_z or u(r, z), if it has no meaning of its own."""
    cursor = Cursor(items, (0, 0))
    if not starts_name(cursor.peek()):
        return ""
    name = read_name(cursor, notation.words)
    if name.exponent or name.full in CONSTANTS or notation.has_value(name.full):
        return ""
    if name.full in notation.definitions or (name.subscript and notation.family(name.base)):
        return ""
    if cursor.peek().is_bracket:
        usual = name.base in (ORDERED_LETTERS if name.subscript else LETTERS)
        meaning = notation.functions.get(name.unprimed, "usual" if usual else "unknown")
        arguments = cursor.take().items
        if meaning != "unknown" or any(item.is_mark("+", "-", "/") for item in arguments):
            return ""
    return name.full if cursor.done else ""
