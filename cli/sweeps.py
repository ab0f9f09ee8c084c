"""Reading sweeps: `key=value`, `key=1,2,5` and `key=start:stop:count`."""

from collections.abc import Iterable, Sequence
from typing import Any

from elastoproof.cli.arguments import pairs
from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Key, Number, Samples
from elastoproof.reference.tables.spans import Span
from elastoproof.reference.tables.sweep import Sweep

MAX_LISTED = 100_000


def read_sweep(problem: str, words: Iterable[str] | None, fields: str | None) -> Sweep:
    declared = get_problem(problem)
    keys = {name: _values(declared.key(name), text) for name, text in pairs(words).items()}
    names = None if fields is None else [name for name in map(str.strip, fields.split(",")) if name]
    return Sweep(problem, keys, names)


def _values(key: Key, text: str) -> Any:
    if isinstance(key, Samples):
        from elastoproof.verify.datafiles import read_samples

        return read_samples(text)
    parts = [_part(key, part.strip()) for part in text.split(",")]
    if len(parts) == 1:
        return parts[0]
    if sum(map(len, parts)) > MAX_LISTED:
        raise InputError(f"{key.name} lists more than the limit of {MAX_LISTED:,} values")
    return [value for part in parts for value in part]


def _part(key: Key, text: str) -> Sequence[Any]:
    if ":" not in text or not isinstance(key, Number):
        return [text]
    start, stop, *rest = map(str.strip, text.split(":"))
    if not rest or rest[1:] not in ([], ["log"]):
        raise InputError(
            f"{key.name}={text[:40]} is no range: write start:stop:count or start:stop:count:log"
        )
    try:
        return Span(start, stop, rest[0], log=len(rest) > 1)
    except InputError as error:
        raise InputError(f"{key.name}={text[:40]}: {error}") from None
