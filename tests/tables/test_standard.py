"""The standard tables are current, and every digit of a sample is right by the second route."""

import csv
import os
import shlex
import tomllib
from decimal import Decimal
from importlib import resources

import pytest

from elastoproof import reference
from elastoproof.cli.sweeps import read_sweep
from elastoproof.problems import all_problems
from elastoproof.problems.exact import exact
from elastoproof.reference.tables.sweep import cases

FOLDER = resources.files(reference) / "standard"
TABLES = tomllib.loads((FOLDER / "tables.toml").read_text("utf-8"))
DEEP = os.environ.get("HYPOTHESIS_PROFILE") == "deep"
CHEAP = ("ring", "disc", "shear-disc", "plate-modes")
COSTLY = ("impact", "impact-summary")  # seconds a row, and most for the exact contact
KNOWN_SHORT = {"impact-summary": [3]}  # max_displacement has four digits there, as its note says

every_problem = pytest.mark.parametrize("name", [problem.name for problem in all_problems()])


def stored(name):
    """The sweep of a table's command, its digits and its rows."""
    *words, _, digits, _, output = shlex.split(TABLES[name]["command"])
    assert (words[:3], output) == (["elastoproof", "table", name], f"{name}.csv")
    rows = list(csv.DictReader((FOLDER / output).read_text("utf-8").splitlines()))
    return read_sweep(name, words[3:], None), int(digits), rows


def sample(name):
    """Some rows, each with its exact keys. The steps share no factor with the axes."""
    sweep, digits, rows = stored(name)
    points = list(zip(cases(sweep.batch(range(sweep.size))), rows, strict=True))
    if name in COSTLY:
        return sweep, digits, points[5::7] if DEEP else points[5:6]
    return sweep, digits, points[5 :: 7 if DEEP else 23]


@every_problem
def test_a_table_holds_all_the_digits_that_it_asks_for(name):
    sweep, digits, rows = stored(name)
    assert len(rows) == sweep.size
    short = [index for index, row in enumerate(rows) if row["digits"] != str(digits)]
    assert short == KNOWN_SHORT.get(name, [])


@every_problem
def test_the_command_regenerates_the_table(run, tmp_path, monkeypatch, name):
    if name in CHEAP or (DEEP and name not in COSTLY):
        monkeypatch.chdir(tmp_path)
        assert run(*shlex.split(TABLES[name]["command"])[1:], "--jobs=1").status == 0
        assert (tmp_path / f"{name}.csv").read_bytes() == (FOLDER / f"{name}.csv").read_bytes()
        return
    _, digits, points = sample(name)
    for keys, row in points:
        out = run("table", name, *(f"{k}={v}" for k, v in keys.items()), "--digits", digits).out
        [again] = csv.DictReader(out.splitlines())
        assert again.items() <= row.items()


@every_problem
def test_the_second_route_rounds_to_the_printed_digits(name):
    _, digits, points = sample(name)
    route = reference.routes(name)[1].name
    for keys, row in points:
        for field, value in reference.evaluate(
            name, digits=digits + 3, route=route, **keys
        ).items():
            assert value.singular == (row[field] == "")
            if row[field] == "0":
                assert abs(value.value) <= value.error < 10.0**-digits
            elif row[field]:
                unit = exact(f"1e{Decimal(row[field]).as_tuple().exponent}")
                error = exact(value.error)
                assert error < unit / 10, (field, keys)
                assert abs(exact(row[field]) - exact(value.value)) <= unit / 2 + error
