"""Where two spellings of a formula differ."""

from difflib import SequenceMatcher

from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.items import raw_tokens


def changed_spans(before: str, after: str) -> tuple[list[Span], list[Span]]:
    """The places of the tokens that were taken out of `before`, and put into `after`."""
    try:
        old, new = ([t for t in raw_tokens(text) if t.type != "SPACE"] for text in (before, after))
    except ReadError:
        return [(0, len(before))], [(0, len(after))]
    matcher = SequenceMatcher(None, list(map(str, old)), list(map(str, new)), autojunk=False)
    removed: list[Span] = []
    added: list[Span] = []
    for edit, *bounds in matcher.get_opcodes():
        for spans, run in (
            (removed, old[bounds[0] : bounds[1]]),
            (added, new[bounds[2] : bounds[3]]),
        ):
            if run and edit != "equal":
                spans.append((run[0].start_pos or 0, run[-1].end_pos or 0))
    return removed, added
