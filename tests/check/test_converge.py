import json
from xml.etree import ElementTree

import numpy as np
import pytest

from elastoproof.problems import InputError
from elastoproof.verify.comparison import Outcome, converge

KEYS = {"a": 1, "q": 1, "nu": 0.3, "r": 0}
SIZES = [0.4, 0.25, 0.1]


def mesh(h, error):
    z = np.arange(0, 2, h)
    return {"z": z, "sigma_z": (z / np.hypot(1, z)) ** 3 - 1 + error, "tau_rz": 0 * z}


def study(error, **options):
    return converge([mesh(h, error(h)) for h in SIZES], "disc", KEYS, sizes=SIZES, **options)


def test_the_order_of_a_clean_power():
    result = study(lambda h: 0.1 * h**2, min_order=1.9)
    field = result.fields["sigma_z"]
    assert result.passed and field.orders == pytest.approx((2, 2))
    assert field.errors == pytest.approx((0.016, 0.00625, 0.001)) and field.extrapolated < 1e-9
    assert result.fields["tau_rz"].outcome is Outcome.SKIPPED


def test_an_error_that_refinement_does_not_remove_is_extrapolated():
    result = study(lambda h: 0.02 + 0.1 * h**1.5, min_order=1)
    assert result.outcome is Outcome.FAIL
    assert result.fields["sigma_z"].extrapolated == pytest.approx(0.02)


def test_an_error_of_the_other_sign_at_size_zero_is_not_shown_as_none():
    assert study(lambda h: h**2 - 0.002).fields["sigma_z"].extrapolated == pytest.approx(0.002)


@pytest.mark.parametrize(
    ("error", "least", "outcome"),
    [
        (lambda h: h, 1.1, "fail"),
        (lambda h: h, 1, "undecided"),
        (lambda h: 0.01 / h, None, "fail"),
        (lambda h: np.nan if h > 0.3 else h, None, "fail"),
        (lambda h: 0, 2, "undecided"),
        (lambda h: h - 0.1, 2, "undecided"),
    ],
)
def test_no_order_is_claimed_that_was_not_measured(error, least, outcome):
    assert study(error, min_order=least).outcome == outcome


def test_the_norms_differ_for_an_error_at_one_point():
    meshes = [mesh(h, h**2 * (np.arange(0, 2, h) == 0)) for h in (0.5, 0.125)]
    orders = [
        converge(meshes, "disc", KEYS, sizes=[0.5, 0.125], norm=norm).fields["sigma_z"].order
        for norm in ("max", "rms")
    ]
    assert orders == pytest.approx([2, 2.5])


@pytest.mark.parametrize("sizes", ["1,2", "1,1,2", "1,0,2", "1,2,x"])
def test_bad_sizes(sizes):
    with pytest.raises(InputError, match="--sizes"):
        converge([mesh(h, h) for h in SIZES], "disc", KEYS, sizes=sizes)


def test_the_command_takes_files_in_any_order(run, tmp_path):
    files = [tmp_path / f"h={h}.npz" for h in (0.1, 0.4, 0.2)]
    for h, file in zip((0.1, 0.4, 0.2), files, strict=True):
        np.savez(file, **mesh(h, h**2))
    words = ["converge", *files, "disc", "a=1", "q=1", "nu=0.3", "r=0", "--sizes", "0.1,0.4,0.2"]
    done = run(*words, "--min-order", 1.9, "--plot", tmp_path / "p.png")
    assert done.status == 0 and "2.00, 2.00" in done.out
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    report = json.loads(run(*words, "--format", "json").out)
    assert report["fields"]["sigma_z"]["order"] == pytest.approx(2)
    done = run(*words, "--min-order", 2.1, "--format", "junit")
    assert done.status == 1 and ElementTree.fromstring(done.out).get("failures") == "1"
