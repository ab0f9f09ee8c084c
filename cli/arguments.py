"""Reading `key=value` arguments."""

from collections.abc import Iterable

from elastoproof.problems import InputError


def pairs(words: Iterable[str] | None) -> dict[str, str]:
    """`key=value` words as a dictionary, in the order typed."""
    found: dict[str, str] = {}
    for word in words or ():
        key, equals, value = (part.strip() for part in word.partition("="))
        if not (key and equals and value):
            raise InputError(f"expected key=value, not {word[:60]!r}")
        if key in found:
            raise InputError(f"{key} is given twice")
        found[key] = value
    return found
