"""The reader's one error."""

from collections.abc import Iterator
from contextlib import contextmanager

from elastoproof.problems import InputError

Span = tuple[int, int]

CONTEXT = 24  # characters shown on each side of the place


class ReadError(InputError):
    """LaTeX with no single meaning. `span` is the place in `text`."""

    def __init__(self, reason: str, span: Span, text: str | None = None) -> None:
        super().__init__(reason, span, text)
        self.reason, self.span, self.text = reason, span, text

    def __str__(self) -> str:
        if not self.text:
            return self.reason
        start, end = self.span
        before = self.text[max(0, start - CONTEXT) : start]
        inside = self.text[start : min(end, start + 2 * CONTEXT)]
        excerpt = f"{before}>>>{inside}<<<{self.text[end : end + CONTEXT]}"
        shown = "".join(c if c.isprintable() else " " for c in excerpt)
        return f"{self.reason}, at character {start + 1}: {shown}"


@contextmanager
def reading(text: str) -> Iterator[None]:
    """Errors raised inside point into `text`, unless they already have one."""
    try:
        yield
    except ReadError as error:
        if error.text is not None:
            raise
        raise ReadError(error.reason, error.span, text) from None
    except RecursionError:
        raise ReadError("the formula is nested too deeply", (0, len(text)), text) from None
