"""The time of `check` for each row must not grow with the file. Its peer is a smaller file."""

import tempfile
from pathlib import Path

import numpy as np
from harness import Comparison, Measurement, measure

from elastoproof.solvers import solve
from elastoproof.verify.comparison import check

KEYS = {"a": 1, "q": 1, "E": 1, "nu": 0.3}


def _checking(rows: int) -> Measurement:
    r, z = np.random.default_rng(0).uniform(0, 5, (2, rows))
    exact = solve("disc", r=r, z=z, fields=("u_z", "sigma_z"), **KEYS)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "results.csv")
        table = np.column_stack([r, z, *exact.values()])
        np.savetxt(path, table, fmt="%.9e", delimiter=",", header="r,z,u_z,sigma_z")
        return measure(f"{rows:,} rows", lambda: check(path, "disc", KEYS), items=rows, repeats=3)


def comparisons() -> list[Comparison]:
    work = "check one row of a CSV file of four columns"
    return [Comparison(work, _checking(1_000_000), _checking(100_000), target=10 / 12)]
