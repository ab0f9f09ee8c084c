import shutil
import subprocess

import pytest
import sympy as sp

from elastoproof.derive import Derivation
from elastoproof.derive.printing import as_latex
from elastoproof.derive.steps import Step
from elastoproof.problems import all_problems

every_problem = pytest.mark.parametrize("problem", [problem.name for problem in all_problems()])
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


def compiles(document, folder):
    (folder / "steps.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "steps.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]


@every_problem
def test_text(run, problem):
    status, out, _ = run("derive", problem)
    assert status == 0
    assert "\n1. " in out
    assert " = " in out


@needs_latex
@every_problem
def test_the_latex_compiles(run, problem, tmp_path):
    compiles(run("derive", problem, "--format", "latex").out, tmp_path)


@needs_latex
def test_words_stay_words_in_latex(tmp_path):
    words = r"50% of a_b^2 & {c} #1 $ ~ \end{document"
    step = Step(words, ((sp.Symbol("tau_thetaz"), sp.Dummy("x")),), words)
    compiles(as_latex(Derivation(words, (step,), (), {})), tmp_path)


def test_choices_select_the_derivation(run):
    assert "atan" in run("derive", "disc", "profile=punch").out
    assert "sigma_z = -3*P*z^3/(2*pi*R^5)" in run("derive", "disc", "a=0").out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["rng"], "did you mean 'ring'"),
        (["disc", "profile=herz"], "did you mean 'hertz'"),
        (["disc", "a=1"], "only choices or a=0"),
        (["ring", "a=0"], "symbolic in a"),
        (["ring", "radial"], "expected key=value"),
        (["ring", "--format", "pdf"], "unknown format"),
    ],
)
def test_bad_input(run, words, cause):
    status, out, err = run("derive", *words)
    assert (status, out) == (2, "")
    assert cause in err
