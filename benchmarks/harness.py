"""Times a piece of work beside its peer. Each other module here has `comparisons()`."""

import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Measurement:
    name: str
    seconds: float  # of processor time, for one item of work
    error: float | None  # the worst, against the reference
    peak_bytes: int | None


@dataclass(frozen=True)
class Comparison:
    """The target holds when the peer's time over ours is at least `target`."""

    work: str
    ours: Measurement
    peer: Measurement
    target: float


@dataclass(frozen=True)
class Ceiling:
    """A figure that must not exceed `limit`. A module lists its own in `ceilings()`."""

    what: str
    value: float
    limit: float


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    """The result, and the processor time that it took."""
    start = time.process_time()
    result = work()
    return result, time.process_time() - start


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure(
    name: str,
    work: Callable[[], Any],
    error: Callable[[Any], float] | None = None,
    items: int = 1,
    repeats: int = 5,
) -> Measurement:
    """The best of `repeats` runs, then one more under tracemalloc for the peak memory."""
    times = []
    for _ in range(repeats):
        result, seconds = timed(work)
        times.append(seconds)
    return Measurement(name, min(times) / items, error(result) if error else None, peak_bytes(work))
