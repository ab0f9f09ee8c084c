"""Integrals, sums, limits and derivatives: the operators that have a variable."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.items import Gap, Item, span_of, split
from elastoproof.verify.latex.names import Name, letter_run, read_name, spelt, starts_name
from elastoproof.verify.latex.tree import Kind, Node, one

if TYPE_CHECKING:
    from elastoproof.verify.latex.expression import Parser

MAX_ORDER = 12


def operator(parser: "Parser") -> Node | None:
    """The operator that begins here, with all that it acts on."""
    if sign := parser.accept(r"\int"):
        return _integral(parser, sign)
    if sign := parser.accept(r"\sum", r"\prod"):
        return _series(parser, sign)
    if sign := parser.accept(r"\lim"):
        return _limit(parser, sign)
    return _derivative(parser)


@contextmanager
def _binding(parser: "Parser", variable: Node, counts: bool = False) -> Iterator[None]:
    before = parser.bound, parser.indices
    parser.bound |= {variable.value}
    if counts:
        parser.indices |= {variable.value}
    yield
    parser.bound, parser.indices = before


def _variable(parser: "Parser", items: list[Item], place: Item) -> Node:
    inner = parser.within(items, place.span)
    name = read_name(inner, parser.notation.words) if starts_name(inner.peek()) else None
    if name is None or name.exponent or not inner.done:
        raise ReadError("a variable must be one name", place.span)
    return parser.symbol(name)


def _is_d(parser: "Parser") -> bool:
    item = parser.peek()
    if item.kind == "group" and len(item.items) == 1:
        item = item.items[0]
    declared = any(map(letter_run(parser).startswith, parser.notation.words))
    return item.text == "d" and item.kind in ("letter", "word") and not declared


def _differential(parser: "Parser") -> Name | None:
    """Take `dx` if it stands here."""
    if not (_is_d(parser) and starts_name(parser.peek(1))):
        return None
    start, d = parser.index, parser.take()
    name = read_name(parser, parser.notation.words)
    # Where d is also a symbol, a plain d must be set apart or come last.
    doubtful = d.kind == "letter" and parser.has_value("d") and d.gap < Gap.THIN
    if name.exponent or (doubtful and parser.at_factor() and not _is_d(parser)):
        parser.index = start
        return None
    return name


def _integral(parser: "Parser", sign: Item) -> Node:
    scripts = parser.scripts()
    if len(scripts) == 1:
        raise ReadError("an integral needs both limits or none", (sign.span[0], parser.position))
    limits = tuple(parser.inside(scripts[mark]) for mark in "_^" if scripts)
    name, before = _take_to_differential(parser, sign)
    variable = parser.symbol(name)
    while before and before[-1].is_mark("*"):
        before.pop()
    with _binding(parser, variable):
        first = parser.within(before, sign.span).whole() if before else one(parser.position)
        rest = parser.term(may_be_empty=True)
    span = sign.span[0], max(parser.position, name.span[1])
    return Node(Kind.INTEGRAL, span, (variable, first, rest, *limits))


def _take_to_differential(parser: "Parser", sign: Item) -> tuple[Name, list[Item]]:
    """This integral's variable, and the items before it. Inner integrals claim theirs first."""
    start, inner = parser.index, 0
    while not parser.done:
        here = parser.index
        if name := _differential(parser):
            if not inner:
                return name, parser.items[start:here]
            inner -= 1
        elif parser.accept(r"\int"):
            inner += 1
        elif parser.peek().is_mark(r"\frac") and (lifted := _lift_from_numerator(parser)):
            if not inner:
                if any(item.is_mark("+", "-") for item in parser.items[start:here]):
                    break
                parser.items[here + 1], parser.index = lifted[1], start
                return lifted[0], []
            inner -= 1
            parser.take()
        elif parser.take().is_mark("_", "^"):
            parser.argument(of_script=True)
    raise ReadError("this integral has no differential, such as dx", sign.span)


def _lift_from_numerator(parser: "Parser") -> tuple[Name, Item] | None:
    r"""The differential of \frac{x\,dx}{...}, and the numerator without it."""
    top, bottom = parser.peek(1), parser.peek(2)
    is_derivative = _derivative_variables(parser.within(bottom.items, bottom.span))
    if is_derivative or any(item.is_mark("+", "-", r"\int") for item in top.items):
        return None
    inner = parser.within(top.items, top.span)
    while not inner.done:
        here = inner.index
        if name := _differential(inner):
            kept = inner.items[:here] + inner.items[inner.index :]
            unit = Item("number", "1", (name.span[1], name.span[1]))
            return name, replace(top, items=tuple(kept or [unit]))
        if inner.take().is_mark("_", "^"):
            inner.argument(of_script=True)
    return None


def _series(parser: "Parser", sign: Item) -> Node:
    scripts = parser.scripts()
    lower = split(scripts["_"].items, "=") if len(scripts) == 2 else []
    if len(lower) != 2:
        reason = f"{sign.text} needs its limits, as in _{{n=1}}^\\infty"
        raise ReadError(reason, (sign.span[0], parser.position))
    index = _variable(parser, lower[0], scripts["_"])
    limits = parser.within(lower[1], scripts["_"].span).whole(), parser.inside(scripts["^"])
    with _binding(parser, index, counts=True):
        term = parser.term()
    return Node(Kind.SERIES, span_of([sign, term]), (index, term, *limits), sign.text[1:])


def _limit(parser: "Parser", sign: Item) -> Node:
    scripts = parser.scripts()
    parts = split(scripts["_"].items, r"\to") if set(scripts) == {"_"} else []
    if len(parts) != 2:
        raise ReadError(r"\lim needs a target, as in _{x \to 0}", (sign.span[0], parser.position))
    variable, target, side = _variable(parser, parts[0], scripts["_"]), parts[1], ""
    if spelt(target) in ("+0", "-0"):
        side, target = target[0].text, target[1:]
    elif len(target) > 1 and spelt(target[-1:]) in ("+", "-"):
        side, target = spelt(target[-1:]), target[: -2 if target[-2].is_mark("^") else -1]
    value = parser.within(target, scripts["_"].span).whole()
    with _binding(parser, variable):
        term = parser.term()
    return Node(Kind.LIMIT, span_of([sign, term]), (variable, term, value), side)


def _take_d(parser: "Parser") -> bool:
    return bool(parser.accept(r"\partial") or (_is_d(parser) and parser.take()))


def _order(script: Item | None) -> int:
    digits = spelt(script.items) if script else "1"
    if script and not (digits.isdecimal() and 1 <= int(digits) <= MAX_ORDER):
        raise ReadError(f"the order must be a whole number up to {MAX_ORDER}", script.span)
    return int(digits)


def _derivative_variables(parser: "Parser", whole: bool = True) -> list[Node]:
    """The variables of a denominator such as dx^2 dy, or none if it is something else."""
    found: list[Node] = []
    while starts_name(parser.peek(1)) and _take_d(parser):
        name = read_name(parser, parser.notation.words)
        found += [parser.symbol(name)] * _order(name.exponent)
    return found if parser.done or not whole else []


def _derivative(parser: "Parser") -> Node | None:
    sign = parser.peek()
    if sign.is_mark(r"\partial") and parser.peek(1).is_mark("_"):
        parser.take()
        scripts = parser.scripts()
        variable = _variable(parser, list(scripts["_"].items), scripts["_"])
        return _applied(parser, sign, [variable] * _order(scripts.get("^")))
    if sign.is_mark(r"\frac"):
        above, below = parser.peek(1).items, parser.peek(2).items
        top, bottom = parser.within(above, sign.span), parser.within(below, sign.span)
        if not (_take_d(top) and (variables := _derivative_variables(bottom))):
            return None
        parser.index += 3
    elif sign.is_mark(r"\partial") or _is_d(parser):
        ahead = parser.items[parser.index : parser.index + 12]
        slash = next((i for i, item in enumerate(ahead) if item.is_mark("/", "+", "-")), 0)
        bottom = parser.within(parser.items[parser.index + slash + 1 :], sign.span)
        if not (ahead[slash].is_mark("/") and (variables := _derivative_variables(bottom, False))):
            return None
        top = parser.within(ahead[:slash], sign.span)
        _take_d(top)
        parser.index += slash + 1 + bottom.index
    else:
        return None
    place = sign.span[0], parser.position
    if _order(top.argument(of_script=True) if top.accept("^") else None) != len(variables):
        raise ReadError("the orders above and below differ", place)
    if top.done:
        return _applied(parser, sign, variables)
    return Node(Kind.DERIVATIVE, place, (top.whole(), *variables))


def _applied(parser: "Parser", sign: Item, variables: list[Node]) -> Node:
    operand = parser.term()
    if operand.kind is Kind.PRODUCT and operand.children[0].kind is Kind.BRACKET:
        names = {variable.value for variable in variables} | set(parser.notation.definitions)
        if any(factor.names() & names for factor in operand.children[1:]):
            reason = "the derivative may act on the bracket or on the whole product"
            raise ReadError(reason, operand.span)
    return Node(Kind.DERIVATIVE, span_of([sign, operand]), (operand, *variables))


def evaluated(parser: "Parser", operand: Node) -> Node:
    """The scripts of |_{x=0} or [...]_{x=0}^{1}."""
    scripts = parser.scripts()
    span = operand.span[0], parser.position
    lower = split(scripts["_"].items, "=") if "_" in scripts else []
    if len(lower) != 2:
        raise ReadError("name the variable that is set, as in |_{x=0}", span)
    variable = _variable(parser, lower[0], scripts["_"])
    values = [parser.within(lower[1], span).whole()]
    if "^" in scripts:
        *named, upper = split(scripts["^"].items, "=")
        if [spelt(part) for part in named] not in ([], [spelt(lower[0])]):
            raise ReadError("the two ends set different variables", span)
        values.insert(0, parser.within(upper, span).whole())
    return Node(Kind.AT, span, (variable, operand, *values))
