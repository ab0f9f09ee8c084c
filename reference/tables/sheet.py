"""Arranges rows for printing: one line for each point, or a two-way grid for each field."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from elastoproof.problems.exact import spell
from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.sweep import Column, Sweep, expand

Speller = Callable[[Any], str]

SPELLED_AT_ONCE = 8192


class Line(NamedTuple):
    inputs: Sequence[str]
    cells: Cells


@dataclass(frozen=True)
class Sheet:
    """Lines under one header. A grid holds one `field`, for each value of the key `across`."""

    inputs: Sequence[str]
    heads: Sequence[str]
    lines: Iterable[Line]
    field: str = ""
    across: str = ""

    @property
    def labels(self) -> list[str]:
        return [f"{self.across}={head}" if self.across else head for head in self.heads]


def spell_input(value: Any) -> str:
    """An input's exact text. Samples are too long for a cell, so they are named by a digest."""
    if isinstance(value, tuple):
        digest = hashlib.sha256(repr(spell_samples(value)).encode()).hexdigest()
        return f"{len(value)} samples ({digest[:8]})"
    return "" if value is None else value if isinstance(value, str) else spell(value)


def spell_samples(pairs: Iterable[tuple[Any, Any]]) -> list[list[str]]:
    return [[spell(x), spell(y)] for x, y in pairs]


def arrange(
    sweep: Sweep, rows: Iterable[Cells], grid: bool, speller: Speller = spell_input
) -> list[Sheet]:
    lines = map(Line._make, zip(_inputs(sweep, speller), rows, strict=True))
    if not grid:
        return [Sheet(sweep.names, sweep.fields, lines)]
    across = sweep.swept[-1]
    heads = [spell_input(value) for value in sweep.axes[across]]
    kept = [i for i, name in enumerate(sweep.names) if name != across]
    runs = list(zip(*[lines] * len(heads), strict=True))
    # A key may be blank in some columns of a line, where it does not apply.
    stubs = [[max(line.inputs[i] for line in run) for i in kept] for run in runs]
    return [
        Sheet(
            [sweep.names[i] for i in kept],
            heads,
            [
                Line(stub, [line.cells[index] for line in run])
                for stub, run in zip(stubs, runs, strict=True)
            ],
            field,
            across,
        )
        for index, field in enumerate(sweep.fields)
    ]


def fixed_inputs(sweep: Sweep) -> dict[str, str]:
    """The keys that have one value, which a printed table states once."""
    fixed = (name for name in sweep.names if name not in sweep.swept)
    return {name: spell_input(sweep.axes[name][0]) for name in fixed}


def provenance(method: Method) -> str:
    """One sentence that says where the values come from."""
    digits = f"Rounded to {method.digits} significant digits. " if method.digits else ""
    return f"{digits}Computed by elastoproof {version()}: {method.description.rstrip('.')}."


def version() -> str:
    from importlib import metadata

    return metadata.version("elastoproof")


def _inputs(sweep: Sweep, speller: Speller) -> Iterator[Sequence[str]]:
    for start in range(0, sweep.size, SPELLED_AT_ONCE):
        batch = sweep.batch(range(start, min(start + SPELLED_AT_ONCE, sweep.size)))
        spelled = (Column(list(map(speller, values)), picks) for values, picks in batch.values())
        yield from zip(*map(expand, spelled), strict=True)
