"""The points of a table: the product of the values of each key."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from itertools import islice, product
from typing import Any, NamedTuple

from elastoproof.problems import InputError, get_problem
from elastoproof.problems.keys import Case, Choice, Key, Number, Samples
from elastoproof.reference.tables.spans import MAX_ROWS, Span


class Column(NamedTuple):
    """One key over some rows: row i has `values[picks[i]]`, or None if the key does not apply."""

    values: Sequence[Any]
    picks: Sequence[int]


Batch = Mapping[str, Column]


class Sweep:
    """Checked values for each key of a problem. The key given last varies fastest."""

    def __init__(self, problem: str, keys: Case, fields: str | Iterable[str] | None = None) -> None:
        self.problem = get_problem(problem)
        self.fields = self.problem.select(fields)
        listed = {name: _listed(self.problem.key(name), value) for name, value in keys.items()}
        self.size = math.prod(map(len, listed.values()))
        if self.size > MAX_ROWS:
            raise InputError(f"{self.size:,} rows are more than the limit of {MAX_ROWS:,}")
        self.axes = {name: _read(self.problem.key(name), values) for name, values in listed.items()}
        self.swept = tuple(name for name, values in self.axes.items() if len(values) > 1)
        self._choices = [name for name in self.axes if isinstance(self.problem.key(name), Choice)]
        self._applying = {
            words: self._keys_that_apply(dict(zip(self._choices, words, strict=True)))
            for words in product(*(dict.fromkeys(self.axes[name]) for name in self._choices))
        }
        self._check_corners()
        self.names = tuple(name for name in self.problem.keys if name in self.axes)

    def batch(self, rows: range) -> Batch:
        """The keys of some rows, in the problem's order."""
        columns, stride = {}, self.size
        for name, axis in self.axes.items():
            count = len(axis)
            stride //= count
            seen: dict[int, int] = {}
            picks = [seen.setdefault(row // stride % count, len(seen)) for row in rows]
            columns[name] = Column([axis[index] for index in seen], picks)
        if len(self._applying) > 1:
            chosen = zip(*(expand(columns[name]) for name in self._choices), strict=True)
            applying = [self._applying[words] for words in chosen]
            for name, column in columns.items():
                values, kept = column.values, zip(column.picks, applying, strict=True)
                picks = [pick if name in names else len(values) for pick, names in kept]
                columns[name] = Column([*values, None], picks)
        return {name: columns[name] for name in self.names}

    def _keys_that_apply(self, chosen: Case) -> set[str]:
        keys = self.problem.keys
        case = {name: key.default for name, key in keys.items() if isinstance(key, Choice)}
        case.update(chosen)
        names = set(keys)
        for name, key in keys.items():
            if not key.applies(case):
                case.pop(name, None)
                names.remove(name)
        return names

    def _check_corners(self) -> None:
        """Refuse a bad combination before any work is done, and add the keys with defaults."""
        stray = set(self.axes).difference(*self._applying.values())
        defaults = {}
        for words, names in self._applying.items():
            ends = {name: _ends(self.axes[name]) for name in self.axes if name in names | stray}
            ends |= {k: (w,) for k, w in zip(self._choices, words, strict=True) if k in ends}
            for corner in product(*ends.values()):
                case = dict(zip(ends, corner, strict=True))
                self.problem.bind(case, self.fields)
            for name, value in self.problem.gather(case, self.fields).items():
                if name not in case and value == (key := self.problem.key(name)).default:
                    defaults[name] = (key.read(value),)
        self.axes |= defaults


def expand(column: Column) -> list[Any]:
    return [column.values[pick] for pick in column.picks]


def cases(batch: Batch) -> Iterator[dict[str, Any]]:
    """The keys of each row of a batch."""
    for values in zip(*map(expand, batch.values()), strict=True):
        yield {name: value for name, value in zip(batch, values, strict=True) if value is not None}


def _listed(key: Key, value: Any) -> Sequence[Any]:
    single = isinstance(value, str) or getattr(value, "ndim", None) == 0
    if single or isinstance(key, Samples) or not isinstance(value, Iterable):
        return (value,)
    if not isinstance(value, Sized):
        value = tuple(islice(value, MAX_ROWS + 1))
    if not len(value):
        raise InputError(f"{key.name} has no values")
    return value


def _read(key: Key, values: Sequence[Any]) -> Sequence[Any]:
    if isinstance(values, Span) and isinstance(key, Number) and not (values.log and key.integer):
        # A range lies between its ends, and is whole if its first two values are.
        for value in (values[0], values[-1], *values[1:2]):
            key.read(value)
        return values
    return tuple(map(key.read, values))


def _ends(axis: Sequence[Any]) -> Sequence[Any]:
    if len(axis) == 1:
        return axis
    return (axis[0], axis[-1]) if isinstance(axis, Span) else (min(axis), max(axis))
