"""The verdicts on the viscoelastic-plate paper, and that each of its checks can go either way."""

from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("viscoelastic-plate").claims}
VERDICTS = {
    "proved": """1 7 7:A kelvin:operator unit:springs
        table1:clamped-ratio table1:simple-ratio table1:free-ratio
        table1:clamped-equation table1:simple-equation table1:free-equation
        table2:kelvin-time table2:maxwell-time table2:standard-time
        table2:kelvin-operator table2:maxwell-operator table2:standard-operator""",
    "confirmed": """2 3 4 5:A kelvin:w kelvin:p table1:mode expansion:clamped expansion:free
        beta1 beta2 example:start example:reaction example:end""",
    "fails": "3:free 5 6 6:p expansion:simple beta3 beta4 beta:nu unit:viscosity example:moments",
    "definition": "reaction 7:load kelvin:constants table2:circuits",
}
EXPECTED = {label: verdict for verdict, labels in VERDICTS.items() for label in labels.split()}


@pytest.mark.parametrize("label", CLAIMS)
def test_the_verdict(label):
    finding = judge(CLAIMS[label])
    # A stronger prover may prove what is now confirmed.
    assert finding.verdict in {EXPECTED[label], EXPECTED[label].replace("confirmed", "proved")}
    if finding.verdict == "fails":
        assert finding.counterexample.claimed != finding.counterexample.actual
        assert finding.correction.finding.verdict.holds


def test_the_right_coefficients_are_shown():
    found = [judge(CLAIMS[label]).counterexample.actual for label in ("beta3", "beta4", "beta:nu")]
    assert found == ["-121.5309", "2296.8889", "-3.0000"]


@pytest.mark.parametrize(
    ("label", "old", "new"),
    [
        ("1", "+ k_0", "- k_0"),
        ("2", "A/k_0", "A"),
        ("4", "R_m(r)^2 r", "R_m(r)^2"),
        ("5:A", "(2/a^2)", "(1/a^2)"),
        ("kelvin:w", r"\left[1 + ", r"\left[2 + "),
        ("kelvin:p", r"\left\{ 1 + ", r"\left\{ 1 - "),
        ("table1:mode", "^4", "^2"),
        ("table1:free-ratio", "J_1", "J_0"),
        ("table1:simple-equation", r"1-\nu", r"1+\nu"),
        ("table2:standard-operator", r"\rho_1/\rho_2", r"\rho_2/\rho_1"),
        ("table2:maxwell-time", r"\eta/\rho_1", r"\rho_1/\eta"),
    ],
)
def test_a_changed_formula_fails(label, old, new):
    claim = CLAIMS[label]
    assert old in claim.formula
    assert judge(replace(claim, read_as=claim.formula.replace(old, new))).verdict == "fails"


@pytest.mark.parametrize(
    ("label", "change"),
    [
        ("beta1", {"printed": ["-5.6666"]}),
        ("expansion:free", {"shift": "1/4"}),
        ("unit:springs", {"exponents": {"force": 1, "length": -2}}),
        ("example:start", {"vanish": ["Q_r"]}),
        ("example:start", {"concentrated": "w"}),
        ("example:reaction", {"quick": "w", "slow": ["p"]}),
        ("example:reaction", {"alike": True}),
        ("example:end", {"k": "1.000001"}),
    ],
)
def test_a_changed_figure_fails(label, change):
    claim = CLAIMS[label]
    assert judge(replace(claim, arguments={**claim.arguments, **change})).verdict == "fails"
