"""The numbers that the text states."""

from decimal import Decimal
from typing import Any

import sympy as sp

from elastoproof.derive.elastodynamics import KAPPA_SQUARED, nu
from elastoproof.derive.lamb.inversion import rayleigh_speed
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict


@check
def constants(claim: Claim) -> Finding:
    """The modulus and the P wave's speed that follow from c_2, nu and the density."""
    c_2, density = (sp.Rational(claim.arguments[name]) for name in ("c_2", "density"))
    return _as_rounded(claim, {"c_1": c_2 / _kappa(claim), "mu": density * c_2**2})


@check
def arrivals(claim: Claim) -> Finding:
    """c_2 t / R for each wave from the centre of the load."""
    kappa = _kappa(claim)
    return _as_rounded(claim, {"P": kappa, "S": 1, "Rayleigh": 1 / rayleigh_speed(kappa)})


def _kappa(claim: Claim) -> sp.Expr:
    return sp.sqrt(KAPPA_SQUARED.subs(nu, sp.Rational(claim.arguments["nu"])))


def _as_rounded(claim: Claim, computed: dict[str, Any]) -> Finding:
    """Each stated figure must be the computed one, rounded to the places that it shows."""
    measured = {name: f"{float(value):.6g}" for name, value in computed.items()}
    for name, value in computed.items():
        stated = Decimal(claim.arguments[name])
        if Decimal(float(value)).quantize(stated) != stated:
            example = Counterexample({"nu": claim.arguments["nu"]}, str(stated), measured[name])
            reason = f"the figure for {name} is {measured[name]}, not {stated}"
            return Finding(Verdict.FAILS, reason, counterexample=example, measured=measured)
    reason = "each figure is the computed one, rounded"
    return Finding(Verdict.CONFIRMED, reason, points=len(computed), measured=measured)
