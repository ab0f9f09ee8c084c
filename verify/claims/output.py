"""Outcomes as text for a terminal, and as JSON."""

import json
import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

from elastoproof.verify.claims.model import Claim, Outcome, Paper
from elastoproof.verify.verdicts import Finding, Verdict

FORMAT = 1
WIDTH = 100
INDENT = 14
CONTEXT = 8  # commands or characters shown on each side of a change

Results = Sequence[tuple[Paper, Sequence[Outcome]]]


def as_json(results: Results) -> str:
    papers = [
        {"id": p.id, "title": p.title, "authors": p.authors, "counts": _counts(outcomes)}
        for p, outcomes in results
    ]
    claims = [_record(outcome) for _, outcomes in results for outcome in outcomes]
    return _dumped({"papers": papers, "claims": claims})


def formula_json(latex: str, finding: Finding) -> str:
    return _dumped({"latex": latex, **_evidence(finding), "reading": finding.reading})


def _dumped(content: dict[str, Any]) -> str:
    return json.dumps({"format": FORMAT, "version": version("elastoproof"), **content}, indent=2)


def _counts(outcomes: Sequence[Outcome]) -> dict[str, int]:
    counts = Counter(outcome.finding.verdict for outcome in outcomes)
    return {str(verdict): counts[verdict] for verdict in Verdict}


def _record(outcome: Outcome) -> dict[str, Any]:
    texts = ("latex", "statement", "reading", "read_as", "against")
    stated = {name: getattr(outcome.claim, name) for name in texts}
    return {"id": outcome.claim.id, **_evidence(outcome.finding), **stated}


def _evidence(finding: Finding) -> dict[str, Any]:
    record = asdict(finding)
    del record["reading"]
    if fix := finding.correction:
        record["correction"] = {"latex": fix.latex, "statement": fix.statement}
        record["correction"] |= _evidence(fix.finding)
    return record


def as_text(results: Results) -> str:
    """A table for each paper and details of what does not hold, or one claim in full."""
    everything = [outcome for _, outcomes in results for outcome in outcomes]
    if len(everything) == 1:
        return _printable(_details(everything[0].claim, everything[0].finding, in_full=True))
    lines: list[str] = []
    for outcome in everything:
        if not outcome.finding.verdict.holds and outcome.finding.verdict is not Verdict.DEFINITION:
            lines += [*_details(outcome.claim, outcome.finding, in_full=False), ""]
    for paper, outcomes in results:
        lines.append(f"{paper.id}: {paper.title}" + (" (as transcribed)" if paper.bundled else ""))
        width = max(len(outcome.claim.label) for outcome in outcomes)
        for claim, finding in ((outcome.claim, outcome.finding) for outcome in outcomes):
            row = f"  {claim.label:{width}}  {finding.verdict:10}  {finding.reason}"
            lines.append(row if len(row) <= WIDTH else row[: WIDTH - 3] + "...")
        counted = (f"{count} {verdict}" for verdict, count in _counts(outcomes).items() if count)
        lines += [f"  {len(outcomes)} claims: {', '.join(counted)}", ""]
    return _printable(lines[:-1])


def formula_text(latex: str, finding: Finding) -> str:
    lines = [
        line
        for index, part in enumerate(finding.reading)
        for line in _entry("" if index else "read as", part, wrap=False)
    ]
    lines += _entry(str(finding.verdict), finding.reason)
    return _printable([*lines, *_findings(latex, finding, in_full=False)])


def _details(claim: Claim, finding: Finding, in_full: bool) -> Iterator[str]:
    yield f"{claim.id}: {finding.verdict}"
    yield from _entry("formula", claim.latex, wrap=False)
    yield from _entry("statement", claim.statement)
    yield from _entry("reading", claim.reading)
    yield from _entry("read as", claim.read_as, wrap=False)
    yield from _entry("against", claim.against if in_full else "")
    yield from _entry("reason", finding.reason)
    if finding.place:
        start, end = finding.place
        marked = f"{claim.latex[max(0, start - 30) : start]}>>>{claim.latex[start:end][:60]}<<<"
        yield from _entry("place", f"character {start + 1}: {marked}", wrap=False)
    yield from _findings(claim.formula, finding, in_full)


def _findings(latex: str, finding: Finding, in_full: bool) -> Iterator[str]:
    if example := finding.counterexample:
        yield from _entry("at", ", ".join(f"{name} = {x}" for name, x in example.point.items()))
        yield from _entry("claimed", example.claimed)
        yield from _entry("actual", example.actual)
    for name, figure in finding.measured.items():
        yield from _entry("measured", f"{name}: {figure}")
    for number, step in enumerate(finding.steps if in_full else (), start=1):
        yield from _entry(f"step {number}", step)
    if fix := finding.correction:
        yield from _entry("correction", fix.latex, wrap=False)
        yield from _entry("" if fix.latex else "correction", fix.statement)
        yield from _entry("change", _marked(latex, fix.latex), wrap=False)
        yield from _entry("which is", f"{fix.finding.verdict}: {fix.finding.reason}")


def _marked(before: str, after: str) -> str:
    """Each small change with the text around it, as [-removed-] and {+added+}."""
    from elastoproof.verify.latex.changes import edits

    found = edits(before, after) if before and after else []
    if len(found) > 6 or any(end - start > 40 for edit in found for start, end in edit):
        return ""
    shown, done = "", 0
    for (start, end), (first, last) in found:
        shown += _shortened(before[done:start], head=bool(shown), tail=True)
        shown += f"[-{before[start:end]}-]" if end > start else ""
        shown += f"{{+{after[first:last]}+}}" if last > first else ""
        done = end
    return shown and shown + _shortened(before[done:], head=True, tail=False)


def _shortened(text: str, head: bool, tail: bool) -> str:
    """The ends that touch a change, with no command cut in two."""
    tokens = re.findall(r"\\[A-Za-z]+|.", text, re.S)
    if len(tokens) <= CONTEXT * (head + tail) + 3:
        return text
    start, end = tokens[:CONTEXT] if head else [], tokens[-CONTEXT:] if tail else []
    return f"{''.join(start)} ... {''.join(end)}"


def _entry(title: str, text: str, wrap: bool = True) -> list[str]:
    """LaTeX is not wrapped, so that it can be copied."""
    text = " ".join(text.split())
    lines = textwrap.wrap(text, WIDTH - INDENT) if wrap else [text] * bool(text)
    return [f"  {'' if i else title:{INDENT - 2}}{line}" for i, line in enumerate(lines)]


def _printable(lines: Any) -> str:
    """A claim file must not be able to send escape codes to a terminal."""
    return "\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines)
