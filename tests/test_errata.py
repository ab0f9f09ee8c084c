"""All four papers are verified once, and the results are held to what is known of them."""

from pathlib import Path

import pytest

from elastoproof.verify import Verdict
from elastoproof.verify.claims import library, runner
from elastoproof.verify.report import errata_markdown

RING_LOAD = {
    "proved": "1 3 4 5 6 7 11 1' 4':sorted K",
    "confirmed": "load disc",
    "fails": "load:transform 2 8 9 10 12 2' 3':sorted 5' 6' K3 K5 7:surface 8:surface 9:surface "
    "11:surface 12:surface 3':surface 4':surface 5':surface limit:orthogonality limit:K3 limit:K "
    "limit:E limit:Pi",
    "unreadable": "3' 4'",
    "definition": "k n Pi",
}


@pytest.fixture(scope="module")
def results():
    return runner.run(library.select([]), jobs=1, repair_seconds=0)


def test_the_errata_page_is_current(results):
    page = Path(__file__).parent.parent / "docs" / "errata.md"
    assert page.read_text(encoding="utf-8") == errata_markdown(results), "run make errata"


def test_every_failure_has_a_counterexample_and_a_verified_correction(results):
    for outcome in (outcome for _, outcomes in results for outcome in outcomes):
        finding = outcome.finding
        assert finding.verdict is not Verdict.UNDECIDED, (outcome.claim.id, finding.reason)
        if finding.verdict is Verdict.FAILS:
            assert finding.counterexample, outcome.claim.id
            assert finding.correction and finding.correction.finding.verdict.holds, outcome.claim.id


def test_the_verdicts_on_the_ring_load_paper(results):
    outcomes = next(outcomes for paper, outcomes in results if paper.id == "ring-load")
    expected = {label: verdict for verdict, text in RING_LOAD.items() for label in text.split()}
    assert {outcome.claim.label: outcome.finding.verdict for outcome in outcomes} == expected
