"""All four papers are verified once, and the results are held to what is known of them."""

from pathlib import Path

import pytest

from elastoproof.verify.claims import library, runner
from elastoproof.verify.report import errata_markdown

VERDICTS = {
    "ring-load": {
        "proved": "1 3 4 5 6 7 11 1' 4':sorted K",
        "confirmed": "load disc",
        "fails": """load:transform 2 8 9 10 12 2' 3':sorted 5' 6' K3 K5 7:surface 8:surface
            9:surface 11:surface 12:surface 3':surface 4':surface 5':surface
            limit:orthogonality limit:K3 limit:K limit:E limit:Pi""",
        "unreadable": "3' 4'",
        "definition": "k n Pi",
    },
    "viscoelastic-plate": {
        "proved": """1 7 7:A kelvin:operator unit:springs table1:clamped-ratio
            table1:simple-ratio table1:free-ratio table1:clamped-equation
            table1:simple-equation table1:free-equation table2:kelvin-time
            table2:maxwell-time table2:standard-time table2:kelvin-operator
            table2:maxwell-operator table2:standard-operator""",
        "confirmed": """2 3 4 5:A kelvin:w kelvin:p table1:mode expansion:clamped expansion:free
            beta1 beta2 example:start example:reaction example:end""",
        "fails": """3:free 5 6 6:p expansion:simple beta3 beta4 beta:nu unit:viscosity
            example:moments""",
        "definition": "reaction 7:load kelvin:constants table2:circuits",
    },
    "horizontal-load": {
        "proved": "2:term2 2:term3 G static",
        "confirmed": """1:radial 1:transform vanish constants arrivals early-motion
            rayleigh-surface rayleigh-depth rayleigh-u_theta abrupt-depth
            abrupt-u_theta blunt""",
        "fails": "1:circumferential 2:left 2:term1 2:term4 2:term5 2:term6",
        "unreadable": "2",
        "definition": "definitions",
    },
    "rigid-impact": {
        "proved": "gamma a0 alpha 12 lambda",
        "confirmed": """1 1:outside 5:weight 8 compliance:poisson compliance:frequency
            compliance:damping 9 10 11 by-parts:once by-parts:twice 11:second
            sine-part 13 13:rationalised 13:real-part 15:inverse first-force:exact
            peak-force:mass peak-force:poisson displacement:mass
            displacement:poisson contact-time:mass contact-time:poisson
            contact-time:groups""",
        "fails": """1:dynamic 2 2:shear 3 4 5 beta 7 10:second transform:displacement
            13:cosine 14 15:rationalised 15:cosine 15 b first-force:assumed""",
        "definition": "kappa mu 6 v0 transform:force mass-ratio",
    },
}
EXPECTED = {
    f"{paper}/{label}": verdict
    for paper, verdicts in VERDICTS.items()
    for verdict, labels in verdicts.items()
    for label in labels.split()
}


@pytest.fixture(scope="module")
def results():
    return runner.run(library.select([]), jobs=1, repair_seconds=0)


@pytest.fixture(scope="module")
def findings(results):
    return {outcome.claim.id: outcome.finding for _, outcomes in results for outcome in outcomes}


def test_the_errata_page_is_current(results):
    page = Path(__file__).parent.parent / "docs" / "errata.md"
    assert page.read_text(encoding="utf-8") == errata_markdown(results), "run make errata"


def test_every_claim_has_an_expected_verdict(findings):
    assert set(findings) == set(EXPECTED)


@pytest.mark.parametrize("claim", EXPECTED)
def test_the_verdict(findings, claim):
    finding = findings[claim]
    assert finding.verdict == EXPECTED[claim], finding.reason
    if finding.verdict == "fails":
        assert finding.counterexample.claimed != finding.counterexample.actual
        assert finding.correction.finding.verdict.holds
    if finding.verdict == "unreadable":
        assert finding.place
        assert finding.correction is None or finding.correction.finding.verdict.holds
