"""The report: one web page that needs no other file."""

import base64
import hashlib
import re
from collections.abc import Sequence
from importlib import metadata, resources
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from elastoproof.reference.atomic import AnyPath, check_writable, write_text
from elastoproof.verify.claims.model import Claim, Outcome, Paper
from elastoproof.verify.report import contents
from elastoproof.verify.report.contents import Results
from elastoproof.verify.report.figures import figures_of
from elastoproof.verify.report.formulas import Formula, compared, shown
from elastoproof.verify.verdicts import Finding


class Notation(NamedTuple):
    symbols: list[tuple[str, Any]]
    let: list[str]


class Card(NamedTuple):
    """One claim on the page."""

    anchor: str
    claim: Claim
    finding: Finding
    formulas: dict[str, Formula]  # by title, from the transcription to what was corrected
    corrected: Formula | None
    notation: Notation


def write_report(results: Results, path: AnyPath) -> None:
    """Write the page of these papers and their outcomes."""
    check_writable(path)
    write_text(path, report_html(results))


def report_html(results: Results) -> str:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(shown=shown, contents=contents)
    folder = resources.files(__package__) / "templates"
    style, script = ((folder / name).read_text("utf-8") for name in ("page.css", "page.js"))
    anchors: set[str] = set()
    return environment.get_template("page.html").render(
        sections=[_section(paper, outcomes, anchors) for paper, outcomes in results],
        outcomes=[outcome for _, outcomes in results for outcome in outcomes],
        version=metadata.version("elastoproof"),
        style=Markup(style),
        script=Markup(script),
        # Should markup ever slip through, the browser still runs and loads nothing else.
        policy=f"default-src 'none'; img-src data:; style-src {_digest(style)}; "
        f"script-src {_digest(script)}; base-uri 'none'; form-action 'none'",
    )


def _section(paper: Paper, outcomes: Sequence[Outcome], anchors: set[str]) -> dict[str, Any]:
    shared = _shared_notation([outcome.claim for outcome in outcomes])
    anchor = _anchor(f"{paper.id}/", anchors)
    cards = [_card(outcome, shared, anchors) for outcome in outcomes]
    return {
        "paper": paper,
        "anchor": anchor,
        "cards": cards,
        "notation": shared,
        "figures": figures_of(paper),
    }


def _card(outcome: Outcome, shared: Notation, anchors: set[str]) -> Card:
    claim, finding = outcome.claim, outcome.finding
    fix = finding.correction.latex if finding.correction else ""
    part = contents.corrected_part(claim, fix)
    place = finding.place if part == claim.formula else None
    stages = {claim.latex: "As transcribed"}
    stages.setdefault(claim.formula, "Read as")
    stages.setdefault(part, f"Row {claim.branch} alone")
    formulas = {latex: shown(latex) for latex in stages if latex}
    if finding.place and claim.formula:
        formulas[claim.formula] = shown(claim.formula, finding.place)
    corrected = shown(fix) if fix else None
    if part and fix:
        formulas[part], corrected = compared(part, fix, place)
    titled = {stages[latex]: formula for latex, formula in formulas.items()}
    own = Notation(
        [entry for entry in claim.symbols.items() if entry not in shared.symbols],
        [latex for latex in claim.let if latex not in shared.let],
    )
    return Card(_anchor(claim.id, anchors), claim, finding, titled, corrected, own)


def _shared_notation(claims: Sequence[Claim]) -> Notation:
    """The symbols and definitions that most of the claims have, which are shown once."""
    if not claims:
        return Notation([], [])
    symbols, let, half = claims[0].symbols.items(), claims[0].let, len(claims) / 2
    return Notation(
        [entry for entry in symbols if sum(entry in c.symbols.items() for c in claims) > half],
        [latex for latex in let if sum(latex in c.let for c in claims) > half],
    )


def _anchor(name: str, taken: set[str]) -> str:
    """A claim's id serves as its anchor, unless two files use the same one."""
    anchor = re.sub(r"\s", "-", name)
    while anchor in taken:
        anchor += "+"
    taken.add(anchor)
    return anchor


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
