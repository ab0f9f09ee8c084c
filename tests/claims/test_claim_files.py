import json
from dataclasses import replace

import pytest
import sympy as sp

from elastoproof.problems import InputError
from elastoproof.verify import Verdict, check_papers
from elastoproof.verify.claims import runner
from elastoproof.verify.claims.library import bundled_paper
from elastoproof.verify.clock import time_limit
from elastoproof.verify.papers.compiling import compiled

HEAD = "format = 1\nid = 'mine'\n[symbols]\nx = 'positive'\n"
TRUE, FALSE = "(1+x)^2 = 1 + 2x + x^2", "(1+x)^2 = 1 - 2x + x^2"


def claims(*bodies):
    return HEAD + "".join(f"[[claim]]\nid = {i}\n{body}\n" for i, body in enumerate(bodies, 1))


@pytest.fixture
def write(tmp_path):
    def written(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_text(text, encoding=encoding)
        return tmp_path / "mine.toml"

    return written


def test_each_verdict(run, write):
    path = write(
        claims(
            f"latex = '{TRUE}'",
            r"latex = '\Gamma(x+1) = x\Gamma(x)'",
            f"latex = '{FALSE}'\ncorrection = '{TRUE}'",
            "latex = '2x = x + y'",
            "statement = 'It is large.'",
            "latex = 'y = x'\ndefinition = true",
        ),
        "utf-16",
    )
    result = run("verify", path, "--format", "json")
    found = json.loads(result.out)
    assert (result.status, found["format"]) == (0, 1)
    assert [claim["verdict"] for claim in found["claims"]] == list(Verdict)
    failed, unreadable = found["claims"][2:4]
    assert (failed["id"], failed["correction"]["verdict"]) == ("mine/3", "proved")
    assert unreadable["latex"][slice(*unreadable["place"])] == "y"


def test_a_wrong_correction_is_not_shown_and_a_missing_one_is_found(write):
    path = write(claims(f"latex = '{FALSE}'\ncorrection = '(1+x)^2 = 1 + x^2'"))
    finding = check_papers(path, repair_timeout=0)["mine/1"]
    assert finding.correction is None
    assert finding.measured["the stored correction"].startswith("fails")
    assert check_papers(path)["mine/1"].correction.latex == TRUE


@pytest.mark.parametrize(("latex", "status"), [(TRUE, 0), (FALSE, 1), ("x/2x = 1", 3)])
def test_strict(run, write, latex, status):
    path = write(claims(f"latex = '{latex}'"))
    assert run("verify", path, "--strict", "--repair-timeout", 0).status == status


def test_one_claim_in_full(run):
    result = run("verify", "ring-load/2'")
    assert result.status == 0
    for part in ("ring-load/2': fails", "0.5 times ring.u_z", "claimed", "{+2+}", "proved"):
        assert part in result.out


def test_a_claim_cannot_write_to_the_terminal(run, write):
    assert "\x1b" not in run("verify", write(claims('statement = "\\u001b[2J"'))).out


def test_a_check_runs_no_text_from_a_claim(run, write):
    check = "latex = 'x'\ncheck = 'horizontal_load.figures.arrivals'"
    result = run("verify", write(claims(check + "\narguments = { at = ['exit(7)'] }")))
    assert (result.status, "a name or a number" in result.err) == (2, True)
    x = sp.Symbol("x")
    assert compiled([x], [x + 1])(2) == [3]
    for stranger in (sp.Function("exit")(x), sp.Symbol("exit(7)")):
        with pytest.raises(InputError, match="no value for exit"):
            compiled([x], [x + stranger])


def spin(claim):
    while True:
        pass


def crash(claim):
    raise ZeroDivisionError


@pytest.mark.parametrize(("fault", "reason"), [(spin, "timed out"), (crash, "broke down")])
def test_one_bad_claim_holds_up_no_other(monkeypatch, fault, reason):
    paper = bundled_paper("ring-load")
    paper = replace(paper, claims=tuple(c for c in paper.claims if c.label in ("k", "n")))
    judge = runner.judge
    monkeypatch.setattr(runner, "judge", lambda c: (fault if c.label == "k" else judge)(c))
    [(_, (first, second))] = runner.run([paper], jobs=1, seconds=0.3)
    assert (first.finding.verdict, second.finding.verdict) == ("undecided", "definition")
    assert reason in first.finding.reason


def test_time_limits_nest():
    with time_limit(0.2) as outer:
        with time_limit(0.01) as first:
            spin(None)
        with time_limit(100) as second:
            spin(None)
    assert (outer.reached, first.reached, second.reached) == (True, True, False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format = [", "broken TOML"),
        ("a = " + "[" * 5000, "broken TOML"),
        ("format = 2", "format 2"),
        (HEAD, "[[claim]]"),
        (claims("latx = 'x'"), "did you mean 'latex'"),
        (claims("latex = 3"), "must be text"),
        (claims(r'latex = "\frac12"'), "single quotes"),
        (claims(r'latex = "\sin x"'), "single quotes"),
        (claims("latex = 'x'\n[[claim]]\nid = '1'\nlatex = 'x'"), "used twice"),
        (claims("latex = 'x'\nread_as = 'x'"), "needs a reading"),
        (claims("latex = 'x'\nsymbols = { y = 'postive' }"), "did you mean 'positive'"),
        (claims("latex = 'x'\nlet = ['x']"), "name = formula"),
        (claims("latex = 'x'\nagainst = 'rng.u_z'"), "did you mean 'ring'"),
        (claims("latex = 'x'\nagainst = 'ring.u_z'\nkeys = { nu = 0.6 }"), "outside"),
        (claims("latex = 'x'\ncheck = 'os.system'"), "no check named"),
        (claims("latex = 'x'\ncheck = 'ring_load.__loader__'"), "no check named"),
    ],
    ids=lambda text: text[-30:],
)
def test_bad_files(run, write, text, cause):
    result = run("verify", write(text))
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("ringload", "'ring-load'"),
        ("ring-load/disk", "'disc'"),
        ("no.toml", "No such"),
        ("a.md", "import"),
    ],
)
def test_bad_sources(run, source, cause):
    result = run("verify", source)
    assert result.status == 2
    assert cause in result.err
