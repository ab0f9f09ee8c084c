"""Each check of the viscoelastic-plate paper can go either way."""

from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("viscoelastic-plate").claims}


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
