"""The example solvers show their order on three meshes, and fail with a planted fault."""

import runpy
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


class Example(NamedTuple):
    script: str
    cells: tuple[int, int, int]
    problem: str
    rtol: float
    fault: str


DISC = "disc a=1 q=1 E=1000 nu=0.3 --where z>=0.5 --where r>=0.5"
PLATE = "plate edge=clamped foundation=kelvin a=1 D=1 nu=0.3 k=100 eta=200 q=1"
every_example = pytest.mark.parametrize(
    "example",
    [
        Example("disc_fem.py", (4, 8, 16), DISC, 1e-2, "no-hoop-strain"),
        Example("kelvin_plate.py", (10, 20, 40), PLATE, 2e-3, "no-hoop-curvature"),
    ],
    ids=lambda example: example.script,
)


@pytest.fixture
def results(example, tmp_path, monkeypatch):
    """Runs the script on each mesh, as a user would, and gives the files."""

    def compute(*options):
        paths = [tmp_path / f"{cells}.csv" for cells in example.cells]
        for cells, path in zip(example.cells, paths, strict=True):
            monkeypatch.setattr(sys, "argv", [example.script, str(cells), str(path), *options])
            runpy.run_path(str(EXAMPLES / example.script), run_name="__main__")
        return paths

    return compute


def converge(run, example, paths, order):
    sizes = ",".join(f"1/{cells}" for cells in example.cells)
    return run("converge", *paths, *example.problem.split(), "--sizes", sizes, "--min-order", order)


def check(run, example, path):
    return run("check", path, *example.problem.split(), "--rtol", example.rtol)


@every_example
def test_it_is_of_second_order(run, example, results):
    coarse, _, fine = paths = results()
    assert converge(run, example, paths, 1.85).status == 0
    assert converge(run, example, paths, 2.15).status == 1
    assert check(run, example, fine).status == 0
    assert check(run, example, coarse).status == 1


@every_example
def test_a_planted_fault_is_caught(run, example, results):
    paths = results("--fault", example.fault)
    assert converge(run, example, paths, 0.5).status == 1
    assert check(run, example, paths[-1]).status == 1
