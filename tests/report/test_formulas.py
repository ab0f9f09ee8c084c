import re
from html import unescape

import pytest

from elastoproof.verify.claims.library import select
from elastoproof.verify.report.formulas import compared, shown
from elastoproof.verify.report.mathml import typeset


def marked(formula):
    return "".join(re.findall(r'class="(?:added|removed)"[^>]*>([^<]*)', formula.typeset))


@pytest.mark.parametrize(
    ("before", "after", "removed", "added"),
    [
        ("a + b", "a - b", "+", "\N{MINUS SIGN}"),
        ("a 2", "a^2", "2", "2"),
        (r"\frac{a}{b} c", r"\frac{a}{b c}", "c", "c"),
        ("c + x", r"c + \sqrt{x}", "x", "x"),
        ("f(a + b + c) d", "f(a + b + c) g(x) d", "", "g(x)"),
        (r"\frac12 x", r"\frac{1}{2}x", "", ""),
    ],
)
def test_the_typeset_change_is_marked(before, after, removed, added):
    assert tuple(map(marked, compared(before, after))) == (removed, added)


def test_breaking_a_formula_keeps_every_symbol_in_order():
    formulas = {claim.latex for paper in select([]) for claim in paper.claims if claim.latex}
    assert formulas
    for latex in formulas:
        broken = unescape(re.sub("<[^>]*>", "", str(shown(latex).typeset)))
        assert broken == "".join(typeset(latex).itertext())


def test_a_long_sum_is_cut_before_its_operators_and_not_inside_a_short_bracket():
    pieces = shown(r"y = (a + b) c - \frac{d + e + g + h + i}{f}").typeset.split("<wbr>")
    assert [re.sub("<[^>]*>", "", piece)[:2] for piece in pieces] == ["y", "=(", "\N{MINUS SIGN}d"]
