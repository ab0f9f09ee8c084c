"""A table: what to compute, and the ways to get it out."""

import io
import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import IO, Any, NamedTuple

from elastoproof.reference.atomic import AnyPath, atomic_open, check_writable, is_stream
from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.formats import format_of, writer
from elastoproof.reference.tables.formats.records import named_records
from elastoproof.reference.tables.journal import journal_beside
from elastoproof.reference.tables.methods import DEFAULT_DIGITS, Method, by_reference
from elastoproof.reference.tables.running import computed_batches
from elastoproof.reference.tables.sheet import arrange, version
from elastoproof.reference.tables.sweep import Sweep

Progress = Callable[[int, int], None]  # rows done, rows in all


class Summary(NamedTuple):
    rows: int
    short: int  # rows with fewer digits than were asked for
    resumed: int  # rows that an interrupted run had left


@dataclass(frozen=True)
class Table:
    """A checked request, made by `tabulate`. Its rows are computed as they are read or written."""

    sweep: Sweep
    method: Method

    def __len__(self) -> int:
        return self.sweep.size

    def rows(self, *, executor: Executor | None = None) -> Iterator[dict[str, Any]]:
        """Each row as JSON gives it: every input and field as text, `digits` and `note`."""
        with closing(self._batches(executor, None)) as batches:
            yield from named_records(arrange(self.sweep, chain.from_iterable(batches), False))

    def text(
        self, format: str = "csv", *, grid: bool = False, executor: Executor | None = None
    ) -> str:
        self.write(file := io.StringIO(), format, grid=grid, executor=executor)
        return file.getvalue()

    def write(
        self,
        output: AnyPath | IO[str],
        format: str | None = None,
        *,
        grid: bool = False,
        executor: Executor | None = None,
        progress: Progress | None = None,
    ) -> Summary:
        """Write to an open file, or to a path, whose suffix gives the default format.

        A path is replaced only once the table is whole, and an interrupted call resumes.
        """
        if not isinstance(output, str | os.PathLike):
            write = self._writer(format or "csv", grid)
            with closing(self._batches(executor, progress)) as batches:
                first = next(batches)  # before the header, in case it is refused
                short = write(output, chain(first, chain.from_iterable(batches)))
            return Summary(len(self), short, 0)
        format = format or format_of(Path(output))
        write = self._writer(format, grid)
        check_writable(output)
        if is_stream(output):
            with atomic_open(output) as file:
                return self.write(file, format, grid=grid, executor=executor, progress=progress)
        with journal_beside(Path(os.path.realpath(output)), self._request()) as journal:
            resumed = journal.rows
            with closing(self._batches(executor, progress, resumed)) as batches:
                for batch in batches:
                    journal.append(batch)
            with atomic_open(output) as file:
                return Summary(len(self), write(file, journal), resumed)

    def _batches(
        self, executor: Executor | None, progress: Progress | None, done: int = 0
    ) -> Generator[Sequence[Cells], None, None]:
        report = progress or (lambda done, total: None)
        report(done, len(self))
        with closing(computed_batches(self.sweep, self.method, executor, done)) as batches:
            for batch in batches:
                yield batch
                done += len(batch)
                report(done, len(self))

    def _writer(self, format: str, grid: bool) -> Callable[[IO[str], Iterable[Cells]], int]:
        """A function that writes rows and counts the short ones."""
        write_format = writer(format, grid, self.sweep, self.method)
        asked = self.method.digits

        def write(file: IO[str], rows: Iterable[Cells]) -> int:
            short = 0

            def counted() -> Iterator[Cells]:
                nonlocal short
                for cells in rows:
                    if asked:
                        short += any(c.digits < asked for c in cells if c.text is not None)
                    yield cells

            write_format(file, self.sweep, self.method, counted(), grid)
            return short

        return write

    def _request(self) -> str:
        """Everything that the values depend on. The format and the layout are not part of it."""
        sweep, method = self.sweep, self.method
        return repr(
            (version(), sweep.problem.name, sweep.axes, sweep.fields, method.name, method.digits)
        )


def tabulate(
    problem: str,
    /,
    *,
    fields: str | Iterable[str] | None = None,
    digits: int = DEFAULT_DIGITS,
    route: str | None = None,
    **keys: Any,
) -> Table:
    """The table of `problem` over the product of its keys, each a value, a list or a `Span`."""
    sweep = Sweep(problem, keys, fields)
    return Table(sweep, by_reference(sweep, digits, route))
