"""What the page and the errata both say."""

import re
from collections.abc import Sequence

from elastoproof.verify.claims.model import Claim, Outcome, Paper
from elastoproof.verify.verdicts import Verdict

Results = Sequence[tuple[Paper, Sequence[Outcome]]]

AS_TRANSCRIBED = (
    "The bundled papers were checked as transcribed, not as printed. The transcriptions were made "
    "by optical character recognition and the printed pages were not at hand, so a fault may be "
    "the scan's or the paper's."
)

MAX_COMPARED = 4000  # characters; the time to find the changes grows faster than the length

MEANINGS = {
    Verdict.PROVED: "The difference reduces to zero symbolically, and numbers agree.",
    Verdict.CONFIRMED: "It agrees at seeded points over the whole stated domain, edges included.",
    Verdict.FAILS: "It differs by far more than the evaluation's error.",
    Verdict.UNREADABLE: "The text has no single meaning.",
    Verdict.UNDECIDED: "The check could not settle it.",
    Verdict.DEFINITION: "It asserts nothing to check.",
}

_CASES = re.compile(r"\\begin\{cases\}(.*?)\\end\{cases\}", re.DOTALL)


def errata(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return [o for o in outcomes if o.finding.verdict in (Verdict.FAILS, Verdict.UNREADABLE)]


def count(outcomes: Sequence[Outcome], *verdicts: Verdict) -> int:
    return sum(outcome.finding.verdict in verdicts for outcome in outcomes)


def added_definitions(outcome: Outcome) -> list[str]:
    """The definitions that a correction needs beyond the claim's own."""
    declared, shown = outcome.claim.correction, outcome.finding.correction
    if not declared or not shown or shown.latex not in ("", declared.latex, declared.formula):
        return []
    return [latex for latex in declared.let if latex not in outcome.claim.let]


def corrected_part(claim: Claim, correction: str) -> str:
    """What a correction is set against: the judged formula, or the one row that it replaces."""
    blocks = list(_CASES.finditer(claim.formula))
    if not claim.branch or len(blocks) != 1 or not correction or _CASES.search(correction):
        return claim.formula
    [block] = blocks
    rows = block[1].split(r"\\")
    if claim.branch > len(rows) or r"\begin" in block[1]:
        return claim.formula
    row = rows[claim.branch - 1].strip().replace("&", r"\quad")
    return claim.formula[: block.start()] + row + claim.formula[block.end() :]
