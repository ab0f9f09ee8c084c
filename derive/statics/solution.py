"""Joins a load to the half-space's response."""

import sympy as sp

from elastoproof.derive.elliptic.bessel_integrals import split
from elastoproof.derive.statics import closed_forms
from elastoproof.derive.statics.assumptions import HANKEL
from elastoproof.derive.statics.kernels import kernels
from elastoproof.derive.statics.loads import Load
from elastoproof.derive.statics.symbols import a, xi
from elastoproof.derive.steps import Derivation, Step


def solution(title: str, direction: str, load: Load) -> Derivation:
    responses, steps = kernels(direction)
    integrands = {name: xi * load.shape * kernel for name, kernel in responses.items()}
    waves = {wave: wave.rewrite(sp.exp) for wave in load.shape.atoms(sp.sin, sp.cos)}
    terms = {name: split(f.xreplace(waves), xi) for name, f in integrands.items()}
    if waves:
        closed = closed_forms.spheroidal(terms)
    else:
        closed = (closed_forms.elliptic if load.shape.has(a) else closed_forms.elementary)(terms)

    fields = {name: load.amplitude * form for name, form in closed.fields.items()}
    spelt_out: dict[sp.Symbol, sp.Expr] = {}
    for symbol, meaning in closed.abbreviations.items():
        spelt_out[symbol] = meaning.xreplace(spelt_out)
    integrals = (
        (sp.Symbol(name), load.amplitude * sp.Integral(integrand, (xi, 0, sp.oo)))
        for name, integrand in integrands.items()
    )
    return Derivation(
        title,
        (
            *steps,
            *load.steps,
            Step("The fields as integrals", tuple(integrals)),
            Step("Abbreviations", tuple(closed.abbreviations.items())),
            *closed.steps,
            Step(
                "The fields in closed form",
                tuple((sp.Symbol(name), form) for name, form in fields.items()),
                "Where a term is infinite and the field is not, take the limit.",
            ),
        ),
        (HANKEL, *load.assumptions, *closed.assumptions),
        {name: form.xreplace(spelt_out) for name, form in fields.items()},
    )
