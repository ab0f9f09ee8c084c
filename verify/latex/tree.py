"""A formula as it was read, with the place of every part."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from elastoproof.verify.latex.errors import Span


class Kind(Enum):
    """Each comment gives a node's children, then its value."""

    NUMBER = auto()  # ; the digits. An unwritten 1 has an empty span.
    SYMBOL = auto()  # ; the name. pi, e and i are symbols until they get their meaning.
    INFINITY = auto()
    SUM = auto()  # terms
    PLUS = auto()  # term. The span starts at the sign.
    MINUS = auto()  # term. The span starts at the sign.
    PRODUCT = auto()  # factors
    QUOTIENT = auto()  # numerator, denominator
    POWER = auto()  # base, exponent
    ROOT = auto()  # radicand, and the degree if it is written
    BRACKET = auto()  # content
    CALL = auto()  # orders, then arguments; a key of functions.BUILT_IN
    DEFINED = auto()  # the index if it has one, then arguments; the name of a definition
    UNKNOWN = auto()  # arguments; the name of a function with no formula
    PRIME = auto()  # a call, differentiated in its last argument; the primes
    INTEGRAL = auto()  # variable, what precedes the differential, what follows it, [low, high]
    SERIES = auto()  # index, term, low, high; "sum" or "prod"
    LIMIT = auto()  # variable, term, target; "+", "-" or ""
    DERIVATIVE = auto()  # operand, then a variable for each order
    AT = auto()  # variable, operand, value, and the lower value if there is one
    CASES = auto()  # rows
    ROW = auto()  # expression, then its conditions, which all hold
    RELATION = auto()  # left, right; "=", "!=", "<", "<=", ">" or ">="


@dataclass(frozen=True)
class Node:
    kind: Kind
    span: Span
    children: tuple["Node", ...] = ()
    value: str = ""

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, parents first."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.children))

    def names(self) -> set[str]:
        return {node.value for node in self.walk() if node.kind is Kind.SYMBOL}


def one(position: int) -> Node:
    return Node(Kind.NUMBER, (position, position), value="1")


@dataclass(frozen=True)
class Formula:
    """Sides that are said to be equal. `label` is a first side that only names the others."""

    text: str
    sides: tuple[Node, ...]
    conditions: tuple[Node, ...] = ()
    label: str = ""
    tag: str = ""
