"""Waves from a load on a disc or at a point, from the equations of motion."""

from collections.abc import Mapping

import sympy as sp

from elastoproof.derive import elastodynamics
from elastoproof.derive.elastodynamics import KAPPA_SQUARED, kappa, xi
from elastoproof.derive.lamb import harmonics, inversion
from elastoproof.derive.lamb.harmonics import FIELDS
from elastoproof.derive.lamb.inversion import ABBREVIATIONS, t, y, y_R
from elastoproof.derive.statics import loads
from elastoproof.derive.statics.assumptions import HANKEL
from elastoproof.derive.steps import Derivation, Step

MAY_BE_ZERO = ("a",)

_tau, _duration, _frequency, _delay = sp.symbols("tau duration frequency delay", positive=True)
_u = sp.pi * _frequency * (_tau - _delay)
# The load factor, and the time from which it is constant.
_HISTORIES = {
    "ramp": (_tau / _duration, _duration),
    "half-sine": (sp.sin(sp.pi * _tau / _duration), _duration),
    "ricker": ((1 - 2 * _u**2) * sp.exp(-(_u**2)), sp.oo),
    "samples": (sp.Function("f")(_tau), sp.oo),
}


def derive(choices: Mapping[str, str]) -> Derivation:
    """The results keep one symbol that is no key: y_R = c_R / c_s, which has no simple formula."""
    direction, point = choices["direction"], "a" in choices
    load = loads.point() if point else loads.disc("uniform")
    terms = {name: inversion.terms(direction, name) for name in FIELDS}

    def listed(*kinds: str) -> tuple[tuple[sp.Basic, sp.Basic], ...]:
        pairs = ((name, kind, getattr(terms[name], kind)) for kind in kinds for name in FIELDS)
        return tuple((_named(kind, name), term) for name, kind, term in pairs if term != 0)

    def summed(parts: inversion.Terms) -> sp.Expr:
        integrand = xi * load.shape * parts.added()
        return load.amplitude * sp.Integral(integrand, (xi, 0, sp.oo)) if integrand else integrand

    outline = {
        name: summed(
            inversion.Terms(
                *(_named(kind, name) if term else term for kind, term in parts._asdict().items())
            )
        )
        for name, parts in terms.items()
    }
    steps = [
        *elastodynamics.transformed().steps,
        *load.steps,
        *harmonics.steps(direction),
        Step(
            "Close the inversion contour round s = i xi c_s y",
            ((inversion.rayleigh_function().subs(y, y_R), sp.S.Zero), *ABBREVIATIONS.items()),
            "The pole s = 0 gives the static limit above. The zero y_R = c_R/c_s of F_R in (0, 1) "
            "gives the Rayleigh wave, and the cuts y > 1 give the body waves.",
        ),
        Step("The Rayleigh residues", listed("rayleigh")),
        Step(
            "The jumps across the cuts",
            listed("slow", "fast"),
            "Between c_s and c_p, alpha_p = xi v_p; beyond, i xi q_p. On both, alpha_s = i xi q_s.",
        ),
        Step("The response to a step", tuple((sp.Symbol(n), u) for n, u in outline.items())),
    ]
    results = {
        name: summed(parts).xreplace(ABBREVIATIONS).xreplace({kappa: sp.sqrt(KAPPA_SQUARED)})
        for name, parts in terms.items()
    }
    if (history := choices["history"]) != "step":
        results = {name: _duhamel(history, u) for name, u in results.items()}
        shown = _duhamel(history, sp.Function("u_step")(t))
        equations = (sp.Function("f")(_tau), _HISTORIES[history][0]), (sp.Symbol("u"), shown)
        steps.append(Step("Add up the steps of the load's history", equations))
    source = "point force" if point else "load on a disc"
    return Derivation(
        f"Waves from a {direction} {source}, on a half-space",
        tuple(steps),
        (HANKEL, *load.assumptions, inversion.BROMWICH),
        results,
    )


def _named(kind: str, name: str) -> sp.Expr:
    label = f"{kind}_{name.removeprefix('u_')}"
    return sp.Function(label)(*((xi, y) if kind in ("slow", "fast") else (xi,)))


def _duhamel(history: str, step: sp.Expr) -> sp.Expr:
    if step == 0:
        return step
    factor, end = _HISTORIES[history]
    acting = factor.diff(_tau) * step.xreplace({t: t - _tau})
    return factor.subs(_tau, 0) * step + sp.Integral(acting, (_tau, 0, sp.Min(t, end)))
