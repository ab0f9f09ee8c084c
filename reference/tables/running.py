"""Computes batches of rows, here or on an executor, and hands them back in order."""

from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import Executor, Future

from elastoproof.reference.tables.cells import Cells
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.sweep import Sweep

# What is submitted but not yet handed back is bounded, so memory does not grow with the table.
BATCHES_AHEAD = 2048
ROWS_AHEAD = 200_000


def computed_batches(
    sweep: Sweep, method: Method, executor: Executor | None, first_row: int = 0
) -> Generator[Sequence[Cells], None, None]:
    step = method.batch_rows
    batches = (
        sweep.batch(range(start, min(start + step, sweep.size)))
        for start in range(first_row, sweep.size, step)
    )
    if executor is None:
        yield from map(method.compute, batches)
        return
    ahead = min(BATCHES_AHEAD, ROWS_AHEAD // step)
    waiting: deque[Future[Sequence[Cells]]] = deque()
    try:
        for batch in batches:
            waiting.append(executor.submit(method.compute, batch))
            while waiting and (len(waiting) >= ahead or waiting[0].done()):
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
