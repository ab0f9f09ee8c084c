"""Figures with no peer: the commands' times, and how the solvers scale."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from harness import Ceiling, peak_bytes, timed

from elastoproof import solvers
from elastoproof.problems import get_problem

SMALL_TABLE = "table disc a=1 q=1 E=1 nu=0.3 r=0:2:5 z=0.5,1 --fast"
# The coordinate that is swept, its range, and the smaller of the two sizes.
SWEEPS = {
    "ring": ("r", 0, 5, 200_000),
    "disc": ("r", 0, 5, 200_000),
    "shear-disc": ("r", 0, 5, 200_000),
    "plate": ("r", 0, 1, 50_000),
    "compliance": ("a0", 0, 20, 50_000),
    "impact": ("t", 0, 20, 50_000),
    "transient": ("t", 0, 5, 20_000),
}


def _wall_seconds(arguments: str, repeats: int) -> float:
    command = [str(Path(sys.executable).with_name("elastoproof")), *arguments.split()]
    environment = {name: x for name, x in os.environ.items() if name != "OMP_NUM_THREADS"}
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, env=environment)
        times.append(time.perf_counter() - start)
    return min(times)


def _time_ratio(large: Callable[[], object], small: Callable[[], object]) -> float:
    """The median over three pairs. A shared machine's speed drifts, so the two take turns."""
    small()
    return median(timed(large)[1] / timed(small)[1] for _ in range(3))


def ceilings() -> Iterator[Ceiling]:
    yield Ceiling("`elastoproof --help`, s", _wall_seconds("--help", 5), 0.5)
    yield Ceiling("a `--fast` table of 10 rows, s", _wall_seconds(SMALL_TABLE, 5), 0.5)
    yield Ceiling("`elastoproof verify`, four papers, s", _wall_seconds("verify", 1), 60)
    for name, (axis, low, high, size) in SWEEPS.items():
        problem = get_problem(name)
        small, large = (
            partial(solvers.solve, name, **{**problem.example, axis: np.linspace(low, high, count)})
            for count in (size, 10 * size)
        )
        output = 8 * 10 * size * len(problem.fields)
        yield Ceiling(f"`{name}`: time for 10 times the points", _time_ratio(large, small), 12)
        yield Ceiling(f"`{name}`: peak memory over the output", peak_bytes(large) / output, 5)
