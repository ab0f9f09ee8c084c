"""The one call that serves every solver: broadcasting, blocks, flags and bad input."""

from fractions import Fraction

import numpy as np
import pytest

from elastoproof.problems import InputError
from elastoproof.solvers import dispatch, solve

RING = {"a": 1, "Q": 1, "E": 1, "nu": 0.3, "r": 0.7, "z": 0.6}


def test_parameters_broadcast_like_coordinates(monkeypatch):
    monkeypatch.setattr(dispatch, "BLOCK", 2)
    keys = {"a": [[[2]], [[1]]], "nu": [[0.5], [0.1], [0.5]], "r": [0, 1, 2], "z": 0, "E": [3]}
    together = solve("ring", errors=True, Q=1, **keys)
    spread = dict(zip(keys, np.broadcast_arrays(*keys.values()), strict=True))
    for at in np.ndindex(2, 3, 3):
        alone = solve("ring", errors=True, Q=1, **{name: x[at] for name, x in spread.items()})
        assert together.notes(at) == alone.notes()
        for name in alone:
            np.testing.assert_array_equal(together[name][at], alone[name])
            assert together.errors[name][at] == alone.errors[name]


def test_the_size_of_a_block_changes_nothing(monkeypatch):
    keys = RING | {"r": np.linspace(0, 2, 9), "z": 0}
    whole = solve("ring", **keys)
    monkeypatch.setattr(dispatch, "BLOCK", 4)
    for name, values in solve("ring", **keys).items():
        np.testing.assert_array_equal(values, whole[name])


@pytest.mark.parametrize("r", [0.5, [], [[0.5]], np.empty((2, 0))])
def test_the_result_has_the_shape_of_the_input(r):
    assert solve("ring", **RING | {"r": r})["u_z"].shape == np.shape(r)


@pytest.mark.parametrize("half", ["1/2", Fraction(1, 2), np.float32(0.5), ["0.5"]])
def test_any_kind_of_number_will_do(half):
    assert solve("ring", **RING | {"r": half})["u_z"] == solve("ring", **RING | {"r": 0.5})["u_z"]


def test_the_input_is_left_as_it_was():
    r, z = np.array([1.0, 2.0]), np.zeros(2)
    solve("ring", errors=True, **RING | {"r": r, "z": z})
    assert (r.tolist(), z.tolist()) == ([1, 2], [0, 0])


def test_only_the_wanted_fields_are_given_or_flagged():
    solution = solve("ring", fields="u_r", errors=True, **RING | {"r": 1, "z": 0})
    assert list(solution) == list(solution.errors) == ["u_r"]
    assert not solution.flags


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"z": [1, -1]}, "z = -1 is outside"),
        ({"r": [1, np.nan]}, "r must be a number"),
        ({"r": [1, np.inf]}, "r = inf is outside"),
        ({"nu": [0.3, 0.6]}, "nu = 0.6 is outside"),
        ({"a": 0}, "a = 0 is outside"),
        ({"r": [1j]}, "r must be a number"),
        ({"r": [[1], [1, 2]]}, "r is not an array"),
        ({"r": [1, 2], "z": [1, 2, 3]}, "do not broadcast"),
        ({"Nu": 0.3}, "did you mean 'nu'"),
        ({"Q": 1e308, "E": 1e-308}, "beyond double precision"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        solve("ring", **RING | change)
