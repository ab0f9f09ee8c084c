"""Equation (2), as the LaTeX of a claim gives it, against the derived inversion."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import sympy as sp

from elastoproof import reference
from elastoproof.derive import elastodynamics
from elastoproof.derive.lamb import inversion
from elastoproof.derive.statics import symbols
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.claims.pointwise import judge_at_points, spell_value
from elastoproof.verify.claims.sampling import Domain
from elastoproof.verify.claims.statement import Statement, state
from elastoproof.verify.latex.ranges import Range
from elastoproof.verify.papers.horizontal_load.integrals import Term, flattened, integrated, xi, y
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

a, r, alpha, beta, tau = sp.symbols("a r alpha beta tau", positive=True)
z = sp.Symbol("z", real=True)  # up

# Which waves each term holds, and which part of their inversion.
PARTS = {
    "static P-SV": (("P", "SV"), "static", ()),
    "static SH": (("SH",), "static", ()),
    "Rayleigh": (("P", "SV"), "rayleigh", ()),
    "P-SV above c_1": (("P", "SV"), "fast", (1, sp.oo)),
    "P-SV below c_1": (("P", "SV"), "slow", (1 / beta, 1)),
    "SH": (("SH",), "slow", (1 / beta, sp.oo)),
}
AGREEMENT = 1e-8  # of two integrals that each hold to 1e-10


def derived(part: str) -> Term:
    """One term of 4 pi mu u_r / (q a cos(theta)), in the paper's variables."""
    waves, kind, limits = PARTS[part]
    term = getattr(inversion.terms("horizontal", "u_r", waves), kind)
    theirs = {
        **dict.fromkeys((elastodynamics.G, elastodynamics.rho), sp.S.One),
        elastodynamics.kappa: 1 / beta,
        inversion.y: beta * y,
        inversion.y_R: beta * alpha,
        inversion.t: tau / beta,
        symbols.z: -z,
        symbols.theta: sp.S.Zero,
    }
    density = term.xreplace(inversion.ABBREVIATIONS).xreplace(theirs) * (beta if limits else 1)
    return Term(4 * sp.pi * sp.besselj(1, xi * a) * density, limits)


@check
def term(claim: Claim) -> Finding:
    """One term's integrand against the derived one. If they differ, so must the integrals."""
    (claimed,) = flattened(_sides(claim)[0])
    right = derived(claim.arguments["part"])
    finding = _same_integrand(claimed, right)
    if finding.verdict is not Verdict.FAILS:
        return finding
    at = claim.arguments["at"]
    stated, actual = (_value([each], at) for each in (claimed, right))
    if abs(stated - actual) < AGREEMENT:
        return Finding(Verdict.UNDECIDED, "the integrands differ, but the integrals tried agree")
    example = Counterexample(at, spell_value(stated, 8), spell_value(actual, 8))
    reason = "its integrand and its integral differ from those of the derived term"
    return Finding(Verdict.FAILS, reason, points=finding.points, counterexample=example)


@check
def whole(claim: Claim) -> Finding:
    """The sum against the reference at one point, and each term against the derivation."""
    left, right = _sides(claim)
    terms, at = flattened(right), claim.arguments["at"]
    numbers = _numbers(at)
    keys = {"a": numbers[a], "r": numbers[r], "z": -numbers[z], "nu": at["nu"], "theta": 0}
    speed = 1 / numbers[beta] ** 2  # the square of c_2, where c_1 = 1
    u_r = reference.evaluate(
        "transient", fields="u_r", digits=12, q=1, G=1, rho=1 / speed, t=numbers[tau], **keys
    )["u_r"]
    load = {"mu": 1, "q": 1, "theta": 0, "u_r": float(u_r)}
    actual = float(
        left.subs({x: load[x.name] for x in left.free_symbols if x.name in load}).subs(numbers)
    )
    stated = _value(terms, at)
    if abs(stated - actual) > AGREEMENT:
        example = Counterexample(at, spell_value(stated, 8), spell_value(actual, 8))
        return Finding(Verdict.FAILS, "it differs from transient.u_r", counterexample=example)
    measured = {"difference from the reference": f"{abs(stated / actual - 1):.0e}"}
    unmatched = [derived(part) for part in PARTS]
    for each in terms:
        unmatched = [other for other in unmatched if not _identical(each, other)]
    if unmatched or len(terms) != len(PARTS):
        return Finding(
            Verdict.UNDECIDED, "it agrees at one point, but its terms are not the derived ones"
        )
    reason = "each term reduces to the derived one, and their sum agrees with the reference"
    steps = tuple(f"The {part} term minus the derived one reduces to zero." for part in PARTS)
    return Finding(Verdict.PROVED, reason, steps, points=1, digits=8, measured=measured)


def _sides(claim: Claim) -> list[sp.Expr]:
    ours = {x.name: x for x in (a, r, z, alpha, beta, tau)}
    sides = state(claim).sides
    return [side.xreplace({x: ours.get(x.name, x) for x in side.free_symbols}) for side in sides]


def _same_integrand(claimed: Term, right: Term) -> Finding:
    if claimed.limits != right.limits:
        return Finding(Verdict.FAILS, "the limits of y differ")
    ranges = {x: Range.read("positive") for x in (a, r, tau, xi, y, alpha)}
    ranges |= {z: Range.read("(-inf, 0]"), beta: Range.read("(1, inf)")}
    relations = [y > right.limits[0], y < right.limits[1]] if right.limits else [alpha * beta < 1]
    used = (claimed.density - right.density).free_symbols | right.density.free_symbols
    relations = [each for each in relations if each != sp.true and each.free_symbols <= used]
    domain = Domain({x: ranges[x] for x in sorted(used, key=str)}, tuple(relations))
    finding = judge_at_points(Statement((right.density, claimed.density), domain))
    if finding.verdict is Verdict.CONFIRMED and _identical(claimed, right):
        steps = (
            "Take the term from the derivation of transient, in the paper's variables.",
            "Expand the sines and cosines of sums: the integrands' difference reduces to zero.",
        )
        reason = f"its integrand reduces to the derived one, and {finding.reason}"
        return replace(finding, verdict=Verdict.PROVED, reason=reason, steps=steps)
    return finding


def _identical(one: Term, other: Term) -> bool:
    if one.limits != other.limits:
        return False
    difference = one.density - other.density
    waves = difference.atoms(sp.sin, sp.cos, sp.exp)
    difference = difference.xreplace(
        {f: sp.expand_trig(f.func(sp.expand(f.args[0]))) for f in waves}
    )
    return bool(sp.expand(sp.numer(sp.together(difference))) == 0)


def _numbers(at: Mapping[str, str]) -> dict[sp.Symbol, sp.Expr]:
    kappa = sp.sqrt(elastodynamics.KAPPA_SQUARED.subs(elastodynamics.nu, sp.Rational(at["nu"])))
    numbers = {x: sp.Rational(at[x.name]) for x in (a, r, z, tau)}
    return numbers | {beta: 1 / kappa, alpha: kappa * inversion.rayleigh_speed(kappa)}


def _value(terms: Sequence[Term], at: Mapping[str, str]) -> complex:
    numbers = _numbers(at)
    fixed = (
        Term(f.subs(numbers), tuple(sp.S(end).subs(numbers) for end in ends)) for f, ends in terms
    )
    total = sum(integrated(each, numbers[a], numbers[r]) for each in fixed)
    return complex(*(0 if abs(part) < 1e-11 else part for part in (total.real, total.imag)))
