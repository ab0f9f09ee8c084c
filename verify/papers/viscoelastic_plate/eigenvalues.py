"""The large-mode expansion: the derived coefficients, with a fit to the true roots beside them."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

import sympy as sp
from mpmath import mp

from elastoproof import reference
from elastoproof.derive.plate_modes import large_mode_expansion
from elastoproof.derive.plate_modes.bending import nu as NU
from elastoproof.problems.exact import exact
from elastoproof.reference.value import real
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

_ORDER, _PRECISION, _FIT_DIGITS = 4, 60, 15
_FITTED_MODES = tuple(range(500, 7000, 500))
_DISAGREE = Finding(Verdict.UNDECIDED, "the derived expansion and the fit to the roots disagree")


@cache
def _expansion(edge: str, nu: Fraction) -> tuple[Fraction, list[Any]] | None:
    """The shift and beta_1 to beta_4, if a polynomial through thirteen roots gives the same."""
    derived = large_mode_expansion(edge, _ORDER)
    shift, betas = exact(derived.shift), [x.subs(NU, sp.Rational(nu)) for x in derived.betas]
    with mp.workdps(2 * _PRECISION):
        bases = [(mode + real(shift)) * mp.pi for mode in _FITTED_MODES]
        lags = [_root(edge, nu, mode) - x for mode, x in zip(_FITTED_MODES, bases, strict=True)]
        powers = mp.matrix([[(8 * x) ** -i for i in range(len(bases))] for x in bases])
        fitted = mp.lu_solve(powers, lags)
        gaps = [abs(fitted[i] - real(exact(beta))) for i, beta in enumerate([0, *betas])]
    return (Fraction(shift), betas) if max(gaps) < 10.0**-_FIT_DIGITS else None


def _root(edge: str, nu: Fraction, mode: int) -> Any:
    found = reference.evaluate("plate-modes", edge=edge, nu=nu, mode=mode, digits=_PRECISION)
    return found["eigenvalue"].value


@check
def expansion_form(claim: Claim) -> Finding:
    """On `edge`, the eigenvalue is x plus a series in 1/x, where x = (m + `shift`) pi."""
    edge, claimed = claim.arguments["edge"], exact(claim.arguments["shift"])
    ratios = (Fraction(1, 6), Fraction(1, 2), Fraction(-1, 2))
    found = [_expansion(edge, nu) for nu in ratios]
    if None in found or found[0] is None:
        return _DISAGREE
    if (shift := found[0][0]) == claimed:
        reason = (
            f"as an asymptotic series: its first {_ORDER} derived coefficients agree with a fit to "
            f"the roots to {_FIT_DIGITS} decimals"
        )
        points = len(ratios) * len(_FITTED_MODES)
        return Finding(Verdict.CONFIRMED, reason, points=points, digits=_FIT_DIGITS)
    values = (float((1000 + claimed) * mp.pi), float(_root(edge, ratios[0], 1000)))
    example = Counterexample({"nu": "1/6", "m": "1000"}, *(f"{x:.2f}" for x in values))
    reason = f"the roots tend to ({sp.Symbol('m') + shift}) pi, which no power of 1/m makes up for"
    return Finding(Verdict.FAILS, reason, counterexample=example)


@check
def coefficients(claim: Claim) -> Finding:
    """For a free edge and `nu`, beta_i rounds to each of `printed`, counting from i = `first`."""
    nu, first = claim.arguments["nu"], claim.arguments.get("first", 1)
    if (found := _expansion("free", exact(nu))) is None:
        return _DISAGREE
    printed = dict(enumerate(map(Decimal, claim.arguments["printed"]), start=first))
    betas = dict(enumerate(found[1], start=1))
    measured = {f"beta_{i} at nu = {nu}": str(betas[i]) for i in printed}
    for i, figure in printed.items():
        places = -int(figure.as_tuple().exponent)
        if abs(Fraction(figure) - Fraction(exact(betas[i]))) > Fraction(1, 2 * 10**places):
            actual = f"{float(betas[i]):.{places}f}"
            return Finding(
                Verdict.FAILS,
                f"at nu = {nu}, beta_{i} is {betas[i]}, by derivation and by a fit to the roots",
                counterexample=Counterexample({"nu": nu, "i": str(i)}, str(figure), actual),
                measured=measured,
            )
    digits = min(len(figure.as_tuple().digits) for figure in printed.values())
    reason = "every digit given holds, by derivation and by a fit to the roots"
    return Finding(Verdict.CONFIRMED, reason, points=len(printed), digits=digits, measured=measured)
