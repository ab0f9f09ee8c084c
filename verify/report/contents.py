"""What the page and the errata both say."""

from collections.abc import Sequence

from elastoproof.verify.claims.model import Outcome, Paper
from elastoproof.verify.verdicts import Verdict

Results = Sequence[tuple[Paper, Sequence[Outcome]]]

AS_TRANSCRIBED = (
    "The bundled papers were checked as transcribed, not as printed. The transcriptions were made "
    "by optical character recognition and the printed pages were not at hand, so a fault may be "
    "the scan's or the paper's."
)

MEANINGS = {
    Verdict.PROVED: "The difference reduces to zero symbolically, and numbers agree.",
    Verdict.CONFIRMED: "It agrees at seeded points over the whole stated domain, edges included.",
    Verdict.FAILS: "It differs by far more than the evaluation's error.",
    Verdict.UNREADABLE: "The text has no single meaning.",
    Verdict.UNDECIDED: "The check could not settle it.",
    Verdict.DEFINITION: "It asserts nothing to check.",
}


def errata(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return [o for o in outcomes if o.finding.verdict in (Verdict.FAILS, Verdict.UNREADABLE)]


def count(outcomes: Sequence[Outcome], *verdicts: Verdict) -> int:
    return sum(outcome.finding.verdict in verdicts for outcome in outcomes)
