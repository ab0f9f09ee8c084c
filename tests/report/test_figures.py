"""The figures show the quantities that their axes name."""

import math

import numpy as np
import pytest

from elastoproof.verify.claims.model import Paper
from elastoproof.verify.report.figures import figures_of, rigid_impact


def figures(name):
    return figures_of(Paper(name, "", (), (), bundled=True))


def test_a_users_paper_gets_none_even_under_a_bundled_id():
    assert figures_of(Paper("ring-load", "", (), ())) == []


def test_the_ring_carries_the_whole_load_and_peaks_like_flamants_line():
    pressure, carried = figures("ring-load")[1].panels
    assert pressure.curves[-1].y.max() == pytest.approx(2 / (math.pi * 0.025), rel=1e-3)
    assert carried.curves[-1].y[[0, -1]] == pytest.approx([0, 1], abs=1e-3)


def test_the_arrivals_are_the_papers_and_point_a_ends_at_cerrutis_values():
    radial, tangential, _ = figures("horizontal-load")[0].panels
    assert radial.marks == pytest.approx({"P": 0.58, "S": 1.0, "R": 1.09}, abs=0.005)
    assert radial.curves[0].y[[0, -1]] == pytest.approx([0, 1 / 2], abs=2e-3)
    assert tangential.curves[0].y[-1] == pytest.approx(-(1 - 0.25) / 2, abs=2e-3)


def test_the_plates_reaction_balances_the_load_and_its_centre_lifts_at_first():
    profiles, creep = figures("viscoelastic-plate")
    for r, p, *_ in profiles.panels[1].curves:
        assert np.trapezoid(p * r, r) == pytest.approx(1, abs=2e-3)
    centre = creep.panels[1].curves[0].y
    assert centre.min() < 0 < centre[-1]


def test_the_two_contacts_share_a_scale_and_the_force_stops_the_body(monkeypatch):
    monkeypatch.setattr(rigid_impact, "MASS_RATIOS", np.array([10]))
    compliance, force, *_ = found = figures("rigid-impact")
    for figure in found:
        assumed, exact = figure.panels
        assert assumed.y_range == exact.y_range
        assert not np.array_equal(assumed.curves[0].y, exact.curves[0].y, equal_nan=True)
    solid, _, dashed, _ = compliance.panels[0].curves
    assert (solid.y[0], dashed.y[0]) == pytest.approx(((1 - 0.25) / 4, 1 / 4))
    for t, F, *_ in force.panels[1].curves:  # the impulse over m v0 is 1 + restitution
        assert 1 < np.trapezoid(np.nan_to_num(F), t) < 2
