"""Formulas in the transformed domain, judged against the derivation."""

from dataclasses import replace

import sympy as sp

from elastoproof.derive import elastodynamics as waves
from elastoproof.derive import impact
from elastoproof.derive.rigid_disc import pressures, response
from elastoproof.verify.claims.judge import judge_statement
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.claims.statement import assemble, notation_of
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.reader import read_expression
from elastoproof.verify.verdicts import Finding

_IN_THE_PAPER = {
    "G": "G_0",
    "rho": r"\rho_0",
    "kappa": r"\gamma",
    "xi": r"\xi",
    "s": "i p",
    "a": "r_0",
    "r": "r",
    "mass": "m",
    "v0": "v_0",
    "C": "G_0 r_0 (C_1 + i C_2)",
}


def _surface(load: str) -> sp.Expr:
    """The transform of the vertical displacement under a unit traction."""
    return sp.factor(waves.transformed().motion(load).W.subs(waves.z, 0)).subs(waves.RADICALS)


def _punch() -> sp.Expr:
    return pressures.punch_transform().subs(response.k, waves.xi * impact.a)


def _transformed() -> sp.Expr:
    return _surface("vertical") * _punch()


# The stress is minus the pressure, and the order -1 transform of tau_rz is minus the traction.
_QUANTITIES = {
    "stress per displacement": lambda: -1 / _surface("vertical"),
    "stress per shear": lambda: -_surface("longitudinal") / _surface("vertical"),
    "transformed displacement": _transformed,
    "displacement": lambda: _transformed() * sp.besselj(0, waves.xi * pressures.r) * waves.xi,
    "mean": lambda: 2 * sp.pi * _transformed() * _punch() * waves.xi,
    "compliance": lambda: 2 * sp.pi * _transformed() * _punch() * waves.xi / impact.a,
    "force": lambda: impact.transforms()["force"],
}


@check
def as_derived(claim: Claim) -> Finding:
    """The expression is the derived `quantity`, at the frequency p and for a unit force."""
    notation = notation_of(claim)
    meaning = Meaning(notation)

    def read(text: str) -> sp.Expr:
        return meaning.of(read_expression(text, notation), text)

    derived = _QUANTITIES[claim.arguments["quantity"]]()
    derived = derived.xreplace({x: read(_IN_THE_PAPER[x.name]) for x in derived.free_symbols})
    finding = judge_statement(assemble(claim, meaning, [derived, read(claim.formula)], []))
    reason = finding.reason.replace("the left side", "the derived value")
    return replace(finding, reason=reason.replace("the right side", "it"))
