from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("horizontal-load").claims}


@pytest.mark.parametrize(
    ("label", "changed"),
    [
        ("constants", {"c_1": "387.4"}),
        ("arrivals", {"Rayleigh": "1.08"}),
        ("vanish", {"terms": ["static"]}),
        ("early-motion", {"time": 0.6, "points": ["A"]}),
        ("rayleigh-surface", {"points": ["B"]}),
        ("rayleigh-depth", {"points": ["A"]}),
        ("abrupt-u_theta", {"waves": ["P"]}),
        ("blunt", {"radii": [1, 0.1], "points": ["A"]}),
    ],
)
def test_a_check_fails_on_a_false_statement(label, changed):
    claim = CLAIMS[label]
    finding = judge(replace(claim, arguments={**claim.arguments, **changed}))
    assert finding.verdict == "fails"
    assert finding.counterexample


def test_the_whole_formula_fails_with_alpha_on_the_left():
    right = CLAIMS["2"].correction
    wrong = replace(right, latex=right.latex.replace(r"{q a\cos", r"{q\alpha\cos"))
    assert judge(wrong).verdict == "fails"
