import os
from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

VERDICTS = {
    "proved": "gamma a0 alpha 12 lambda",
    "confirmed": "1 1:outside 5:weight 8 compliance:poisson compliance:frequency "
    "compliance:damping 9 10 11 by-parts:once by-parts:twice 11:second sine-part 13 "
    "13:rationalised 13:real-part 15:inverse first-force:exact peak-force:mass peak-force:poisson "
    "displacement:mass displacement:poisson contact-time:mass contact-time:poisson "
    "contact-time:groups",
    "fails": "1:dynamic 2 2:shear 3 4 5 beta 7 10:second transform:displacement 13:cosine 14 "
    "15:rationalised 15:cosine 15 b first-force:assumed",
    "definition": "kappa mu 6 v0 transform:force mass-ratio",
}
EXPECTED = {label: verdict for verdict, labels in VERDICTS.items() for label in labels.split()}
CLAIMS = {claim.label: claim for claim in bundled_paper("rigid-impact").claims}
# The errata test holds every verdict to docs/errata.md. These few are also judged here.
QUICK = ("1:dynamic", "7", "12", "13", "14", "15", "b", "first-force:assumed", "peak-force:mass")


def test_every_claim_has_an_expected_verdict():
    assert set(CLAIMS) == set(EXPECTED)


@pytest.mark.parametrize(
    "label", CLAIMS if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else QUICK
)
def test_the_verdict(label):
    finding = judge(CLAIMS[label])
    assert finding.verdict == EXPECTED[label]
    if finding.verdict == "fails":
        assert finding.counterexample and finding.correction.finding.verdict.holds


@pytest.mark.parametrize(("label", "share"), [("14", 0.5), ("15", 0.5), ("15:cosine", 0.25)])
def test_the_lost_factors(label, share):
    example = judge(CLAIMS[label]).counterexample
    assert float(example.claimed) / float(example.actual) == pytest.approx(share, rel=1e-6)


@pytest.mark.parametrize(
    ("label", "changes"),
    [
        ("compliance:poisson", {"top": 12}),
        ("compliance:frequency", {"span": 0.5}),
        ("compliance:damping", {"part": "C1"}),
        ("9", {"sign": 1}),
        ("13", {"field": "velocity"}),
        ("peak-force:mass", {"figure": "peak_force"}),
        ("displacement:mass", {"figure": "max_displacement over the mass"}),
        ("contact-time:poisson", {"rises": True}),
        ("contact-time:groups", {"by": ["b"]}),
    ],
)
def test_a_check_can_fail(label, changes):
    claim = CLAIMS[label]
    assert judge(replace(claim, arguments={**claim.arguments, **changes})).verdict == "fails"
