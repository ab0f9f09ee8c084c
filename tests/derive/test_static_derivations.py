"""The derived formulas agree with both numerical layers, which share no code with them."""

from fractions import Fraction
from functools import cache

import mpmath
import pytest
import sympy as sp
from hypothesis import assume, example, given, settings

from elastoproof import reference, solvers
from elastoproof.derive import derivation
from elastoproof.derive.elliptic import prove_zero
from elastoproof.derive.statics import kernels
from elastoproof.derive.statics.stress_functions import laplacian
from elastoproof.derive.steps import DerivationError
from elastoproof.problems import get_problem
from elastoproof.reference.value import real
from elastoproof.verify.testing import cases

VARIANTS = [
    *(("ring", {"direction": direction}) for direction in ("normal", "radial")),
    *(("disc", {"profile": profile}) for profile in ("uniform", "parabolic", "hertz", "punch")),
    ("disc", {"a": 0}),
    ("shear-disc", {}),
    ("shear-disc", {"a": 0}),
]
every_variant = pytest.mark.parametrize(("problem", "choices"), VARIANTS, ids=str)


def third_kind(h, m):
    """By Carlson's integrals: mpmath's ellippi turns to quadrature near h = 1."""
    return mpmath.elliprf(0, 1 - m, 1) + h / 3 * mpmath.elliprj(0, 1 - m, 1, 1 - h)


@cache
def compiled(problem, choices):
    results = derivation(problem, **dict(choices)).results
    symbols = sorted(set().union(*(f.free_symbols for f in results.values())), key=str)
    modules = [{"ellippi": third_kind}, "mpmath"]
    function = sp.lambdify(symbols, list(results.values()), modules, cse=True, docstring_limit=0)
    return lambda keys: dict(
        zip(results, function(*(real(keys[s.name]) for s in symbols)), strict=True)
    )


@every_variant
def test_the_formulas_agree_with_the_reference_and_the_solver(problem, choices):
    declared = get_problem(problem)
    load = "Q" if problem == "ring" else "P" if "a" in choices else "q"
    generic = {"a": 1.3, load: 2.3, "G": 1.7, "nu": 0.3, "z": 0.6} | choices
    generic |= {"theta": 0.7} if "theta" in declared.keys else {}

    @settings(max_examples=settings().max_examples // 2)
    @example(generic | {"r": 0.7})
    @example(generic | {"r": 2.1})
    @example(generic | {"r": 0.7, "z": 0.0, "nu": 0.5})
    @given(cases(problem, G=None, **{load: None}, **choices))
    def agree(case):
        assume(case["r"] not in (0, case["a"]))  # there the formulas hold as limits
        keys = {k: Fraction(x) if isinstance(x, float) else x for k, x in case.items()}
        exact = reference.evaluate(problem, digits=20, **keys)
        fast = solvers.solve(problem, **case)
        with mpmath.workdps(130):
            derived = compiled(problem, tuple(choices.items()))(keys)
            assert set(derived) == set(exact)
            for field in declared.fields:
                kin = (f.name for f in declared.fields if f.group == field.group)
                scale = max(abs(exact[name].value) for name in kin)
                unit = keys[load] / (keys["G"] if field.group == "displacement" else 1)
                floor = 1e-50 * abs(float(unit))
                value = derived[field.name]
                assert abs(value - exact[field.name].value) <= 1e-19 * scale + floor
                assert abs(value - float(fast[field.name])) <= 1e-12 * scale + floor

    agree()


@pytest.mark.parametrize(
    ("problem", "choices"), [("disc", {"profile": "hertz"}), ("shear-disc", {})], ids=str
)
def test_the_theorems_that_are_assumed_hold(problem, choices):
    assumptions = derivation(problem, **choices).assumptions
    assert len(assumptions) >= 3
    for assumption in assumptions:
        assert assumption.residual() <= assumption.tolerance, assumption.name


def named(results, *names):
    symbols = {s.name: s for f in results.values() for s in f.free_symbols}
    return [symbols[name] for name in names]


def test_the_closed_forms_of_the_disc_are_in_vertical_equilibrium():
    fields = derivation("disc").results
    r, z = named(fields, "r", "z")
    shear = sp.Derivative(r * fields["tau_rz"], r) / r
    assert prove_zero(shear + sp.Derivative(fields["sigma_z"], z))


@pytest.mark.parametrize("direction", ["normal", "radial"])
def test_the_printed_integrals_are_the_closed_forms(direction):
    derived = derivation("ring", direction=direction)
    for name, integral in equations(derived, "The fields as integrals"):
        assert prove_zero(integral - derived.results[name.name])


def test_a_wrong_hookes_law_stops_the_derivation(monkeypatch):
    right = kernels._fields

    def wrong(*functions):
        fields = right(*functions)
        return fields | {"sigma_theta": fields["sigma_r"]}

    monkeypatch.setattr(kernels, "_fields", wrong)
    with pytest.raises(DerivationError, match="balance_r"):
        kernels.kernels.__wrapped__("normal")


def equations(derived, title):
    [step] = (step for step in derived.steps if step.title == title)
    return step.equations


@pytest.mark.parametrize("profile", ["uniform", "parabolic", "hertz", "punch"])
def test_the_printed_load_has_the_printed_transform(profile):
    load = equations(derivation("disc", profile=profile), "Transform the load")
    (p, traction), (_, integral), (_, transform), _ = load
    point = {"a": sp.Rational(3, 2), "q": 2, "xi": sp.Rational(7, 10)}
    values = {x: point[x.name] for x in transform.free_symbols}
    [(r, low, high)] = integral.xreplace(values).limits
    integrand = sp.lambdify(r, integral.function.xreplace({p: traction}).xreplace(values), "mpmath")
    assert (
        abs(mpmath.quad(integrand, [float(low), float(high)]) - transform.xreplace(values)) < 1e-7
    )


def test_the_printed_stress_function_gives_the_printed_displacements():
    derived = derivation("shear-disc")
    given = dict(equations(derived, "Apply the surface conditions"))
    fields = dict(equations(derived, "The fields of one wavenumber"))
    r, theta, z = named(derived.results, "r", "theta", "z")

    def in_full(f):
        return f.diff(r, 2) + f.diff(r) / r + f.diff(theta, 2) / r**2 + f.diff(z, 2)

    for left, right in equations(derived, "Write the displacements with stress functions"):
        difference = (right - left.xreplace(fields)).xreplace(given).xreplace(given)
        difference = difference.replace(laplacian, in_full).doit()
        symbols = sorted(difference.free_symbols, key=str)
        assert abs(difference.xreplace({x: 0.2 + i / 7 for i, x in enumerate(symbols)})) < 1e-12
