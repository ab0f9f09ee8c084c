"""The errata as Markdown. The same verdicts give the same text on any machine."""

import re
from collections.abc import Iterator
from decimal import Decimal

from elastoproof.verify.claims.model import Outcome
from elastoproof.verify.latex.changes import changed_spans
from elastoproof.verify.report.contents import (
    AS_TRANSCRIBED,
    MAX_COMPARED,
    Results,
    added_definitions,
    corrected_part,
    count,
    errata,
)
from elastoproof.verify.verdicts import Counterexample, Verdict

STEADY_DIGITS = 6
TYPED_DIGITS = 8  # a number no longer than this may be the paper's own, and is kept
NOISE = Decimal("1e-7")
FEW_CHANGES = 4

_NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[+-]?\d{1,6})?(?!\w)")
_COLUMNS = {
    "hold": (Verdict.PROVED, Verdict.CONFIRMED),
    "fail": (Verdict.FAILS,),
    "unreadable": (Verdict.UNREADABLE,),
    "undecided": (Verdict.UNDECIDED,),
    "definitions": (Verdict.DEFINITION,),
}


def errata_markdown(results: Results) -> str:
    """Every claim that fails or cannot be read, with its correction."""
    blocks = ["# Errata"]
    if any(paper.bundled for paper, _ in results):
        blocks.append(AS_TRANSCRIBED)
    blocks.append(
        "elastoproof generates this page from its verdicts. Each correction was checked like any "
        "other claim, and holds. `elastoproof verify PAPER/LABEL` shows the full evidence."
    )
    table = [["paper", "claims", *_COLUMNS], ["---", *["--:"] * (1 + len(_COLUMNS))]]
    for paper, outcomes in results:
        counts = (count(outcomes, *verdicts) for verdicts in _COLUMNS.values())
        table.append([_text(paper.id), *map(str, (len(outcomes), *counts))])
    blocks.append("\n".join(f"| {' | '.join(row)} |" for row in table))
    for paper, outcomes in results:
        blocks.append(f"## {_text(paper.title or paper.id)}")
        blocks.append(_text(", ".join(paper.authors)))
        entries = [block for outcome in errata(outcomes) for block in _entry(outcome)]
        blocks += entries or ["No claim was found to fail."]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _entry(outcome: Outcome) -> Iterator[str]:
    claim, finding = outcome.claim, outcome.finding
    yield f"### {_text(claim.id)}: {finding.verdict}"
    yield _text(claim.statement)
    if claim.latex:
        yield f"As transcribed{f', row {claim.branch}' if claim.branch else ''}:"
        yield _math(claim.latex)
    if claim.reading:
        yield f"Reading: {_text(claim.reading)}"
    if claim.read_as:
        yield "Read as:"
        yield _math(claim.read_as)
    if reason := _steady(finding.reason):
        yield f"Finding: {_text(reason)}"
    if finding.counterexample:
        yield _counterexample(finding.counterexample)
    if not (correction := finding.correction):
        yield "No correction is known."
        return
    yield f"**Correction:** {_text(correction.statement)}".strip()
    if correction.latex:
        yield _math(correction.latex)
        for latex in added_definitions(outcome):
            yield f"where\n\n{_math(latex)}"
        if claim.formula:
            yield _changes(corrected_part(claim, correction.latex), correction.latex)


def _counterexample(example: Counterexample) -> str:
    claimed, actual = _steady(example.claimed), _steady(example.actual)
    if not claimed or not actual or claimed == actual:
        return ""
    point = ", ".join(_code(f"{name} = {value}") for name, value in example.point.items())
    where = f"At {point} the" if point else "The"
    return f"{where} claim gives {_text(claimed)}; the right value is {_text(actual)}."


def _changes(before: str, after: str) -> str:
    if max(len(before), len(after)) > MAX_COMPARED:
        return ""
    removed, added = changed_spans(before, after)
    if len(removed) + len(added) > FEW_CHANGES:
        return ""
    sides = (("Taken out", before, removed), ("Put in", after, added))
    return " ".join(
        f"{title}: {', '.join(_code(latex[start:stop]) for start, stop in spans)}."
        for title, latex, spans in sides
        if spans
    )


def _steady(text: str) -> str:
    """`text` with its long numbers shortened, or nothing if one of them may be rounding noise."""
    if any(0 < Decimal(number) < NOISE for number in _NUMBER.findall(text)):
        return ""

    def shortened(match: re.Match[str]) -> str:
        number = Decimal(match[0])
        long = "." in match[0] and len(number.as_tuple().digits) > TYPED_DIGITS
        return f"{number:.{STEADY_DIGITS}g}" if long else match[0]

    return _NUMBER.sub(shortened, text)


def _text(text: str) -> str:
    """Text that no Markdown reader takes for markup. An underscore inside a word is harmless."""
    special = r"[\\`*\[\]<&|$~]|(?<![^\W_])_|_(?![^\W_])|^[#>]|^[+=-](?![\w.])"
    escaped = re.sub(special, r"\\\g<0>", " ".join(text.split()))
    return re.sub(r"^(\d+)([.)] )", r"\1\\\2", escaped)


def _fence(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    fence, padding = _fence(text, 1), " " * ("`" in text)
    return f"{fence}{padding}{' '.join(text.split())}{padding}{fence}"


def _math(latex: str) -> str:
    fence = _fence(latex, 3)
    return f"{fence}math\n{latex.strip()}\n{fence}"
