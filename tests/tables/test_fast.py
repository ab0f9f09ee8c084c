"""`table --fast` prints no digit that the reference contradicts."""

import json
import subprocess
import sys
from fractions import Fraction

import pytest

from elastoproof.cli.fast import FALLBACK
from elastoproof.problems.exact import exact
from elastoproof.reference import evaluate
from elastoproof.solvers.rounded_inputs import _moves, solve_rounded


def rows_that_hold(run, words):
    """The rows of a fast table, once each value is seen to be within a unit of its last digit."""
    status, out, _ = run("table", *words.split(), "--fast", "--format", "json")
    assert status == 0
    table = json.loads(out)
    for row in table["rows"]:
        keys = {name: row[name] for name in table["inputs"] if row[name] is not None}
        values = evaluate(table["problem"], fields=table["fields"], digits=18, **keys)
        for name, true in values.items():
            assert (row[name] is None) == true.singular
            if row[name] == "0":
                assert true.value == 0 or row["digits"] == 0
            elif row[name]:
                mantissa, _, exponent = row[name].partition("e")
                unit = Fraction(10) ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
                assert abs(Fraction(row[name]) - exact(true.value)) <= unit
                assert len(mantissa.replace(".", "").lstrip("-0")) >= row["digits"]
    return table["rows"]


def test_ordinary_points_need_no_reference(run):
    rows = rows_that_hold(run, "ring a=1 Q=3 E=2e7 nu=0.3 r=0,0.7,1,2.1 z=0,0.1,1.3")
    assert not any(FALLBACK in row["note"] for row in rows)
    assert all(row["digits"] >= 9 for row in rows if row["z"] != "0" and row["r"] != "0")


def test_a_small_field_beside_large_ones_gets_fewer_digits(run):
    rows_that_hold(run, "ring a=1 Q=1 E=1 nu=0.3,0.5 r=1e3,1e6 z=1e-3,1")


@pytest.mark.parametrize(
    "point",
    [
        "a=1 r=1.000000000001 z=0",
        "a=1 r=1.000000000001 z=1e-12",
        "a=1 r=1.00000000000000000001 z=0",
        "a=0.1 r=0.1000000000001 z=0",
        "a=1 r=1 z=1e-70",
        "a=1e400 r=1 z=1",
    ],
)
def test_an_input_that_a_double_cannot_hold_goes_to_the_reference(run, point):
    near, ordinary = rows_that_hold(run, f"ring {point} Q=1,2 E=1 nu=0.25")
    assert FALLBACK in near["note"]
    assert min(near["digits"], ordinary["digits"]) >= 10


def test_one_such_row_does_not_move_the_others(run):
    rows = rows_that_hold(run, "ring a=1 Q=1 E=1 nu=0.25 z=1 r=0.5,1e60,2")
    assert [FALLBACK in row["note"] for row in rows] == [False, True, False]


def test_keys_typed_equal_stay_equal():
    tenth = Fraction(1, 10)
    keys = {"a": tenth, "r": tenth, "z": Fraction(0), "Q": 1, "E": 1, "nu": 0}
    numbers = {name: ([Fraction(value)], [0]) for name, value in keys.items()}
    solution, sensitive = solve_rounded("ring", ("u_z",), {}, numbers)
    assert solution.singular("u_z")[0]
    assert not sensitive[0]


def test_neighbouring_samples_move_in_turn():
    samples = tuple((Fraction(x), Fraction(1)) for x in ("0.1", "0.2"))
    moved = [keys["load"] for _, keys in _moves({"load": samples}, {}, None, None)]
    assert [[x != y for (x, _), y in zip(m, (0.1, 0.2), strict=True)] for m in moved] == [
        [True, False],
        [False, True],
    ]


def test_choices_may_be_swept(run):
    rows_that_hold(run, "ring a=1 Q=1 E=1 nu=0.3 r=0.5,2 z=1 direction=normal,radial")
    rows_that_hold(run, "plate a=1 D=1 nu=0.3 k=1 q=1 b=0.5 r=0.2,0.7 load=uniform,patch")


def test_a_remark_is_not_given_as_the_reason_for_a_singularity(run):
    keys = "foundation=kelvin load=ring a=1 b=1 Q=1 D=1 nu=0 k=1 eta=1 r=1 t=0"
    [row] = rows_that_hold(run, f"plate {keys} --fields p")
    assert row["note"].startswith("singular: at t = 0")
    assert "jumps" not in row["note"]


def test_a_small_table_loads_no_heavy_library():
    script = (
        "import sys; from elastoproof.cli.main import main;"
        "status = main('table ring a=1 Q=1 E=1 nu=0.3 r=0:2:5 z=1 --fast'.split());"
        "heavy = {'sympy', 'matplotlib', 'rich', 'multiprocessing'} & set(sys.modules);"
        "sys.exit(status or sorted(heavy) or 0)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
