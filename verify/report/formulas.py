"""A formula as the page shows it: typeset, and as source with its marks."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markupsafe import Markup

from elastoproof.verify.latex.changes import changed_spans
from elastoproof.verify.report.contents import MAX_COMPARED
from elastoproof.verify.report.line_breaking import wrapped
from elastoproof.verify.report.mathml import mark_changes, typeset

Spans = Sequence[tuple[int, int]]


class Formula(NamedTuple):
    typeset: Markup | None
    source: Markup


def shown(latex: str, place: tuple[int, int] | None = None) -> Formula:
    return _formula(latex, typeset(latex), [place] if place else [], "mark")


def compared(
    before: str, after: str, place: tuple[int, int] | None = None
) -> tuple[Formula, Formula]:
    """Two formulas with their differences highlighted. A `place` in the first takes precedence."""
    if max(len(before), len(after)) > MAX_COMPARED:
        return shown(before, place), shown(after)
    old, new = typeset(before), typeset(after)
    if old is not None and new is not None:
        mark_changes(old, new)
    removed, added = changed_spans(before, after)
    first = (
        _formula(before, old, [place], "mark") if place else _formula(before, old, removed, "del")
    )
    return first, _formula(after, new, added, "ins")


def _formula(latex: str, tree: Element | None, spans: Spans, tag: str) -> Formula:
    source, done = Markup(), 0
    for start, stop in spans:
        source += latex[done:start] + Markup("<{0}>{1}</{0}>").format(tag, latex[start:stop])
        done = max(start, stop)
    return Formula(None if tree is None else wrapped(tree), source + latex[done:])
