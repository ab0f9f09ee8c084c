"""Formulas that are judged against the derivation, or at the true eigenvalues."""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp
from mpmath import mp

from elastoproof import reference
from elastoproof.derive.plate.foundations import operator, s
from elastoproof.derive.plate.series import winkler_amplitude
from elastoproof.derive.plate_modes.bending import a, nu, r
from elastoproof.derive.plate_modes.eigenfunctions import SHAPE, c, eigenvalue, modes
from elastoproof.problems import get_problem
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Dimension
from elastoproof.verify.claims.judge import judge_statement
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.claims.pointwise import spell_value
from elastoproof.verify.claims.statement import Statement, ranges_of, state
from elastoproof.verify.numerics import evaluate
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

_DIGITS = 20


def _time_constant(foundation: str) -> sp.Expr:
    """The retardation time, or the relaxation time of a foundation that has none."""
    top, bottom = sp.fraction(operator(foundation))
    rates = [root for part in (top, bottom) for root in sp.roots(part, s) if root != 0]
    return -1 / rates[0]


_QUANTITIES: dict[str, Callable[..., sp.Expr]] = {
    "amplitude": lambda _: sp.Symbol("q_m") * winkler_amplitude(),
    "ratio": lambda edge: modes(edge).c,
    "operator": operator,
    "time": _time_constant,
}


@check
def as_derived(claim: Claim) -> Finding:
    """The right side is `quantity`, for the edge or foundation named by `of`."""
    derived = _QUANTITIES[claim.arguments["quantity"]](claim.arguments.get("of"))
    statement = state(claim)
    finding = _judged(claim, statement, derived, statement.sides[-1])
    return replace(finding, reason=finding.reason.replace("the left side", "the derived value"))


def _judged(claim: Claim, statement: Statement, derived: sp.Expr, claimed: sp.Expr) -> Finding:
    """`names` in the arguments gives the paper's symbol for each of the derivation's."""
    names, declared = {eigenvalue.name: "dm", **claim.arguments.get("names", {})}, ranges_of(claim)
    renamed, ranges = {}, dict(statement.domain.ranges)
    for symbol in derived.free_symbols:
        name = names.get(symbol.name, symbol.name)
        renamed[symbol] = declared[name].symbol(name)
        ranges[renamed[symbol]] = declared[name]
    domain = replace(statement.domain, ranges=ranges)
    return judge_statement(Statement((derived.xreplace(renamed), claimed), domain))


def _root(edge: str, poisson: sp.Rational, mode: int) -> sp.Rational:
    found = reference.evaluate("plate-modes", edge=edge, nu=poisson, mode=mode, digits=2 * _DIGITS)
    return sp.Rational(exact(found["eigenvalue"].value))


@check
def characteristic_equation(claim: Claim) -> Finding:
    """It holds at the eigenvalues, and has no other roots because it is the derived equation."""
    edge, statement = claim.arguments["edge"], state(claim)
    left, right = statement.sides
    for mode in (1, 2, 10):
        known = {"nu": sp.Rational(1, 6), "dm": _root(edge, sp.Rational(1, 6), mode)}
        point = {symbol: known[symbol.name] for symbol in statement.domain.ranges}
        values = [evaluate(side, point, _DIGITS).value for side in (left, right)]
        if abs(values[0] - values[1]) > 1e-12 * (1 + abs(values[1])):
            example = Counterexample({"nu": "1/6", "m": str(mode)}, *map(spell_value, values[::-1]))
            reason = f"an eigenvalue of the {edge} edge does not satisfy it"
            return Finding(Verdict.FAILS, reason, counterexample=example)
    finding = _judged(claim, statement, modes(edge).characteristic, left - right)
    if finding.verdict.holds:
        return finding
    return Finding(Verdict.UNDECIDED, "the eigenvalues satisfy it, but it may have other roots")


@check
def load_coefficient(claim: Claim) -> Finding:
    """The formula recovers each coefficient of a load that is made of known modes."""
    (formula,), poisson = state(claim).sides, sp.Rational(1, 6)
    worst, count = mp.mpf(0), 0
    for edge in ("clamped", "simple", "free"):
        shape = SHAPE.subs(c, modes(edge).c).subs({a: 2, nu: poisson})
        shapes = {mode: shape.subs(eigenvalue, _root(edge, poisson, mode)) for mode in (1, 2, 3)}
        load = sum((mode + 1) * each for mode, each in shapes.items()) + 5 * (edge == "free")
        for mode, each in shapes.items():
            known = formula.replace(sp.Function("q"), sp.Lambda(r, load))
            known = known.replace(sp.Function("R_m"), sp.Lambda(r, each))
            value = evaluate(known, dict.fromkeys(known.free_symbols, sp.S(2)), _DIGITS)
            gap = abs(value.value - (mode + 1))
            if gap > 1000 * value.error + 1e-14:
                point = {"edge": edge, "m": str(mode), "q": "2 R_1 + 3 R_2 + 4 R_3", "a": "2"}
                example = Counterexample(point, spell_value(value.value), str(mode + 1))
                return Finding(
                    Verdict.FAILS, "it misses a known coefficient", counterexample=example
                )
            worst, count = max(worst, gap + value.error), count + 1
    digits = int(min(_DIGITS, -mp.log10(worst)))
    reason = f"recovers {count} known coefficients, on all three edges, to {digits} digits"
    return Finding(Verdict.CONFIRMED, reason, points=count, digits=digits)


@check
def unit(claim: Claim) -> Finding:
    """The constant `key` has the exponents `force`, `length` and `time` in the Kelvin operator."""
    key, claimed = claim.arguments["key"], Dimension(**claim.arguments["exponents"])
    fields = {field.name: field.dimension for field in get_problem("plate").fields}
    force, length, time = (p - w for p, w in zip(fields["p"], fields["w"], strict=True))
    (term,) = (x for x in sp.Add.make_args(operator("kelvin").expand()) if x.has(_named(key)))
    needed = Dimension(force, length, time + int(sp.degree(term, s)))  # s is one over a time
    step = f"The term {term} is a pressure over a deflection, so {key} is in {_spell(needed)}."
    if claimed == needed:
        return Finding(Verdict.PROVED, f"{key} is in {_spell(needed)}", steps=(step,))
    example = Counterexample({"unit of": key}, _spell(claimed), _spell(needed))
    reason = f"in this unit {term} is not a pressure over a deflection"
    return Finding(Verdict.FAILS, reason, counterexample=example)


def _named(name: str) -> sp.Symbol:
    return sp.Symbol(name, positive=True)


def _spell(dimension: Dimension) -> str:
    powers = zip(("kg", "cm", "sec"), dimension, strict=True)
    return " ".join(name if n == 1 else f"{name}^{n}" for name, n in powers if n)
