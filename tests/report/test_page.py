"""The report in a browser, and the errata, for a paper with every kind of finding."""

import json
from dataclasses import replace
from urllib.parse import quote

import pytest
from markdown_it import MarkdownIt

from elastoproof.verify.claims.library import select
from elastoproof.verify.claims.model import Claim, Outcome, Paper
from elastoproof.verify.report import errata_markdown, page, write_report
from elastoproof.verify.verdicts import Correction, Counterexample, Finding, Verdict

WRONG, RIGHT = r"w = \frac{a^2}{3} - \xi b", r"w = \frac{a^3}{3} - b"
CASES = r"f = \begin{cases} 2x, & x > 0 \\ 7, & x = 0 \end{cases}"
HOLDS = Finding(Verdict.PROVED, "reduces to zero", steps=("expand", "cancel"), points=9, digits=20)
FAILS = Finding(
    Verdict.FAILS,
    "the sides differ",
    counterexample=Counterexample({"a": "2"}, "1.33333333333", "2.66666666667"),
    correction=Correction(RIGHT, "", HOLDS),
)
OUTCOMES = [
    Outcome(Claim("mine", "1", RIGHT), HOLDS),
    Outcome(Claim("mine", "2' b", WRONG), FAILS),
    Outcome(Claim("mine", "3", "y = a/bc"), Finding(Verdict.UNREADABLE, "ambiguous", place=(4, 8))),
    Outcome(Claim("mine", "4", statement="It grows."), Finding(Verdict.UNDECIDED, "no time")),
    Outcome(
        Claim("mine", "5", CASES, branch=1),
        replace(FAILS, correction=Correction(r"f = 3x, \quad x > 0", "", HOLDS)),
    ),
]
RESULTS = [(Paper("mine", "My paper", ("A. Uthor",), ()), OUTCOMES)]
SECOND = "mine/2'-b"

MARKUP = '</code></title><script>window.ran=1</script><img src=x onerror="window.ran=1">'
HOSTILE_LATEX = [
    rf"\text{{{MARKUP}}}",
    r"\text{&#x3c;script&#x3e;window.ran=1&#x3c;/script&#x3e;} \unicode{x3c}",
    r"\href{javascript:window.ran=1}{x} \style{background:url(x.png)}{y} \class{claim}{z}",
    r"\color{red;background:url(x.png)} x \hspace{900em} \verb|<script>|",
    r"\def\a{\a\a}\a",
    "{" * 3000 + "x" + "}" * 3000,
    r"\frac{1}{ \left( ^ _",
    "\\",
]


def hostile():
    holds = Finding(Verdict.PROVED, MARKUP, steps=(MARKUP,), measured={MARKUP: MARKUP})
    outcomes = []
    for latex in HOSTILE_LATEX:
        texts = dict.fromkeys(("statement", "reading", "against"), MARKUP)
        notation = {"symbols": {latex: {"meaning": MARKUP}}, "let": (latex,), "where": (latex,)}
        claim = Claim(MARKUP, MARKUP, latex, keys={MARKUP: MARKUP}, **texts, **notation)
        example = Counterexample({latex: MARKUP}, MARKUP, f"[a](x.html) {MARKUP}")
        correction = Correction(f"{latex}\n```\n{MARKUP}", MARKUP, holds)
        finding = Finding(Verdict.FAILS, MARKUP, counterexample=example, correction=correction)
        outcomes.append(Outcome(claim, finding))
    return [(Paper(MARKUP, MARKUP, (MARKUP,), ()), outcomes)]


@pytest.fixture
def show(browser, tmp_path):
    def opened(results=RESULTS, fragment="", width=1200):
        write_report(results, tmp_path / "report.html")
        browser.open((tmp_path / "report.html").as_uri() + fragment, width)
        return browser

    return opened


def texts(browser, selector, within=None):
    root = f"document.getElementById({json.dumps(within)})" if within else "document"
    return browser(f"[...{root}.querySelectorAll({json.dumps(selector)})].map(e => e.textContent)")


def visible(browser):
    return browser(
        "[...document.querySelectorAll('.claim')].filter(e => e.offsetHeight).map(e => e.id)"
    )


def assert_quiet_and_self_contained(browser):
    asked = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert len([url for url in asked if not url.startswith("data:")]) == 1
    assert browser.seen("Log.entryAdded") == browser.seen("Runtime.exceptionThrown") == []


def test_the_page_opens_with_the_counts_and_the_errata(show):
    browser = show()
    assert texts(browser, "#counts td") == ["5", "1", "0", "2", "1", "1", "0"]
    assert texts(browser, ".errata > dt a") == ["2' b", "3", "5"]
    assert texts(browser, "h2") == ["Errata", "My paper"]
    assert texts(browser, ".notice, figure") == []
    assert_quiet_and_self_contained(browser)


def test_a_failure_shows_its_evidence_and_the_change(show):
    browser = show()
    assert texts(browser, "dd", SECOND)[1:3] == ["1.33333333333", "2.66666666667"]
    assert texts(browser, "math .removed", SECOND) == ["2", "\N{GREEK SMALL LETTER XI}"]
    assert texts(browser, "math .added", SECOND) == texts(browser, "ins", SECOND) == ["3"]
    assert texts(browser, "del", SECOND) == ["2", r"\xi"]
    assert texts(browser, ".removed, .added", "mine/5") == ["2", "3"]
    assert texts(browser, "details[open] mark", "mine/3") == ["a/bc"]


def test_the_filter_shows_one_verdict_and_a_link_lifts_it(show):
    browser = show()
    browser("document.querySelector('label.fails').click()")
    assert visible(browser) == [SECOND, "mine/5"]
    browser("document.querySelectorAll('.errata > dt a')[1].click()")
    assert len(visible(browser)) == 5
    assert browser("document.querySelector(':target').id") == "mine/3"


def test_an_address_reaches_a_claim(show):
    assert show(fragment=f"#{quote(SECOND)}")("document.querySelector(':target').id") == SECOND


def test_the_button_copies_the_latex(show):
    browser = show()
    browser.call("Browser.grantPermissions", permissions=["clipboardReadWrite"])
    browser.call("Emulation.setFocusEmulationEnabled", enabled=True)
    for index, latex in ((1, WRONG), (2, RIGHT)):
        browser(f"copy(document.querySelectorAll('button')[{index}])")
        assert browser("navigator.clipboard.readText()") == latex
    browser("navigator.clipboard.writeText = null; document.querySelectorAll('button')[3].click()")
    assert browser("navigator.clipboard.readText()") == "y = a/bc"


def test_a_users_text_stays_text(show):
    browser = show(hostile())
    assert browser("window.ran") is None
    assert len(texts(browser, "script")) == 1
    assert (
        texts(browser, "img, [style], math [href], math [class~=claim], a:not([href^='#'])") == []
    )
    assert texts(browser, ".claim > .formula code") == HOSTILE_LATEX
    assert texts(browser, ".paper h2") == [MARKUP]
    assert len(set(visible(browser))) == len(HOSTILE_LATEX)
    assert_quiet_and_self_contained(browser)


@pytest.mark.parametrize("width", [390, 1200])
def test_the_bundled_formulas_are_typeset_and_fit(show, monkeypatch, width):
    monkeypatch.setattr(page, "figures_of", lambda paper: [])
    results = [(paper, [Outcome(c, HOLDS) for c in paper.claims]) for paper in select([])]
    browser = show(results, width=width)
    assert "as transcribed, not as printed" in texts(browser, ".notice")[0]
    assert texts(browser, ".formula:not(:has(math)) code") == []
    assert [text for text in texts(browser, "mi, mo") if "\\" in text] == []
    assert browser("document.documentElement.scrollWidth") <= width
    widest = browser(
        "Math.max(...[...document.querySelectorAll('.math')]"
        ".filter(e => e.clientWidth).map(e => e.scrollWidth / e.clientWidth))"
    )
    # A fraction cannot be broken, so on a phone the widest one may scroll a little.
    assert widest <= (1.01 if width > 1000 else 1.5)


def test_the_figures_load_without_a_network(show):
    browser = show([(paper, []) for paper in select(["ring-load"])])
    assert browser("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 8
    assert_quiet_and_self_contained(browser)


def test_the_errata_list_what_fails_with_its_correction():
    text = errata_markdown(RESULTS)
    assert "| mine | 5 | 1 | 2 | 1 | 1 | 0 |" in text
    headings = [line for line in text.splitlines() if line.startswith("###")]
    assert headings == ["### mine/2' b: fails", "### mine/3: unreadable", "### mine/5: fails"]
    assert "At `a = 2` the claim gives 1.33333; the right value is 2.66667." in text
    assert f"```math\n{RIGHT}\n```\n\nTaken out: `2`, `\\xi`. Put in: `3`." in text


def test_a_correction_brings_its_own_definitions(show):
    claim = Claim("mine", "2", WRONG, let=("a = 1",))
    claim = replace(claim, correction=replace(claim, latex=RIGHT, let=("a = 1", "b = 7")))
    results = [(RESULTS[0][0], [Outcome(claim, FAILS)])]
    assert "where\n\n```math\nb = 7\n```" in errata_markdown(results)
    assert texts(show(results), ".errata .math")[2:] == ["b=7"]


def test_the_errata_do_not_depend_on_rounding_noise():
    def errata(noise):
        examples = [(f"1.2500000{noise}", "2"), ("1", f"{noise}e-17")]
        finding = replace(FAILS, reason=f"is off by {noise}.2e-15", points=noise, digits=noise)
        findings = [replace(finding, counterexample=Counterexample({}, *e)) for e in examples]
        return errata_markdown(
            [(RESULTS[0][0], [replace(OUTCOMES[1], finding=f) for f in findings])]
        )

    assert errata(1) == errata(3)


def test_a_users_text_stays_text_in_the_errata():
    tokens = MarkdownIt().enable("table").parse(errata_markdown(hostile()))
    kinds = {token.type for block in tokens for token in (block, *(block.children or ()))}
    assert not kinds & {"html_block", "html_inline", "link_open", "image"}
