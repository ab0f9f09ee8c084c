"""The checker can fail. tests/test_errata.py holds the paper's own verdicts."""

from dataclasses import replace

import pytest

from elastoproof.verify import Verdict
from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("ring-load").claims}
NUDGE = "1.000000001"


@pytest.mark.parametrize(
    ("label", "old", "new"),
    [
        ("1", r"+z\xi", r"-z\xi"),
        ("5", "-Qa", f"-{NUDGE}Qa"),
        ("6", r"\xi^2", r"\xi^3"),
        ("7", "{3/2}", "{5/2}"),
        ("7", "4z", rf"{NUDGE} \cdot 4z"),
        ("11", "K_1(k) +", "K_1(k) -"),
        ("1'", r"\frac{z}{\pi}", rf"\frac{{{NUDGE}z}}{{\pi}}"),
        ("1'", r"(\rho-a)z", r"(a-\rho)z"),
        ("disc", "J_1", "J_0"),
        ("load", r"-Q \delta", rf"-{NUDGE}Q \delta"),
    ],
)
def test_a_small_fault_turns_a_true_claim_to_fails(label, old, new):
    claim = CLAIMS[label]
    assert old in claim.formula
    finding = judge(replace(claim, read_as=claim.formula.replace(old, new)))
    assert finding.verdict is Verdict.FAILS
    assert finding.counterexample.claimed != finding.counterexample.actual


def test_the_weight_found_is_one_over_the_radius():
    finding = judge(replace(CLAIMS["7:surface"], correction=None))
    assert finding.measured == {"weight found at a = 2": "0.5"}
