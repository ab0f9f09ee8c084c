from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper

CLAIMS = {claim.label: claim for claim in bundled_paper("rigid-impact").claims}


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
