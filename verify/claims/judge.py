"""The verdict on one claim."""

from dataclasses import replace
from importlib import import_module
from itertools import pairwise

import sympy as sp
from sympy.core.function import AppliedUndef

from elastoproof.problems import InputError
from elastoproof.verify.claims.comparison import DIGITS
from elastoproof.verify.claims.model import CHECKS, Check, Claim
from elastoproof.verify.claims.pointwise import judge_at_points
from elastoproof.verify.claims.statement import Statement, state
from elastoproof.verify.claims.target import FIELD
from elastoproof.verify.clock import time_limit
from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.verdicts import Correction, Finding, Verdict

PROOF_SECONDS = 15


def judge(claim: Claim, seed: int = 0, digits: int = DIGITS) -> Finding:
    """The finding on `claim`. If it does not hold, its correction is judged too."""
    finding = _judge_alone(claim, seed, digits)
    if claim.correction is None or finding.verdict.holds or finding.verdict is Verdict.DEFINITION:
        return finding
    second = _judge_alone(claim.correction, seed, digits)
    if not second.verdict.holds:
        note = {"the stored correction": f"{second.verdict}: {second.reason}"}
        return replace(finding, measured={**finding.measured, **note})
    correction = Correction(claim.correction.latex, claim.correction.statement, second)
    return replace(finding, correction=correction)


def find_check(name: str) -> Check:
    module, _, function = name.rpartition(".")
    found = None
    if all(part.isidentifier() and not part.startswith("_") for part in name.split(".")):
        try:
            found = getattr(import_module(f"elastoproof.verify.papers.{module}"), function, None)
        except ModuleNotFoundError:
            found = None
    if not any(found is known for known in CHECKS):
        raise InputError(f"there is no check named {name[:80]!r}")
    assert found is not None
    return found


def _judge_alone(claim: Claim, seed: int, digits: int) -> Finding:
    try:
        if claim.check:
            return find_check(claim.check)(claim)
        if claim.definition:
            return Finding(Verdict.DEFINITION, "it names something, and asserts nothing")
        if not claim.formula:
            return Finding(Verdict.UNDECIDED, "it has no formula and no check")
        statement = state(claim)
    except ReadError as error:
        place = error.span if error.text == claim.latex else None
        return Finding(Verdict.UNREADABLE, error.reason if place else str(error), place=place)
    return judge_statement(statement, seed, digits)


def judge_statement(statement: Statement, seed: int = 0, digits: int = DIGITS) -> Finding:
    """A proof counts only beside numbers that agree."""
    if len(statement.sides) < 2:
        if label := statement.formula and statement.formula.label:
            return Finding(Verdict.DEFINITION, f"{label} has no other meaning, so this defines it")
        return Finding(Verdict.UNDECIDED, "there is no equation, and nothing to compare it with")
    if unknowns := {str(f.func) for side in statement.sides for f in side.atoms(AppliedUndef)}:
        return Finding(Verdict.UNDECIDED, f"no formula is given for {', '.join(sorted(unknowns))}")
    if statement.deltas:
        from elastoproof.verify.claims.distributions import judge_distribution

        return judge_distribution(statement, seed)
    statement, variable = _without_antiderivatives(statement)
    finding = judge_at_points(statement, seed, digits)
    if finding.verdict is Verdict.CONFIRMED and (steps := _proof(statement)):
        reason = f"the difference reduces to zero, and it {finding.reason}"
        finding = replace(finding, verdict=Verdict.PROVED, reason=reason, steps=steps)
    if variable is not None:
        finding = replace(finding, reason=f"differentiated in {variable}: {finding.reason}")
    return finding


def _without_antiderivatives(statement: Statement) -> tuple[Statement, sp.Symbol | None]:
    """An indefinite integral is known up to a constant, so the derivatives are compared."""
    integrals = (integral for side in statement.sides for integral in side.atoms(sp.Integral))
    variables = {limit[0] for integral in integrals for limit in integral.limits if len(limit) == 1}
    if len(variables) != 1:
        return statement, None
    (x,) = variables
    return replace(statement, sides=tuple(side.diff(x) for side in statement.sides)), x


def _proof(statement: Statement) -> tuple[str, ...]:
    from elastoproof.derive.elliptic import prove_zero

    steps: list[str] = []
    with time_limit(PROOF_SECONDS):
        sides = statement.sides
        if statement.target:
            if (derived := statement.target.derived()) is None:
                return ()
            steps.append(f"Take {statement.target} from its derivation.")
            sides = tuple(side.xreplace({FIELD: derived}) for side in sides)
        for left, right in pairwise(sides):
            if (found := prove_zero((left - right).subs(statement.domain.pins))) is None:
                return ()
            steps += found or ["The two sides are the same expression."]
        return tuple(steps)
    return ()
