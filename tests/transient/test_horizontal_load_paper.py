from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("horizontal-load").claims}
VERDICTS = {
    "proved": "2:term2 2:term3 G static",
    "confirmed": "1:radial 1:transform vanish constants arrivals early-motion rayleigh-surface "
    "rayleigh-depth rayleigh-u_theta abrupt-depth abrupt-u_theta blunt",
    "fails": "1:circumferential 2:left 2:term1 2:term4 2:term5 2:term6",
    "unreadable": "2",
    "definition": "definitions",
}
EXPECTED = {label: verdict for verdict, labels in VERDICTS.items() for label in labels.split()}


@pytest.mark.parametrize("label", CLAIMS)
def test_the_verdict(label):
    finding = judge(CLAIMS[label])
    assert finding.verdict == EXPECTED[label]
    if finding.verdict in ("fails", "unreadable"):
        assert finding.correction.finding.verdict.holds
        assert finding.counterexample or finding.place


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
