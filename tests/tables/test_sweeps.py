import csv
from fractions import Fraction

import numpy as np
import pytest

from elastoproof.cli.sweeps import read_sweep
from elastoproof.problems import InputError, all_problems
from elastoproof.reference.tables import Span, tabulate
from elastoproof.reference.tables.sweep import Sweep, cases

RING = "a=1 Q=1 E=1 nu=1/4"


def points(problem, words):
    sweep = read_sweep(problem, words.split(), None)
    return list(cases(sweep.batch(range(sweep.size))))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0:1:4", "0 1/3 2/3 1"),
        ("0.3:0.1:3", "0.3 0.2 0.1"),
        ("7,0:1:2,1/6", "7 0 1 1/6"),
        ("2:2:1", "2"),
        ("1e-2:10:4:log", "0.01 0.1 1 10"),
        ("1:2:3:log", "1 1.41421356237 2"),
    ],
)
def test_lists_and_ranges_are_exact(text, values):
    found = [case["r"] for case in points("ring", f"{RING} z=1 r={text}")]
    assert found == list(map(Fraction, values.split()))


def test_the_last_key_varies_fastest():
    found = [(case["z"], case["r"]) for case in points("ring", f"{RING} z=1,2 r=3,4,5")]
    assert found == [(1, 3), (1, 4), (1, 5), (2, 3), (2, 4), (2, 5)]


def test_a_key_is_dropped_from_the_rows_where_it_does_not_apply():
    words = "a=1 D=1 nu=0 k=1 q=1 load=uniform,patch b=0.5 r=0"
    uniform, patch = points("plate", words)
    assert ("b" in uniform, patch["b"]) == (False, Fraction(1, 2))
    with pytest.raises(InputError, match="b applies only with"):
        points("plate", words.replace(",patch", ""))


def test_a_key_that_no_field_needs_is_not_invented():
    sweep = Sweep("ring", {"a": 1, "Q": 1, "nu": 0, "r": 1, "z": 1}, "sigma_z")
    assert sweep.names == ("direction", "a", "Q", "nu", "r", "z")


def test_the_library_takes_arrays_spans_and_generators():
    keys = {"a": np.float64(1), "Q": (q for q in (1, 2)), "E": "1/3", "nu": np.array(0.1)}
    sweep = Sweep("ring", keys | {"r": np.array([0.1, 2]), "z": Span(1, 2, 3)})
    assert sweep.size == 12
    first = next(cases(sweep.batch(range(1))))
    assert first["nu"] == first["r"] == Fraction(1, 10)
    with pytest.raises(InputError, match="limit of 10,000,000"):
        tabulate("ring", **keys | {"Q": 1}, r=range(10**12), z=1)
    with pytest.raises(InputError, match="r has no values"):
        tabulate("ring", **keys | {"Q": 1}, r=[], z=1)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("ring a=1 Q=1 E=1 nu=0.6 r=1 z=1", "nu = 0.6 is outside"),
        ("ring a=1 Q=1 E=1 nu=0:0.6:7 r=1 z=1", "nu = 0.6 is outside"),
        ("ring a=0 Q=1 E=1 nu=0 r=1 z=1", "a = 0 is outside"),
        (f"ring {RING} r=1 z=1,-1", "z = -1 is outside"),
        (f"ring {RING} r=nan z=1", "r must be a number"),
        (f"ring {RING} r=1, z=1", "r must be a number"),
        (f"ring {RING} r=1", "ring needs z"),
        (f"ring {RING} R=1 z=1", "did you mean 'r'"),
        (f"rign {RING} r=1 z=1", "did you mean 'ring'"),
        (f"ring {RING} r=1 z=1 --fields sigma_zz", "did you mean 'sigma_z'"),
        (f"ring {RING} r=1 z=1 --fields ,", "no field"),
        (f"ring {RING} r=1 z=1 --format jsn", "did you mean 'json'"),
        (f"ring {RING} r=1 z=1 --route none", "unknown ring route"),
        (f"ring {RING} r=0:2 z=1", "start:stop:count"),
        (f"ring {RING} r=0:2:0.1 z=1", "whole number"),
        (f"ring {RING} r=0:2:1 z=1", "2 or more"),
        (f"ring {RING} r=0:inf:3 z=1", "finite ends"),
        (f"ring {RING} r=0:2:3:log z=1", "cross zero"),
        (f"ring {RING} r=0:2:1e12 z=1", "limit of 10,000,000"),
        (f"ring {RING} r=0:2:1e6 z=1:2:1e6", "1,000,000,000,000 rows"),
        (f"ring {RING} r=5,0:2:1e6 z=1", "limit of 100,000"),
        (f"ring {RING} r=1 z=1 --digits 1000000", "limit of 10000"),
        (f"ring {RING} r=1 z=1 --digits 0", "from 1 to"),
        (f"ring {RING} r=0:2:1e6 z=1 --digits 9000", "digits in all"),
        (f"ring {RING} r=0:2:1e6 z=1 --format markdown", "limit of 100,000"),
        (f"ring {RING} r=1 z=1 --digits 900 --format latex", "LaTeX's limit"),
        (f"ring {RING} r=1 z=1 --digits 9 --fast", "not both"),
        (f"ring {RING} r=1,2 z=1 --grid", "two keys"),
        (f"ring {RING} r=1,2 z=1,1 --grid", "repeats"),
        (f"ring {RING} r=1 z=1 --jobs 0", "--jobs"),
        (f"ring {RING} r=1 z=1 --output no/such/folder.csv", "No such file"),
        ("plate a=1,2 D=1 nu=0 k=1 q=1 r=0:2:1e6", "r must not exceed a"),
        ("plate-modes nu=0 mode=1:2:3", "whole number"),
    ],
)
def test_bad_input_is_refused_before_any_output(run, words, cause):
    status, out, err = run("table", *words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.name)
def test_every_problem_has_a_table(run, problem):
    words = [f"{name}={value}" for name, value in problem.example.items()]
    exact, fast = (run("table", problem.name, *words, way) for way in ("--digits=4", "--fast"))
    assert exact.status == fast.status == 0
    [exact], [fast] = (csv.DictReader(each.out.splitlines()) for each in (exact, fast))
    assert set(exact) >= {*problem.example, *problem.field_names, "digits", "note"}
    for name in problem.field_names:
        assert float(fast[name]) == pytest.approx(float(exact[name]), rel=2e-3, abs=0)
