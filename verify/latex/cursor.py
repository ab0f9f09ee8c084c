"""A position in a list of items."""

from collections.abc import Iterable
from dataclasses import replace

from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.items import Gap, Item

_HINTS = {
    r"\pm": "it has two meanings: check each sign on its own",
    r"\mp": "it has two meanings: check each sign on its own",
    r"\approx": "only equalities are checked",
    r"\sim": "only equalities are checked",
    r"\simeq": "only equalities are checked",
    r"\dots": r"write the general term with \sum",
    r"\cdots": r"write the general term with \sum",
    r"\ldots": r"write the general term with \sum",
    r"\over": r"write \frac",
    ",": "a list or a condition cannot stand inside an expression",
    "%": "remove the comment",
    "$": "give one formula",
}


class Cursor:
    """`span` is the place of the whole list, for errors when it is empty."""

    def __init__(self, items: Iterable[Item], span: Span) -> None:
        self.items = list(items)
        self.span = span
        self.index = 0

    def peek(self, ahead: int = 0) -> Item:
        """The next item, or one of kind "end"."""
        if self.index + ahead < len(self.items):
            return self.items[self.index + ahead]
        return Item("end", "", self.items[-1].span if self.items else self.span)

    @property
    def done(self) -> bool:
        return self.index >= len(self.items)

    @property
    def position(self) -> int:
        """Where the last item that was taken ends."""
        return self.items[self.index - 1].span[1] if self.index else self.span[0]

    def take(self) -> Item:
        if self.done:
            raise self.unexpected()
        self.index += 1
        return self.items[self.index - 1]

    def accept(self, *marks: str) -> Item | None:
        return self.take() if self.peek().is_mark(*marks) else None

    def argument(self, of_script: bool = False) -> Item:
        r"""What TeX takes as one argument, as a group: \frac12 has two."""
        item = self.peek()
        if item.kind == "number" and len(item.text) > 1:
            if of_script or not item.text.isdigit():
                raise ReadError("TeX takes only the first digit here: add braces", item.span)
            cut = item.span[0] + 1
            self.items[self.index : self.index + 1] = [
                replace(item, text=item.text[0], span=(item.span[0], cut)),
                replace(item, text=item.text[1:], span=(cut, item.span[1]), gap=Gap.NONE),
            ]
        item = self.take()
        if item.kind == "fence":
            raise ReadError("TeX takes only the opening bracket here: add braces", item.span)
        if item.is_mark(r"\frac") and of_script:
            parts = (item, self.argument(), self.argument())
            return Item("group", "{", (item.span[0], self.position), parts)
        return item if item.kind == "group" else Item("group", "{", item.span, (item,))

    def scripts(self) -> dict[str, Item]:
        """A subscript and a superscript, in either order."""
        found: dict[str, Item] = {}
        while mark := self.accept("_", "^"):
            if mark.text in found:
                raise ReadError(f"a second {mark.text} needs braces", mark.span)
            found[mark.text] = self.argument(of_script=True)
        return found

    def finish(self) -> None:
        if not self.done:
            raise self.unexpected()

    def unexpected(self) -> ReadError:
        item = self.peek()
        if self.done:
            return ReadError("an expression is missing", item.span)
        shown = item.text[:40] if item.text.isprintable() else ascii(item.text[:40])
        if item.text in _HINTS:
            return ReadError(f"'{shown}' is not read ({_HINTS[item.text]})", item.span)
        return ReadError(f"'{shown}' has no meaning here", item.span)
