"""What the names in a formula mean."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.verify.latex.cursor import Cursor
from elastoproof.verify.latex.errors import ReadError, reading
from elastoproof.verify.latex.functions import BUILT_IN
from elastoproof.verify.latex.items import Item, read_items, split
from elastoproof.verify.latex.names import is_word, leading_name, spelt
from elastoproof.verify.latex.ranges import Range

ELLIPTIC = ("modulus", "parameter")


@dataclass(frozen=True)
class Definition:
    """`name(parameters)^root = body`. With an `index`, as in a_n, it defines a_1 too."""

    text: str
    name: str
    parameters: tuple[str, ...]
    index: str
    root: int
    body: tuple[Item, ...]

    @classmethod
    def read(cls, text: str) -> "Definition":
        with reading(text):
            head, *rest = split(read_items(text), "=")
            if len(rest) != 1 or not head or not rest[0]:
                raise ReadError("a definition has the form name = formula", (0, len(text)))
            cursor = Cursor(head, (0, len(text)))
            name = leading_name(cursor)
            listed = split(cursor.take().items, ",", ";") if cursor.peek().is_bracket else []
            parameters = tuple(_parameter(part, cursor) for part in listed)
            cursor.finish()
            root = spelt(name.exponent.items) if name.exponent else "1"
            if not root.isdecimal() or not 1 <= int(root) <= 12:
                raise ReadError("only a whole power of a name, up to 12, can be defined", name.span)
            index = spelt(name.subscript.items) if name.subscript else ""
            indexed = index not in parameters and _mentions(rest[0], index)
            return cls(text, name.full, parameters, index * indexed, int(root), tuple(rest[0]))


def _parameter(items: list[Item], outer: Cursor) -> str:
    cursor = Cursor(items, outer.span)
    name = leading_name(cursor)
    if name.exponent or not cursor.done:
        raise ReadError("an argument of a definition must be one name", name.span)
    return name.full


def _mentions(items: Iterable[Item], letter: str) -> bool:
    return any(
        (item.kind, item.text) == ("letter", letter) or _mentions(item.items, letter)
        for item in items
    )


@dataclass(frozen=True)
class Notation:
    """With `open`, a symbol that is not declared is a positive real; without, it is an error."""

    symbols: Mapping[str, Range] = field(default_factory=dict)
    functions: Mapping[str, str] = field(default_factory=dict)
    definitions: Mapping[str, Definition] = field(default_factory=dict)
    elliptic: str = "modulus"
    open: bool = False

    def __post_init__(self) -> None:
        for meaning in self.functions.values():
            if meaning != "unknown" and meaning not in BUILT_IN:
                raise unknown("function", meaning, [*BUILT_IN, "unknown"])
        if self.elliptic not in ELLIPTIC:
            raise InputError(f"elliptic must be modulus or parameter, not {self.elliptic[:40]!r}")

    @cached_property
    def words(self) -> frozenset[str]:
        """The names that are typed as several letters."""
        names = (*self.symbols, *self.functions, *self.definitions)
        bases = (name.partition("_")[0].rstrip("'*") for name in names)
        return frozenset(filter(is_word, bases))

    def has_value(self, name: str) -> bool:
        """Whether `name` is a symbol, or is defined without arguments."""
        if name in self.definitions and not self.definitions[name].parameters:
            return True
        return name in self.symbols

    def knows(self, name: str) -> bool:
        return name in self.symbols or name in self.functions or name in self.definitions

    def family(self, base: str) -> Definition | None:
        """The definition, such as that of a_n, which covers other subscripts of `base`."""
        members = (d for d in self.definitions.values() if d.name == f"{base}_{d.index}")
        return next(members, None)


def define(texts: Iterable[str]) -> dict[str, Definition]:
    return {definition.name: definition for definition in map(Definition.read, texts)}
