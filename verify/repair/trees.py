"""Paths into a formula's tree, and the new nodes that edits put there."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from elastoproof.verify.latex.tree import Kind, Node

Path = tuple[int, ...]
Change = Callable[[Node], Node]

NOWHERE = (-1, -1)  # the span of a node that the text does not have
SIGNS = (Kind.PLUS, Kind.MINUS)
BINDERS = (Kind.INTEGRAL, Kind.SERIES, Kind.LIMIT, Kind.AT)


def new(kind: Kind, *children: Node, value: str = "") -> Node:
    return Node(kind, NOWHERE, children, value)


def symbol(name: str) -> Node:
    return new(Kind.SYMBOL, value=name)


def number(value: Fraction | int) -> Node:
    if value < 0:
        return new(Kind.MINUS, number(-value))
    if value.denominator == 1:
        return new(Kind.NUMBER, value=str(value))
    return new(Kind.QUOTIENT, number(value.numerator), number(value.denominator))


def rational(node: Node) -> Fraction | None:
    """The value of a number, a signed number or a fraction of numbers."""
    if node.kind is Kind.NUMBER:
        return Fraction(node.value)
    if node.kind not in (*SIGNS, Kind.BRACKET, Kind.QUOTIENT):
        return None
    first, last = rational(node.children[0]), rational(node.children[-1])
    if first is None or node.kind is not Kind.QUOTIENT:
        return -first if first and node.kind is Kind.MINUS else first
    return first / last if last else None


def at(node: Node, path: Path) -> Node:
    for index in path:
        node = node.children[index]
    return node


def changed(node: Node, path: Path, change: Change) -> Node:
    """A copy that shares every subtree off the path."""
    if not path:
        return change(node)
    children = list(node.children)
    children[path[0]] = changed(children[path[0]], path[1:], change)
    return Node(node.kind, node.span, tuple(children), node.value)


def put(node: Node, path: Path, part: Node) -> Node:
    return changed(node, path, lambda _: part)


def places(node: Node, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    """Every part that may be edited: not conditions, nor the names of operators' variables."""
    if node.kind is Kind.UNKNOWN:
        return
    yield path, node
    indices = range(len(node.children))
    if node.kind in (Kind.ROW, Kind.DERIVATIVE):
        indices = indices[:1]
    elif node.kind in BINDERS:
        indices = indices[1:]
    for index in indices:
        yield from places(node.children[index], (*path, index))


def factors(node: Node, path: Path = (), side: int = 1) -> Iterator[tuple[Path, Node, int]]:
    """The factors of a term, with 1 for those above the line and -1 for those below."""
    plain = node.kind is Kind.BRACKET and node.children[0].kind is not Kind.SUM
    if plain or node.kind in (*SIGNS, Kind.PRODUCT, Kind.QUOTIENT):
        for index, child in enumerate(node.children):
            below = node.kind is Kind.QUOTIENT and index == 1
            yield from factors(child, (*path, index), -side if below else side)
    else:
        yield path, node, side


def shape(node: Node) -> tuple[object, ...]:
    """Equal for parts that say the same, wherever they stand and however they are bracketed."""
    if node.kind in (Kind.BRACKET, Kind.PLUS):
        return shape(node.children[0])
    return (node.kind, node.value, *map(shape, node.children))


def power_of(factor: Node) -> tuple[Node, Fraction]:
    """The base and the numerical exponent, written or not."""
    if factor.kind is Kind.POWER and (exponent := rational(factor.children[1])) is not None:
        return factor.children[0], exponent
    if factor.kind is Kind.ROOT and len(factor.children) == 1:
        return factor.children[0], Fraction(1, 2)
    return factor, Fraction(1)


def with_exponent(factor: Node, exponent: Fraction) -> Node:
    base, _ = power_of(factor)
    if exponent == 0:
        return number(1)
    if factor.kind is Kind.POWER and base is not factor:
        return put(factor, (1,), number(exponent))
    if exponent == Fraction(1, 2) and base.kind is not Kind.BRACKET:
        return new(Kind.ROOT, base)
    return base if exponent == 1 else new(Kind.POWER, base, number(exponent))


def negated(term: Node) -> Node:
    if term.kind in SIGNS:
        return Node(Kind.MINUS if term.kind is Kind.PLUS else Kind.PLUS, term.span, term.children)
    return new(Kind.MINUS, term)
