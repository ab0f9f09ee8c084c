"""A name and what follows it: a symbol, or a function with its arguments."""

from dataclasses import replace
from typing import TYPE_CHECKING

from elastoproof.verify.latex import functions
from elastoproof.verify.latex.conditions import relates
from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.functions import BUILT_IN, OPERATORS
from elastoproof.verify.latex.items import Item, span_of, split
from elastoproof.verify.latex.names import Name, letter_run, read_name, spelt, starts_name
from elastoproof.verify.latex.notation import Definition
from elastoproof.verify.latex.spelling import GREEK
from elastoproof.verify.latex.tree import Kind, Node

if TYPE_CHECKING:
    from elastoproof.verify.latex.expression import Parser

_OFTEN_FUNCTIONS = ("f", "H")
_SEPARATORS = (",", ";")


def named(parser: "Parser") -> Node:
    item, notation = parser.peek(), parser.notation
    if _is_operator(parser, item):
        return _operator(parser, read_name(parser))
    if item.kind == "command" and not starts_name(item):
        if not notation.knows(item.text[1:]):
            raise parser.unexpected()
    elif not starts_name(item) and not (item.kind == "word" and notation.knows(item.text)):
        raise parser.unexpected()
    _refuse_look_alikes(parser)
    name = read_name(parser, notation.words)
    return _function(parser, name) or parser.raised(_value(parser, name), name.exponent)


def _is_operator(parser: "Parser", item: Item) -> bool:
    word = item.text.lstrip("\\")
    return (
        item.kind in ("command", "word") and word in OPERATORS and not parser.notation.knows(word)
    )


def _refuse_look_alikes(parser: "Parser") -> None:
    run, item = letter_run(parser), parser.peek()
    if not parser.notation.open or any(map(run.startswith, parser.notation.words)):
        return
    if run in OPERATORS or run in GREEK or run in ("sqrt", "int", "frac", "inf"):
        span = span_of([item, parser.peek(len(run) - 1)])
        raise ReadError(f"{run} would be a product of letters: write \\{run}", span)
    after = parser.peek(1)
    if item.text == "d" and starts_name(after) and not after.gap and not parser.has_value("d"):
        reason = "this differential belongs to no integral (if d is a symbol, declare it)"
        raise ReadError(reason, span_of([item, after]))


def _value(parser: "Parser", name: Name) -> Node:
    if name.subscript and (family := _family(parser, name)) and not family.parameters:
        return Node(Kind.DEFINED, name.span, (parser.inside(name.subscript),), family.name)
    if name.subscript and name.full not in parser.notation.definitions:
        parts = name.subscript.items
        if any(part.text in parser.indices for part in parts):
            raise ReadError(f"{name.full} changes from term to term: define it", name.span)
        if any(part.is_mark("+", "-") for part in parts) and not parser.has_value(name.full):
            raise ReadError(f"{name.full} is not defined", name.span)
    if name.full in parser.notation.functions and not parser.has_value(name.full):
        raise ReadError(f"{name.full} is a function, and needs its arguments", name.span)
    return parser.symbol(name)


def _family(parser: "Parser", name: Name) -> Definition | None:
    """sigma_z does not define sigma_r, but a_n defines a_1, a_{n+1} and a_m in a sum over m."""
    if not name.subscript or parser.notation.knows(name.unprimed):
        return None
    parts = name.subscript.items
    counted = any(part.kind != "letter" or part.text in parser.indices for part in parts)
    return parser.notation.family(name.base) if counted else None


def _function(parser: "Parser", name: Name) -> Node | None:
    """The call that `name` begins, or None where it is a factor before a bracket."""
    bracket = _bracket(parser.peek())
    if bracket is None or relates(bracket.items):
        return None
    notation, parts = parser.notation, split(bracket.items, *_SEPARATORS)
    if notation.knows(name.full) and name.primes:
        name = replace(name, base=name.full, subscript=None, primes=0)
    key, place = name.unprimed, span_of([name, bracket])
    definition = notation.definitions.get(key) or _family(parser, name)
    is_defined = bool(definition and definition.parameters)
    declared = notation.functions.get(key) or _declared_with_order(parser, name)
    meaning = declared or _usual(name, len(parts))
    is_sum = len(parts) == 1 and any(item.is_mark("+", "-") for item in bracket.items[1:])
    is_lone = len(parts) > 1 or _is_lone(parser, bracket)
    has_value = parser.has_value(key) or bool(definition and not is_defined)
    unclear = ReadError(
        f"{key}(...) may be a function or a product: declare which, or write \\cdot", place
    )
    if not is_defined and not meaning:
        if is_lone or (name.base in _OFTEN_FUNCTIONS and not has_value):
            raise unclear
        return None
    if has_value and not is_lone:
        if is_sum == bool(is_defined or declared):
            raise unclear
        if is_sum:
            return None
    if is_sum and not (is_defined or declared or notation.open):
        young = meaning == "elliptic_e" and any(item.text == "nu" for item in bracket.items)
        if young or meaning in functions.RARE:
            raise unclear
    arguments = _arguments(parser, bracket, meaning in BUILT_IN and BUILT_IN[meaning].elliptic)
    parser.take()
    if definition and is_defined:
        return _finish(parser, name, _defined(parser, name, definition, arguments))
    if meaning == "unknown":
        return _finish(parser, name, Node(Kind.UNKNOWN, place, arguments, key))
    if meaning.startswith("hankel") and not declared:
        name = replace(name, exponent=None)
    return _finish(parser, name, _built_in(parser, name, meaning, arguments))


def _bracket(item: Item) -> Item | None:
    r"""The bracket itself, or the one that a group holds, as in \sin{\left(x\right)}."""
    if item.kind == "group" and len(item.items) == 1 and item.items[0].is_bracket:
        return replace(item.items[0], span=item.span)
    return item if item.is_bracket else None


def _is_lone(parser: "Parser", bracket: Item) -> bool:
    """Whether it holds one name or number, which nobody brackets to multiply by it."""
    inner = parser.within(bracket.items, bracket.span)
    if inner.peek().kind == "number":
        return len(bracket.items) == 1
    if not starts_name(inner.peek()):
        return False
    return not read_name(inner, parser.notation.words).exponent and inner.done


def _declared_with_order(parser: "Parser", name: Name) -> str:
    meaning = parser.notation.functions.get(name.base, "")
    return meaning if meaning in BUILT_IN and BUILT_IN[meaning].ordered else ""


def _usual(name: Name, count: int) -> str:
    kind = spelt(name.exponent.items) if name.exponent else ""
    if name.base == "H" and name.subscript and kind in ("(1)", "(2)"):
        return f"hankel{kind[1]}"
    meaning = (functions.ORDERED_LETTERS if name.subscript else functions.LETTERS).get(name.base)
    return meaning if meaning and count in BUILT_IN[meaning].counts else ""


def _arguments(parser: "Parser", bracket: Item, elliptic: bool = False) -> tuple[Node, ...]:
    parts = split(bracket.items, *_SEPARATORS)
    if elliptic and sum(item.is_mark("|") for item in bracket.items) == 1:
        reason = "write a comma for the bar, and declare that the last argument is the parameter"
        raise ReadError(reason, bracket.span)
    return tuple(parser.within(part, bracket.span).whole() for part in parts)


def _defined(
    parser: "Parser", name: Name, definition: Definition, arguments: tuple[Node, ...]
) -> Node:
    span = name.span[0], parser.position
    if len(arguments) != len(definition.parameters):
        raise ReadError(f"{definition.name} takes {len(definition.parameters)} argument(s)", span)
    if name.subscript and name.unprimed != definition.name:
        arguments = (parser.inside(name.subscript), *arguments)
    return Node(Kind.DEFINED, span, arguments, definition.name)


def _built_in(parser: "Parser", name: Name, meaning: str, arguments: tuple[Node, ...]) -> Node:
    span, function = (name.span[0], parser.position), BUILT_IN[meaning]
    if len(arguments) not in function.counts:
        raise ReadError(f"{name.base} does not take {len(arguments)} argument(s)", span)
    if function.ordered:
        if not name.subscript:
            raise ReadError(f"{name.base} needs its order as a subscript", span)
        arguments = (parser.inside(name.subscript), *arguments)
    return Node(Kind.CALL, span, arguments, meaning)


def _finish(parser: "Parser", name: Name, call: Node) -> Node:
    if name.primes:
        if call.value == "elliptic_k" or call.value == "elliptic_e":
            raise ReadError("this prime may mean a derivative or the complement", name.span)
        call = Node(Kind.PRIME, call.span, (call,), "'" * name.primes)
    if name.exponent:
        power = spelt(name.exponent.items)
        if power == "-1" or power.startswith("(") or call.value == "legendre":
            raise ReadError("this superscript may not be a power: use brackets", name.exponent.span)
    return parser.raised(call, name.exponent)


def _operator(parser: "Parser", name: Name) -> Node:
    meaning = OPERATORS[name.base]
    if name.exponent and spelt(name.exponent.items) == "-1" and meaning in functions.INVERSES:
        meaning, name = functions.INVERSES[meaning], replace(name, exponent=None)
    if name.subscript and meaning == "log":
        meaning = "log_base"
    if name.subscript and not BUILT_IN[meaning].ordered:
        raise ReadError(f"{name.base} takes no subscript", name.subscript.span)
    if bracket := _bracket(parser.peek()):
        parser.take()
        arguments = _arguments(parser, bracket)
    elif parser.peek().kind == "group":
        arguments = (parser.inside(parser.take()),)
    else:
        arguments = (_bare_argument(parser),)
    return _finish(parser, name, _built_in(parser, name, meaning, arguments))


def _bare_argument(parser: "Parser") -> Node:
    r"""In \cos \omega t \sin x, an argument runs over plain factors up to the next function."""
    start = parser.index
    factors = [parser.factor()]
    unclear = "the end of this function's argument is not marked: use brackets"
    while parser.at_factor() and not _begins_function(parser):
        item = parser.peek()
        plain = item.kind == "number" or starts_name(item)
        if parser.spaced() or not plain or factors[-1].kind is Kind.CALL:
            raise ReadError(unclear, span_of([factors[0], item]))
        factors.append(parser.factor())
    if parser.peek().is_mark("/"):
        taken = spelt(parser.items[start : parser.index])
        below = parser.within(parser.items[parser.index + 1 :], parser.span)
        repeats = spelt(below.items[: parser.index - start]) == taken
        if not (repeats or _begins_function(below)):
            raise ReadError(unclear, span_of([factors[0], parser.peek()]))
    return factors[0] if len(factors) == 1 else Node(Kind.PRODUCT, span_of(factors), tuple(factors))


def _begins_function(parser: "Parser") -> bool:
    item = parser.peek()
    if _is_operator(parser, item) or item.is_mark(r"\int", r"\sum", r"\prod", r"\lim"):
        return True
    if not starts_name(item):
        return False
    ahead = parser.within(parser.items[parser.index : parser.index + 40], parser.span)
    name = read_name(ahead, parser.notation.words)
    if name.full == "e" and name.exponent and not parser.has_value("e"):
        return True
    return _function(ahead, name) is not None


def hypergeometric(parser: "Parser") -> Node:
    """{}_2F_1(a, b; c; x) and {}_1F_1(a; b; x)."""
    start = parser.take()
    upper = parser.scripts().get("_")
    name = read_name(parser)
    meaning = f"hyp{spelt(upper.items) if upper else ''}{name.full.replace('F_', 'f')}"
    if meaning not in BUILT_IN or not parser.peek().is_bracket:
        raise ReadError("only {}_2F_1 and {}_1F_1 begin this way", span_of([start, name]))
    name = replace(name, span=span_of([start, name]))
    return _finish(
        parser, name, _built_in(parser, name, meaning, _arguments(parser, parser.take()))
    )
