import numpy as np
import pytest

from elastoproof.cli.plots import draw
from elastoproof.cli.sweeps import read_sweep
from elastoproof.solvers import solve

RING = "a=1 Q=1 E=1 nu=0.25"
KEYS = {"a": 1, "Q": 1, "E": 1, "nu": 0.25}


def panel(words, curves=False, field="u_z"):
    return draw(read_sweep("ring", f"{RING} {words}".split(), field), curves).axes[0]


def test_a_curve_holds_the_solution_with_a_gap_at_the_singularity():
    axes = panel("z=0 r=2,0,1,0.5")
    [line] = axes.get_lines()
    r = [0, 0.5, 1, 2]
    np.testing.assert_array_equal(line.get_xydata().T, [r, solve("ring", **KEYS, r=r, z=0)["u_z"]])
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("$r$, distance from the axis", "$u_{z}$")


@pytest.mark.parametrize("words", ["z=1,2 r=0:2:9", "r=0:2:9 z=1,2"])
def test_a_key_with_few_values_gives_a_curve_for_each(words):
    lines = panel(words).get_lines()
    assert [line.get_label() for line in lines] == ["$z$ = 1", "$z$ = 2"]
    deeper = solve("ring", **KEYS, r=np.linspace(0, 2, 9), z=2)["u_z"]
    np.testing.assert_array_equal(lines[1].get_ydata(), deeper)


@pytest.mark.parametrize("words", ["z=1:3:41 r=0:2:31", "r=2:0:31 z=1:3:41"])
def test_a_contour_passes_through_points_of_its_level(words):
    axes = panel(words)
    contours = axes.collections[-1]
    middle = len(contours.levels) // 2
    r, z = contours.get_paths()[middle].vertices.T
    found = solve("ring", **KEYS, r=r, z=z)["u_z"]
    assert len(found) > 5
    np.testing.assert_allclose(found, contours.levels[middle], rtol=2e-3)
    assert (axes.get_ylabel(), axes.yaxis_inverted()) == ("$z$, depth", True)


def test_curves_in_place_of_contours_and_a_logarithmic_axis():
    axes = panel("z=1:3:5 r=0.1:10:9:log", curves=True)
    assert (len(axes.get_lines()), axes.get_xscale()) == (5, "log")


def test_a_field_with_one_value_says_so():
    words = "a=1:2:5 Q=1 nu=0 r=3:4:5 z=0"
    axes = draw(read_sweep("ring", words.split(), "sigma_z")).axes[0]
    assert axes.texts[0].get_text() == "0 everywhere"


@pytest.mark.parametrize(("suffix", "magic"), [("png", b"PNG"), ("svg", b"<svg"), ("PDF", b"%PDF")])
def test_each_format_is_written_the_same_twice(run, tmp_path, suffix, magic):
    paths = [tmp_path / f"{name}.{suffix}" for name in "ab"]
    for path in paths:
        words = f"plot ring {RING} r=0:2:9 z=0:1:5 --fields u_z --output".split()
        assert run(*words, path) == (0, "", "")
    assert magic in paths[0].read_bytes()[:300]
    assert paths[0].read_bytes() == paths[1].read_bytes()


@pytest.mark.parametrize(
    ("words", "name", "cause"),
    [
        (f"ring {RING} r=1 z=1", "a.png", "several values"),
        (f"ring {RING} r=1,2 z=1", "a.gif", ".png, .svg or .pdf"),
        (f"ring {RING} r=1,2 z=1", "no/a.png", "No such file"),
        (f"ring {RING} r=1,1 z=1", "a.png", "too close"),
        (f"ring {RING} r=1,1e400 z=1", "a.png", "beyond double"),
        (f"ring {RING} r=0:1:2000 z=1:2:2000", "a.png", "limit of 1,000,000"),
        ("ring a=1:2:9 Q=1 E=1 nu=0 r=0:1:9 z=1:2:9", "a.png", "81 curves"),
        ("plate a=1 D=1 nu=0 k=1 q=1 r=0 t=1,inf", "a.png", "no place on an axis"),
    ],
)
def test_bad_input_leaves_no_file(run, tmp_path, words, name, cause):
    status, _, err = run("plot", *words.split(), "--output", tmp_path / name)
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert cause in err
