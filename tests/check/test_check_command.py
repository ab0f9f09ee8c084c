import json
import math
from xml.etree import ElementTree

import pytest

from elastoproof.problems import all_problems
from elastoproof.verify.comparison import Outcome, check

AXIS = ("disc", "a=1", "q=100", "nu=0.3", "r=0")
DEPTHS = (0.25, 0.5, 1, 2, 20)


def sigma_z(z):
    return -100 * (1 - (z / math.hypot(1, z)) ** 3)


@pytest.fixture
def axis(tmp_path):
    """A file of the stress under a disc's centre, with errors added at some depths."""

    def write(errors=(), header="z,sigma_z", tail=""):
        rows = (f"{z},{sigma_z(z) + dict(errors).get(z, 0)!r}\n" for z in DEPTHS)
        (tmp_path / "axis.csv").write_text(f"{header}\n{''.join(rows)}{tail}", encoding="utf-8")
        return tmp_path / "axis.csv"

    return write


@pytest.mark.parametrize("problem", all_problems(), ids=lambda p: p.name)
def test_every_problem_passes_on_its_own_table_and_fails_on_another(run, tmp_path, problem):
    keys = [f"{name}={value}" for name, value in (problem.example | {"nu": "0.25,1/3"}).items()]
    table = run("table", problem.name, *keys, "--fast", "--jobs", 1).out
    (tmp_path / "t.csv").write_text(table)
    assert run("check", tmp_path / "t.csv", problem.name, "--rtol", "1e-5").status == 0
    assert run("check", tmp_path / "t.csv", problem.name, "nu=0.1").status == 1


@pytest.mark.parametrize("format", ["csv", "json", "markdown", "latex"])
@pytest.mark.parametrize("grid", [(), ("--grid",)])
@pytest.mark.parametrize(
    "keys",
    [
        "ring direction=normal,radial a=1 Q=1e-9 E=1 nu=1/3 r=0,1 z=0,1/3",
        "plate foundation=kelvin load=point a=1 D=1 nu=0.3 k=1 eta=1 P=2 r=0,1 t=1,inf",
        "shear-disc a=1 q=1 E=1 nu=0.3 r=2 theta=1,2 z=1,2",
    ],
    ids=lambda keys: keys.split()[0],
)
def test_every_format_of_table_can_be_checked(run, tmp_path, format, grid, keys):
    problem, path = keys.split()[0], tmp_path / "t"
    run("table", *keys.split(), "--fast", "--format", format, *grid, "--output", path, "--jobs", 1)
    result = check(path, problem, rtol=1e-7)
    assert result.passed and len(result.fields) == {"ring": 6, "plate": 5}.get(problem, 9)
    assert {f.compared + f.singular for f in result.fields.values()} == {8 if "ring" in keys else 4}


@pytest.mark.parametrize("grid", [[], ["--grid"]], ids=["rows", "grid"])
def test_a_latex_table_of_several_pages_can_be_checked(run, tmp_path, grid):
    keys, path = "disc a=1 q=1 E=1 nu=0.3 r=0:3.9:40 z=1,2", tmp_path / "t.tex"
    run("table", *keys.split(), "--fast", *grid, "--output", path)
    assert "\\begin{longtable}" in path.read_text()
    result = check(path, "disc", rtol=1e-7)
    assert result.passed and [f.compared for f in result.fields.values()] == [80] * 6


@pytest.mark.parametrize("name", ["t.csv", "t.json", "t.md", "t.tex"])
def test_a_table_whose_rows_have_different_keys(run, tmp_path, name):
    keys = "foundation=winkler,kelvin a=1 D=1 nu=0.3 k=1 eta=2 q=1 r=0.5 t=1"
    run("table", "plate", *keys.split(), "--fast", "--output", tmp_path / name)
    assert check(tmp_path / name, "plate").fields["w"].relative < 1e-8


def test_a_sampled_history_comes_from_its_own_file(run, tmp_path):
    (tmp_path / "load").write_text("t f\n0 0\n1 1\n")
    keys = ["transient", "a=0", "P=1", "G=1", "rho=1", "nu=0.25", "r=1", "theta=1", "z=0", "t=1,2"]
    sampled = ["history=samples", f"samples={tmp_path / 'load'}"]
    run("table", *keys, "history=ramp", "duration=1", "--fast", "--output", tmp_path / "t.csv")
    assert run("check", tmp_path / "t.csv", "transient", *sampled).status == 0


@pytest.mark.parametrize(
    ("errors", "options", "status"),
    [
        ({20: 0.098}, "", 0),  # the peak is 98.57
        ({20: 0.099}, "", 1),
        ({20: -0.099}, "--rtol 2e-3", 0),
        ({20: 0.0003}, "--pointwise", 0),  # the value is 0.374
        ({20: 0.0004}, "--pointwise", 1),
        ({20: 0.0004}, "--pointwise --rtol 1e-3 --atol 0.0005", 0),
        ({20: 0.01}, "--atol 0.009", 1),
        ({20: 0.5}, "--atol 0.6", 0),
        ({20: math.nan}, "--rtol 1e9", 1),
        ({20: math.inf}, "--rtol 1e9", 1),
        ({20: 1e300}, "", 1),
        ({}, "--rtol 2e-15", 3),
        ({}, "--rtol 1e-14 --reference", 0),
        ({1: 1e-11}, "--rtol 1e-14 --reference", 1),
        ({1: 1e-3}, "--rtol 1e-16", 1),
    ],
)
def test_tolerances(run, axis, errors, options, status):
    assert run("check", axis(errors), *AXIS, *options.split()).status == status


def test_the_rounding_of_a_coordinate_never_gives_a_false_failure(run, tmp_path):
    keys = ["ring", "a=1", "Q=1", "E=1", "nu=0.3", "r=1.000000000001", "z=0", "--fields", "u_z"]
    run("table", *keys, "--output", tmp_path / "t.csv")
    assert check(tmp_path / "t.csv", "ring", rtol=1e-9).outcome is Outcome.UNDECIDED
    assert check(tmp_path / "t.csv", "ring", rtol=1e-9, reference=True).passed


def test_a_field_that_vanishes_is_measured_against_its_group():
    keys = {"a": 1, "q": 100, "nu": 0.3, "r": 0}
    assert check({"z": [1], "tau_rz": [1e-9]}, "disc", keys).passed
    assert check({"z": [1], "tau_rz": [0.1]}, "disc", keys).outcome is Outcome.FAIL


def test_values_that_are_all_zero_set_no_scale():
    keys = {"a": 1, "q": 1, "G": 1, "rho": 1, "nu": 0.25, "r": 9, "theta": 0, "z": 0}
    assert check({"t": [1], "u_r": [0]}, "transient", keys).passed
    assert check({"t": [1], "u_r": [1e-9]}, "transient", keys).outcome is Outcome.UNDECIDED
    assert check({"t": [1], "u_r": [1e-9]}, "transient", keys, atol=1e-10).outcome is Outcome.FAIL


def test_json_has_the_errors_the_lines_and_the_singular_points(run, tmp_path):
    (tmp_path / "f.csv").write_text("r,u_z,T\n0,nan,1\n\n1,1.3,1\n2,0.9,1\n")
    keys = ["disc", "a=0", f"P={4 * math.pi}", "G=1", "nu=0.5", "z=0"]  # u_z = 1/r
    done = run("check", tmp_path / "f.csv", *keys, "--format", "json")
    report = json.loads(done.out)
    field = report["fields"]["u_z"]
    assert (done.status, report["format"], report["outcome"]) == (1, 1, "fail")
    assert (field["largest"], field["rms"]) == pytest.approx((0.4, math.sqrt(0.125)))
    assert [row["line"] for row in field["worst"]] == [5, 4]
    assert [point["line"] for point in report["singular"]] == [2] and report["unused"] == ["T"]


def test_an_empty_cell_fails_and_json_stays_strict(run, axis):
    done = run("check", axis(tail="3,\n"), *AXIS, "--format", "json")
    field = json.loads(done.out, parse_constant=pytest.fail)["fields"]["sigma_z"]
    assert (done.status, field["missing"], field["worst"][0]["line"]) == (1, 1, 7)


def test_junit_and_plot(run, axis, tmp_path):
    name = "<b>$\\x & \N{MICRO SIGN}$"
    files = ["--output", tmp_path / "r.xml", "--plot", tmp_path / "p.svg"]
    path = axis({1: 5}, header=f"z,{name}")
    done = run("check", path, *AXIS, "--map", f"sigma_z={name}", "--format", "junit", *files)
    suite = ElementTree.parse(tmp_path / "r.xml").find("testsuite")
    assert (done.status, suite.get("tests"), suite.get("failures")) == (1, "1", "1")
    assert "line 4" in suite.find("testcase/failure").text and name in suite.find("system-out").text
    assert ElementTree.parse(tmp_path / "p.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("header", "tail", "words", "cause"),
    [
        ("z,other", "", "", "nothing to compare"),
        ("z,sigma_z", "", "--where z>99", "nothing to compare"),
        ("z,sigma_z", "", "--fields sigma_z,sigma_r", "no column for sigma_r"),
        ("z,sigma_z", "", "--fields sigmaz", "did you mean 'sigma_z'"),
        ("z,sigma_z", "", "--map sigma_r=Stress", "unknown column"),
        ("h,sigma_z", "", "", "no column for z"),
        ("z,u_z", "", "", "needs E or G"),
        ("z,sigma_z", "", "z=0.25", "line 3: z is 0.5 here"),
        ("z,sigma_z", "-1,0\n", "", "line 7: z = -1 is outside"),
        ("z,sigma_z", ",1\n", "", "line 7: z is empty"),
        ("z,sigma_z", "x,1\n", "--where z<1", "line 7: z is 'x'"),
        ("z,sigma_z", "3,1.2.3\n", "", "line 7: sigma_z is '1.2.3'"),
        ("z,sigma_z", "", "--rtol nan", "--rtol must be a number"),
        ("z,sigma_z", "", "--rtol -1", "must not be negative"),
        ("z,sigma_z", "", "--scale z=0", "not zero"),
        ("z,sigma_z", "", "--time-offset 1", "needs a column of times"),
        ("z,sigma_z", "", "--up w", "--up must be"),
        ("z,sigma_z", "", "--origin 0,5", "three numbers"),
        ("z,sigma_z", "", "--where z", "takes a condition"),
        ("z,sigma_z", "", "--format xml", "unknown format"),
        ("z,sigma_z", "", "--plot p.doc", "must end in"),
        ("z,sigma_z", "", "--output FILE", "in use"),
        ("z,sigma_z", "", "--baseline FILE", "not JSON"),
    ],
)
def test_bad_input_gets_one_line(run, axis, header, tail, words, cause):
    path = axis(header=header, tail=tail)
    done = run("check", path, *AXIS, *(path if w == "FILE" else w for w in words.split()))
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1) and cause in done.err


def test_only_singular_rows_are_nothing_to_compare(run, tmp_path):
    (tmp_path / "f").write_text("r,z,u_z\n1,0,5\n")
    done = run("check", tmp_path / "f", "ring", "a=1", "Q=1", "E=1", "nu=0.3")
    assert done.status == 2 and "every row" in done.err


def test_a_baseline_fails_when_errors_grow(run, axis, tmp_path):
    saved = tmp_path / "baseline.json"
    run("check", axis({1: 3}), *AXIS, "--save-baseline", saved)
    record = saved.read_text()
    assert json.loads(record)["fields"]["sigma_z"]["largest"] == pytest.approx(3)

    def status(errors, *words):
        return run("check", axis(errors), *AXIS, "--baseline", saved, *words).status

    assert [status({1: 3.02}), status({2: -1}), status({1: 3.1}, "--growth", 0.05)] == [0, 0, 0]
    assert [status({1: 3.1}), status({1: 3, 2: 1}), status({1: math.nan})] == [1, 1, 1]
    assert status({1: 3}, "--rtol", 0.01) == 1
    assert status({1: 3}, "--where", "z>1") == status({1: 3}, "profile=hertz") == 2
    assert status({1: 4}, "--save-baseline", saved) == 1 and saved.read_text() == record
    assert status({1: 2}, "--save-baseline", saved) == 0 and status({1: 3}) == 1
    assert run("check", axis(header="z,sigma_r"), *AXIS, "--baseline", saved).status == 2


@pytest.mark.parametrize("change", [{"format": 2}, {"fields": {"sigma_z": {"largest": "1"}}}])
def test_a_baseline_of_another_shape_is_refused(run, axis, tmp_path, change):
    saved = tmp_path / "baseline.json"
    run("check", axis(), *AXIS, "--save-baseline", saved)
    saved.write_text(json.dumps(json.loads(saved.read_text()) | change))
    assert run("check", axis(), *AXIS, "--baseline", saved).status == 2


def test_saving_a_baseline_loses_nothing(run, axis, tmp_path):
    (tmp_path / "notes").write_text("mine")
    assert run("check", axis(), *AXIS, "--save-baseline", tmp_path / "notes").status == 2
    assert run("check", axis({1: math.nan}), *AXIS, "--save-baseline", tmp_path / "b").status == 2
    assert (tmp_path / "notes").read_text() == "mine" and not (tmp_path / "b").exists()
