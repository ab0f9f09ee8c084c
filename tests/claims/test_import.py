import pytest

from elastoproof.verify import check_papers
from elastoproof.verify.claims.files import load_paper

TEX = r"""
\newcommand{\half}{\frac{1}{2}} \newcommand\sq[1]{\left(#1\right)^2}
\newcommand{\J}[2][0]{J_{#1}(#2)} \DeclareMathOperator{\sgn}{sgn} \def\dd{\,\mathrm{d}}
It costs \$5, or 50\% more. % \[ hidden = 1 \]
\begin{equation}\label{eq:square} \sq{1+x} = 1 + 2x + x^2 \end{equation}
\begin{align}
  \int_0^x t \dd t &= \half x^2 \nonumber \\
     &= \frac{x^2}{2} \tag{2a} \\[2pt]
  -\J[1]{x} &= \frac{d}{dx} \J{x} \\
  \sgn x &= \begin{cases} 1 & x > 0 \\ 0 & x = 0 \end{cases}
\end{align}
\[ x/2x = 1 \] where $x$ is real and $2x = x + x$.
"""
MARKDOWN = "剛性率\n$$2x = x + x \\quad (1')$$\n```\n$$no = 1$$\n```\n$$= 3x - x$$ (1')\n"


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def declare(path):
    path.write_text(path.read_text(encoding="utf-8").replace("# 'x' =", "x ="), encoding="utf-8")


def test_a_tex_paper_from_import_to_verdicts(run, tmp_path):
    (tmp_path / "p.tex").write_text(TEX)
    assert run("import", "p.tex").out == "p.toml: 6 equations, 1 unreadable, 1 symbols to declare\n"
    assert "# UNREADABLE: the denominator" in (tmp_path / "p.toml").read_text()
    declare(tmp_path / "p.toml")
    held = {name: finding.verdict.holds for name, finding in check_papers("p.toml").items()}
    labels = ["eq:square", "2a", "line6", "line6:2", "line12", "line12:2"]
    assert held == {f"p/{label}": label != "line12" for label in labels}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "shift_jis"])
def test_markdown(run, tmp_path, encoding):
    (tmp_path / "p.md").write_text(MARKDOWN, encoding=encoding, newline="\r\n")
    assert run("import", "p.md").status == 0
    found = [(claim.label, claim.formula) for claim in load_paper("p.toml").claims]
    assert found == [("1'", "2x = x + x"), ("1':2", "x + x = 3x - x")]


def test_an_edited_draft_is_never_overwritten(run, tmp_path):
    (tmp_path / "p.md").write_text(MARKDOWN, encoding="utf-8")
    assert run("import", "p.md").status == run("import", "p.md").status == 0
    declare(tmp_path / "p.toml")
    edited = (tmp_path / "p.toml").read_bytes()
    assert run("import", "p.md").status == run("import", "p.md", "--output", "p.md").status == 2
    assert (tmp_path / "p.toml").read_bytes() == edited


def test_hostile_text_stays_text(run, tmp_path):
    latex = "x''' = \"\x07\" [[claim]] y'"
    (tmp_path / "p.md").write_text("." * 5000 + f"$${latex}$$")
    assert run("import", "p.md").status == 0
    assert [claim.latex for claim in load_paper("p.toml").claims] == [latex]


@pytest.mark.parametrize(
    ("text", "cause"), [("No mathematics.", "0 equations"), (r"\def\a{\a\a} \[\a\]", "limit")]
)
def test_bad_papers(run, tmp_path, text, cause):
    (tmp_path / "p.tex").write_text(text)
    result = run("import", "p.tex")
    assert (result.status, cause in result.err) == (2, True)
    assert not (tmp_path / "p.toml").exists()
