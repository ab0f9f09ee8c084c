import json

import pytest
import sympy as sp

from elastoproof.problems import InputError
from elastoproof.verify import Verdict, check_formula

LIPSCHITZ = r"\int_0^\infty e^{-\xi z} J_0(\xi r) d\xi = \frac{1}{\sqrt{r^2+z^2}}"
AXIS = r"-q\left[1 - \frac{z^3}{(a^2+z^2)^{3/2}}\right]"


def check(formula, **options):
    return check_formula(formula, repair_timeout=0, **options)


@pytest.mark.parametrize(
    ("formula", "options"),
    [
        (r"\int_{-\infty}^{\infty} \left(\frac{\sin \pi x}{\pi x}\right)^2 dx = 1", {}),
        (r"\sum_{n=1}^N n = \frac{N(N+1)}{2}", {}),
        (r"\frac{d}{dx} H(x) = \delta(x)", {"functions": {"H": "heaviside"}}),
        (r"\frac{d^2}{dx^2} |x| = 2\delta(x)", {}),
        (r"\int x J_0(x) dx = x J_1(x) + C", {}),
        (r"\int_0^\pi \sin(mx)\sin(nx) dx = 0, \quad m \neq n", {"integers": ["m", "n"]}),
        (r"\theta = \arcsin(\sin\theta)", {"ranges": {"theta": r"0:\pi/2"}}),
        (r"\frac{dE(m)}{dm} = \frac{E(m) - K(m)}{2m}", {"elliptic": "parameter", "where": "m<1"}),
        (r"|x| = \begin{cases} -x & x < 0 \\ x & x \ge 0 \end{cases}", {}),
        (
            r"\int_0^\infty J_0(r x) J_1(a x) dx = \begin{cases} 1/a & r<a \\ 0 & r>a \end{cases}",
            {},
        ),
        (AXIS, {"against": "disc.sigma_z", "keys": {"r": 0}}),
        (
            r"\sigma_z/q + 1 = \frac{z^3}{(a^2+z^2)^{3/2}}",
            {"against": "disc.sigma_z", "keys": {"r": 0}},
        ),
        (r"\frac{2qa(1-\nu)}{\pi G} E(r/a), r \le a", {"against": "disc.u_z", "keys": {"z": 0}}),
        (
            r"\frac{qa(1-\nu^2)}{E} + \frac{qa(1-\nu)}{2G}",
            {"against": "disc.u_z", "keys": {"r": 0, "z": 0}},
        ),
        (
            r"-\frac{3Pz^3}{2\pi (\rho^2+z^2)^{5/2}}",
            {"against": "disc.sigma_z", "keys": {"a": 0, "r": r"\rho"}},
        ),
        (r"\int_0^\infty \xi J_0(a\xi) J_0(r\xi) d\xi = 2\delta(r^2-a^2)", {}),
        (r"\int_{-\infty}^\infty e^{ikx} dk = 2\pi\delta(x)", {}),
    ],
)
def test_true_formulas_hold(formula, options):
    finding = check(formula, **options)
    assert finding.verdict.holds, finding.reason


@pytest.mark.parametrize(
    ("formula", "options", "where"),
    [
        (r"\int_0^\infty J_0(r x) J_1(a x) dx = \frac{1}{a}", {}, "a > r"),
        (r"\sum_{n=0}^\infty x^n = \frac{1}{1-x}", {}, "x < 1"),
        (r"\sqrt{x^2} = x", {"ranges": {"x": "real"}}, "x >= 0"),
        (r"J_{-n}(x) = (-1)^n J_n(x)", {}, "n is a whole number"),
        (r"|x-1000000| = 1000000-x", {}, "x is at most"),
        (AXIS, {"against": "disc.sigma_z"}, ""),
    ],
)
def test_a_formula_that_holds_in_part_fails_and_says_where(formula, options, where):
    finding = check(formula, **options)
    assert finding.verdict is Verdict.FAILS
    assert finding.measured.get("holds where", "").startswith(where)


def test_a_proof_carries_its_steps_and_a_failure_its_values():
    assert "Lipschitz" in " ".join(check(LIPSCHITZ).steps)
    example = check("(a+b)^2 = a^2 + b^2").counterexample
    a, b = (int(example.point[name]) for name in "ab")
    assert (float(example.claimed), float(example.actual)) == (a**2 + b**2, (a + b) ** 2)


@pytest.mark.parametrize(
    ("right", "reason"),
    [
        (r"\delta(x)", "weight 3.141592654, not 1.0"),
        (r"1.000000001\pi\delta(x)", "weight 3.141592654, not 3.141592657"),
        (r"\pi\delta(x) + \frac{1}{10^6}", "differ"),
        (r"\pi\delta(x) + \delta'(x)", "differ"),
    ],
)
def test_a_delta_limit_can_fail(right, reason):
    finding = check(r"\lim_{h \to 0} \frac{h}{x^2+h^2} = " + right)
    assert finding.verdict is Verdict.FAILS
    assert reason in finding.reason


@pytest.mark.parametrize(
    "formula",
    [
        r"\lim_{N\to\infty} \frac{\sin Nx}{\pi x} = \delta(x)",
        r"\frac{d}{dx} \arctan(1/x) = \pi\delta(x) - \frac{1}{1+x^2}",
        r"\lim_{h\to0} \frac{e^{-x^2/h^6}}{\sqrt{\pi} h^3} = \delta(x)",
    ],
)
def test_a_true_limit_beyond_the_quadrature_does_not_fail(formula):
    assert check(formula).verdict is not Verdict.FAILS


@pytest.mark.parametrize(
    "formula", [r"\int_0^\infty e^{-x^2}\cos(20x) dx = 0", r"\sin x + 10^{-35} = \sin x"]
)
def test_tiny_is_not_zero(formula):
    assert check(formula).verdict is Verdict.FAILS


def test_nothing_to_compare_never_holds():
    assert check("y = x^2").verdict is Verdict.DEFINITION
    assert check("x^2").verdict is Verdict.UNDECIDED
    assert check("2x = x + x", where=["x < 1", "x > 2"]).verdict is Verdict.UNDECIDED
    assert check("2w(x) = w(x)", functions={"w": "unknown"}).verdict is Verdict.UNDECIDED


def test_sympy_input():
    x, q, a, z = sp.symbols("x q a z")
    real = sp.Symbol("x", real=True)
    assert check(sp.Eq(sp.Integral(sp.exp(-a * x), (x, 0, sp.oo)), 1 / a)).verdict.holds
    assert check(sp.sqrt(x**2) - x).verdict.holds
    assert check(sp.sqrt(real**2) - real).verdict is Verdict.FAILS
    stress = q * (z**3 / (a**2 + z**2) ** 1.5 - 1)
    assert check(stress, against="disc.sigma_z", keys={"r": 0}).verdict.holds
    assert check(-stress, against="disc.sigma_z", keys={"r": 0}).verdict is Verdict.FAILS
    with pytest.raises(InputError, match="evaluate=False"):
        check(sp.Eq(x, x))


def test_the_command_shows_its_reading_and_sets_its_status(run):
    good = run("formula", "K(k) = K(m)", "--let", "m = k", "--range", "k=0:0.9")
    assert good.status == 0
    for line in ("elliptic_k(k) = elliptic_k(m)", "let m = k", "k in [0, 0.9]", "the modulus"):
        assert line in good.out
    bad = run("formula", "-x = x", "--format", "json", "--repair-timeout", 0)
    assert (bad.status, json.loads(bad.out)["verdict"]) == (1, "fails")
    assert run("formula", "y = x").status == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "shift_jis"])
def test_a_formula_in_a_file(run, tmp_path, encoding):
    path = tmp_path / "formula.tex"
    path.write_bytes(
        "\\[ \\sin^2 θ + \\cos^2 θ = 1 \N{IDEOGRAPHIC FULL STOP} \\]\r\n".encode(encoding)
    )
    assert run("formula", "--file", path).status == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["a/bc = 1"], "character 2"),
        ([""], "empty"),
        (["x", "=", "y"], "quote"),
        (["x = x", "--rnage", "x=0:1"], "--rnage"),
        (["x = x", "--range", "x=2:1"], "empty"),
        (["x = x", "--function", "H=heavyside"], "'heaviside'"),
        (["x = x", "--timeout", "nan"], "time limit"),
        (["Q", "--against", "ring.u_y"], "u_y"),
        (["Q", "--against", "ring.u_z", "nu=0.6"], "outside"),
        (["Q R", "--against", "ring.u_z"], "R is no key"),
        (["__import__('os') = 1"], "character"),
    ],
)
def test_bad_input(run, words, cause):
    result = run("formula", *words)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_changes_are_marked_once_and_between_whole_commands(run):
    out = run("formula", r"\sin(x+y) + \ln(xy) = \sin x \cos y - \cos x \sin y - \ln(xy)").out
    assert r"... \sin x \cos y [---]{+++} \cos x \sin y [---]{+++} \ln(xy)" in out


def test_a_point_force_that_lost_its_load_fails():
    finding = check(r"\frac{1-\nu^2}{\pi E r}", against="disc.u_z", keys={"a": 0, "z": 0})
    assert finding.verdict is Verdict.FAILS and "P" in finding.counterexample.point


def test_the_reason_is_given_when_the_problem_has_no_such_case():
    finding = check(r"\frac{q(1-\nu^2)}{\pi E r}", against="disc.u_z", keys={"a": 0, "z": 0})
    assert finding.verdict is Verdict.UNDECIDED and "total force P" in finding.reason
