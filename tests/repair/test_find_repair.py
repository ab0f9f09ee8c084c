from dataclasses import replace

import pytest

from elastoproof.verify.claims.judge import judge
from elastoproof.verify.claims.library import bundled_paper
from elastoproof.verify.claims.pasted import completed, declared_claim
from elastoproof.verify.repair import find_repair
from elastoproof.verify.verdicts import Verdict


def claim(latex, **options):
    return completed(declared_claim(latex, **options))


def marked(text):
    """The faulty and the right formula, from one in which each slip is <<wrong|right>>."""
    parts = [part.split("|") for part in text.replace(">>", "<<").split("<<")]
    return ["".join(part[index] for part in parts) for index in (0, -1)]


RING = {
    "2": [(r"\xi(2-2\nu", r"(2-2\nu")],
    "8": [(r"\frac{3}{2", r"\frac{12}{2"), (r"3/2}} K_3(k) -", r"5/2}} K_5(k) -")],
    "9": [(r"^2\}}", r"^2\}^{1/2}}")],
    "10": [(r"- \frac{(a-", r"+ \frac{(a-")],
    "12": [(r"\frac{(\rho", r"\frac{3z(\rho"), (r"3/2}} K_3(k),", r"5/2}} K_5(k),")],
    "2'": [(r"\frac{Qa", r"\frac{2Qa")],
    "6'": [(r"3/2}} K_5", r"5/2}} K_5")],
}


@pytest.mark.parametrize("label", RING)
def test_the_ring_load_equations_are_repaired_with_no_hint(label):
    faulty = next(c for c in bundled_paper("ring-load").claims if c.label == label)
    expected = faulty.formula
    for old, new in RING[label]:
        expected = expected.replace(old, new)
    correction = find_repair(replace(faulty, correction=None), seconds=60).correction
    assert correction.latex == expected
    assert correction.finding.verdict.holds
    assert correction.finding.digits > 20


def test_the_wrong_coefficient_of_the_radial_stress_under_a_disc_is_named():
    faulty, right = marked(
        r"\sigma_r = -\frac{q}{2} \left[ 1 + 2\nu - \frac{<<4|2>>(1+\nu) z}{\sqrt{a^2+z^2}}"
        r" + \frac{z^3}{(a^2+z^2)^{3/2}} \right]"
    )
    correction = find_repair(claim(faulty, against="disc.sigma_r", keys={"r": 0})).correction
    assert correction.latex == right
    assert correction.statement.startswith(r"Change the coefficient 4 to 2 in \frac{4(1+\nu) z}")


SLIPS = {
    r"\cos(2x) = \cos^2 x <<+|->> \sin^2 x": "the sign of",
    r"$J_1(x) Y_0(x) - J_0(x) Y_1(x) = \frac{2}{<<|\pi >>x}.$": "by 1/pi",
    r"\Gamma(x) \Gamma(x+1/2) = <<|\sqrt{\pi}>>\Gamma(2x) 2^{1-2x}": "by sqrt(pi)",
    r"\sin(2x) = <<0.2|2>> \sin x \cos x": "0.2 to 2",
    r"(a+b)^2 = a^2 + 2ab + b^<<3|2>>": "from 3 to 2",
    r"\int_0^a r J_<<1|0>>(b r) dr = \frac{a}{b} J_1(ab)": "the order 1 to 0",
    r"\int_0^\infty e^{-zx} \sin(ax) dx = \frac{<<z|a>>}{a^2+z^2}": "z to a",
    r"\int_0^\infty e^{-zx} J_0(rx) dx = \frac{1}{\sqrt{r^2 + <<17|>>z^2}}": "factor 17",
    r"\sqrt{(x-y)^2 + <<11|4>>xy} = x + y": "11 to 4",
    r"\frac{d}{dx} \sinh x = <<\cos|\cosh>> x": r"\cos to \cosh",
    r"(x+1)(x-1) = x^2 <<+ 3x^3 |>>- 1": "emove",
    r"\int x \cos x \, dx = \cos x <<-|+>> x \sin x": "the sign of",
    r"2\sin x\cos x = \sin(<<3|2>>x) = \frac{2\tan x}{1+\tan^2 x}": "3 to 2",
    r"\sqrt{(x-1)^2} = \begin{cases} x-1 & x > 1 \\ 1 <<+|->> x & x \le 1 \end{cases}": "the sign",
    r"J_0(x) + J_<<1|2>>(x) = \frac{2}{x<<^2|>>} J_1(x)": "; ",
    r"\sin(x+y) = \sin x <<\sin|\cos>> y + <<\sin|\cos>> x \sin y": "; ",
    r"(x+y)^4 = x^4 + <<5|4>>x^3y + <<7|6>>x^2y^2 + <<9|4>>xy^3 + <<13|>>y^4": "7 to 6",
}


@pytest.mark.parametrize("text", SLIPS)
def test_a_slip_is_undone_in_the_text_as_typed(text):
    faulty, right = marked(text)
    correction = find_repair(claim(faulty)).correction
    assert correction.latex.replace("  ", " ") == right
    assert SLIPS[text] in correction.statement


def test_the_parameter_for_the_modulus_is_one_edit():
    faulty, right = marked(
        r"\int_0^{\pi/2} \frac{m \sin^2 t}{\sqrt{1 - m \sin^2 t}} dt = "
        r"K(<<m|\sqrt{m}>>) - E(<<m|\sqrt{m}>>)"
    )
    correction = find_repair(claim(faulty, ranges={"m": "(0, 1)"})).correction
    assert correction.latex == right
    assert "written as the parameter" in correction.statement


def test_a_key_that_the_formula_forgot_is_brought_in():
    forgetful = claim(r"w = \frac{(1-\nu) q}{G}", against="disc.u_z", keys={"r": 0, "z": 0})
    assert find_repair(forgetful).correction.statement == "Multiply the right side by a."


def test_the_weight_of_a_delta_function_is_repaired():
    faulty, right = marked(r"\delta(2x - 2a) = \frac{1}{<<4|2>>} \delta(x - a)")
    assert find_repair(claim(faulty)).correction.latex == right


@pytest.mark.parametrize(
    ("latex", "note"),
    [
        (
            r"(a+b)^2 = a^2 + 2ab + b^3",
            "if a and b are lengths, the dimension of b^3 is length times that of a^2",
        ),
        (
            r"\int_0^\infty e^{-zx} J_0(rx) dx = \frac{1}{r^2+z^2}",
            "the dimension of the right side is length^-1 times that of the left side",
        ),
    ],
)
def test_terms_that_differ_in_dimension_are_named(latex, note):
    (found,) = find_repair(claim(latex)).notes
    assert note in found


@pytest.mark.parametrize("latex", [r"(a+b)^2 = a^2 + 3ab + b^2", r"(1+x)(x+y) = x+y+x^2-xy"])
def test_nothing_is_said_of_dimensions_that_agree(latex):
    assert find_repair(claim(latex)).notes == ()


def test_a_search_that_runs_out_of_time_says_so():
    hopeless = claim(r"J_0(x) + \ln(1+x^2) + y^2 = \frac{e^{x} + y}{7 + \cos(xy)} + \Gamma(y) - x")
    assert judge(hopeless).verdict is Verdict.FAILS
    search = find_repair(hopeless, seconds=0.3)
    assert search.correction is None
    assert search.notes[-1] == "the search for a repair ran out of time after 0.3 s"


def test_a_formula_is_not_repaired_into_a_tautology():
    correction = find_repair(claim(r"\sin x = \cos x"), seconds=0.5).correction
    assert correction is None or len(set(map(str.strip, correction.latex.split("=")))) == 2


@pytest.mark.parametrize(
    ("faulty", "note"),
    [
        (claim("x + x = 2x"), "agree at every point"),
        (claim("x + x = 3x = 4x"), "one link at a time"),
        (replace(claim("x + x = 2x"), latex=r"x = \frac{1}"), "at character"),
        (replace(claim("x + x = 2x"), latex="", statement="In words."), "only a formula"),
    ],
)
def test_what_cannot_be_searched_gets_a_note(faulty, note):
    search = find_repair(faulty)
    assert search.correction is None
    assert note in search.notes[-1]


def test_one_number_is_not_met_by_an_edit_and_a_fitted_factor():
    search = find_repair(claim(r"\int_{-1}^1 \frac{dx}{x^2} = -2"))
    assert search.correction is None and "no single edit" in search.notes[-1]
