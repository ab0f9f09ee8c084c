r"""Names of symbols and functions, in one spelling: \bar{\sigma}_{rz} is sigmabar_rz."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from elastoproof.verify.latex.cursor import Cursor
from elastoproof.verify.latex.errors import ReadError, Span, reading
from elastoproof.verify.latex.items import Item, read_items
from elastoproof.verify.latex.spelling import GREEK

ACCENTS = {
    **{f"\\{name}": name for name in ("bar", "hat", "tilde", "vec", "check")},
    **{r"\mathbf": "bold", r"\mathcal": "cal", r"\mathbb": "bb"},
}


@dataclass(frozen=True)
class Name:
    base: str
    span: Span
    subscript: Item | None = None
    primes: int = 0
    exponent: Item | None = None  # it may stand before the subscript, so it is read here

    @property
    def unprimed(self) -> str:
        return f"{self.base}_{spelt(self.subscript.items)}" if self.subscript else self.base

    @property
    def full(self) -> str:
        return self.unprimed + "'" * self.primes


def spelt(items: Sequence[Item]) -> str:
    return "".join(
        {"group": "{}", "fence": "({})"}[item.kind].format(spelt(item.items))
        if item.kind in ("group", "fence")
        else item.text.lstrip("\\")
        for item in items
    )


def starts_name(item: Item) -> bool:
    return item.kind == "letter" or item.is_mark(*ACCENTS)


def letter_run(cursor: Cursor) -> str:
    """The Latin letters that follow with no space between them."""
    run = ""
    while (item := cursor.peek(len(run))).kind == "letter" and len(item.text) == 1:
        if (run and item.gap) or len(run) > 30:
            break
        run += item.text
    return run


def read_name(cursor: Cursor, words: Collection[str] = ()) -> Name:
    """The next name. `words` are the declared names of several letters."""
    start = cursor.peek().span[0]
    run = letter_run(cursor)
    base = max((word for word in words if run.startswith(word)), key=len, default="")
    subscript = exponent = None
    if base:
        cursor.index += len(base)
    elif accent := cursor.accept(*ACCENTS):
        base, subscript = _accented(cursor.argument(), words)
        base += ACCENTS[accent.text]
    elif cursor.peek().kind in ("letter", "word", "command"):
        base = cursor.take().text.lstrip("\\")
    else:
        raise cursor.unexpected()
    primes, end = 0, cursor.position
    while mark := cursor.accept("_", "^", "'"):
        script = None if mark.text == "'" else cursor.argument(of_script=True)
        if script and not script.items:
            raise ReadError("a script is empty", script.span)
        if script is None or all(item.is_mark("'") for item in script.items):
            if exponent:
                raise ReadError("a prime follows a power", mark.span)
            primes += len(script.items) if script else 1
        elif subscript if mark.text == "_" else exponent:
            raise ReadError(f"a second {mark.text} needs braces", mark.span)
        elif mark.text == "_":
            subscript = script
        elif script.items[0].is_mark("*") and len(script.items) == 1:
            base += "*"
        else:
            exponent = script
            continue
        end = cursor.position
    return Name(base, (start, end), subscript, primes, exponent)


def _accented(group: Item, words: Collection[str]) -> tuple[str, Item | None]:
    if [item.kind for item in group.items] in (["number"], ["word"]):
        return group.items[0].text, None
    inner = Cursor(group.items, group.span)
    name = read_name(inner, words) if starts_name(inner.peek()) else None
    if name is None or not inner.done or name.exponent or name.primes:
        raise ReadError("an accent is read only on one name", group.span)
    return name.base, name.subscript


def leading_name(cursor: Cursor) -> Name:
    """The name that is being declared, where a run of letters is one name."""
    run = letter_run(cursor)
    return read_name(cursor, [run] if len(run) > 1 else [])


def declared_name(text: str) -> str:
    r"""The spelling of a name that a user declares. The backslash of \nu may be left out."""
    base, _, subscript = text.strip().partition("_")
    if base.isalpha() and subscript.isalnum():
        return f"{base}_{subscript}" if text.isascii() else _read_whole(text)
    return _read_whole(text)


def _read_whole(text: str) -> str:
    with reading(text):
        cursor = Cursor(read_items(text), (0, len(text)))
        name = leading_name(cursor)
        if name.exponent or not cursor.done:
            raise ReadError("this is not one name", (0, len(text)))
        return name.full


def is_word(base: str) -> bool:
    """Whether a name's base is typed as several Latin letters."""
    accented = any(base.endswith(suffix) and base != suffix for suffix in ACCENTS.values())
    return len(base) > 1 and base.isalpha() and base not in GREEK and not accented
