"""The derived formulas, against both numerical layers."""

import numpy as np
import pytest
import sympy as sp

from elastoproof import derive, reference, solvers
from elastoproof.derive.plate.foundations import invert, s, t
from elastoproof.derive.plate.kelvin_functions import KELVIN
from elastoproof.derive.plate.series import EIGENVALUE
from elastoproof.derive.printing import as_latex, as_text
from elastoproof.derive.steps import DerivationError
from elastoproof.problems.plate import INTENSITY

PLATE = {"a": 2, "D": 3, "nu": 0.25}


def load_keys(load):
    return {INTENSITY[load]: 5} | ({"b": 0.75} if load in ("patch", "ring") else {})


def at(expression, values):
    symbols = (x for x in expression.free_symbols if x.name in values)
    return expression.xreplace({x: sp.Rational(values[x.name]) for x in symbols})


@pytest.mark.parametrize(
    ("edge", "load"),
    [("free", "patch"), ("simple", "ring"), ("clamped", "point"), ("simple", "uniform")],
)
def test_the_closed_form(edge, load):
    derived = derive.derivation("plate", edge=edge, load=load)
    for r in (0.5, 1.25):
        keys = {**PLATE, **load_keys(load), "k": 48, "r": r}
        exact = reference.evaluate("plate", edge=edge, load=load, **keys)
        fast = solvers.solve("plate", edge=edge, load=load, **keys)
        formulas = sp.Tuple(*(at(derived.results[name], keys) for name in exact))
        numbers = {call: call.evalf(20) for call in formulas.atoms(*KELVIN.values())}
        for name, value in zip(exact, formulas.xreplace(numbers), strict=True):
            assert float(value) == pytest.approx(float(exact[name]), rel=1e-14)
            assert float(value) == pytest.approx(fast[name], rel=1e-11)
    assert all(each.residual() <= each.tolerance for each in derived.assumptions)


def summed(formula, keys, roots):
    (series,) = formula.atoms(sp.Sum)
    x = sp.Symbol("x")
    term = sp.lambdify(x, at(series.function.xreplace({EIGENVALUE: x}), keys), "scipy")
    return float(at(formula.xreplace({series: sp.Float(term(roots).sum())}), keys))


@pytest.mark.parametrize(
    ("edge", "foundation", "load", "springs"),
    [
        ("free", "kelvin", "ring", {"k": 40}),
        ("free", "maxwell", "point", {"k": 40}),
        ("free", "standard", "patch", {"k1": 40, "k2": 7}),
        ("simple", "standard", "uniform", {"k1": 40, "k2": 7}),
        ("clamped", "maxwell", "ring", {"k": 40}),
    ],
)
def test_the_series(edge, foundation, load, springs):
    """w and p converge as they stand. The other fields do so in their change between two times."""
    choices = {"edge": edge, "foundation": foundation, "load": load}
    results = derive.derivation("plate", **choices).results
    keys = {**PLATE, **load_keys(load), **springs, "eta": 30, "r": 1.25}
    roots = solvers.solve("plate-modes", edge=edge, nu=0.25, mode=np.arange(1, 101))["eigenvalue"]
    fast = solvers.solve("plate", t=[0.125, 1], **choices, **keys)
    exact = reference.evaluate("plate", t=1, digits=10, fields=("w", "p"), **choices, **keys)
    for name, formula in results.items():
        values = [summed(formula, keys | {"t": time}, roots) for time in (0.125, 1)]
        if name not in exact:
            assert np.diff(values) == pytest.approx(np.diff(fast[name]), rel=1e-8), name
        else:
            assert values == pytest.approx(fast[name], rel=1e-5), name
            assert values[1] == pytest.approx(float(exact[name]), rel=1e-5), name


def test_residues_invert_a_repeated_pole():
    assert sp.expand(invert((s + 3) / (s + 1) ** 3) - (t + t**2) * sp.exp(-t)) == 0


def test_a_transform_with_an_impulse_is_refused():
    with pytest.raises(DerivationError, match="inverse Laplace"):
        invert(s / (s + 1))


def test_kelvins_functions_are_printed_by_name():
    derived = derive.derivation("plate", edge="clamped", load="point")
    assert "kei'(a/l)" in as_text(derived)
    assert r"\operatorname{kei}'" in as_latex(derived)


def test_the_printed_series_obey_the_foundations_law():
    steps = derive.derivation("plate", foundation="kelvin").steps
    (step,) = (step for step in steps if step.title.startswith("Back to time"))
    shown = dict(step.equations)
    w, p = (
        shown[sp.Symbol(name)].replace(sp.Sum, lambda term, _: term).xreplace(shown)
        for name in "wp"
    )
    named = {x.name: x for x in (w + p).free_symbols}
    assert sp.simplify(p - named["k"] * w - named["eta"] * w.diff(t)) == 0
