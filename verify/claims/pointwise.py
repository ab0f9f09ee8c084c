"""The verdict on a statement, from its values at seeded points."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy as sp
from mpmath import mp

from elastoproof.problems.exact import exact, spell
from elastoproof.verify.claims.comparison import DIGITS, Comparison, State, compare, reproduces
from elastoproof.verify.claims.regions import region
from elastoproof.verify.claims.sampling import COINCIDENCE, GENERIC, SIMPLE, Point, Sample, samples
from elastoproof.verify.claims.statement import Statement
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

SLOW = (sp.Integral, sp.Sum, sp.Product, sp.Limit)
NEAR, FAR = (0.8, 1.4), (0.8, 1.4, 2.5, 4.0)  # decades from 1: for slow formulas, and the rest
CHEAP_DIGITS = 30  # more, for a formula in closed form
GIVE_UP = 5  # points, if none of them settles
ENOUGH = 11  # points, if all of them differ


def points_for(statement: Statement, seed: int = 0) -> list[Sample]:
    return samples(statement.domain, seed, NEAR if _is_slow(statement) else FAR)


def _is_slow(statement: Statement) -> bool:
    return statement.target is not None or any(side.has(*SLOW) for side in statement.sides)


def judge_at_points(statement: Statement, seed: int = 0, digits: int = DIGITS) -> Finding:
    digits += 0 if _is_slow(statement) else CHEAP_DIGITS
    results: list[Comparison] = []
    for sample in points_for(statement, seed):
        results.append(compare(statement, sample, digits))
        states = {result.state for result in results}
        if (states, len(results)) in (({State.UNSETTLED}, GIVE_UP), ({State.DIFFERS}, ENOUGH)):
            break
    if not results:
        return Finding(Verdict.UNDECIDED, _why_no_point(statement))
    differing = [result for result in results if result.state is State.DIFFERS]
    # A pole or a 0/0 can lie on a simple point. It cannot lie on several arbitrary ones.
    one_sided = [r for r in results if r.state is State.ONE_SIDED and not r.sample.special]
    if len(one_sided) > 1 or (one_sided and not statement.domain.free):
        differing += one_sided
    for found in differing[:3]:
        if reproduces(statement, found, digits):
            return _failure(statement, found, differing, results)
    if differing:
        where = spell_point(differing[0].sample.point)
        return Finding(Verdict.UNDECIDED, f"a difference{_at(where)} changed with the precision")
    return _without_difference(results)


def _why_no_point(statement: Statement) -> str:
    domain = statement.domain
    if domain.refusal and (refused := samples(replace(domain, refusal=None))):
        return f"the problem refuses every point tried: {domain.refusal(refused[0].point)}"
    return "no point was found that meets all the conditions"


def spell_point(point: Point) -> dict[str, str]:
    def short(value: sp.Rational) -> str:
        return str(value) if value.q < 10 else spell(exact(value))

    return {x.name: short(point[x]) for x in sorted(point, key=str)}


def spell_value(value: Any, digits: int = 10) -> str:
    if value is None:
        return "no finite value"
    value = mp.convert(value)
    real = abs(mp.im(value)) <= 10.0**-DIGITS * abs(value)
    return str(mp.nstr(mp.re(value) if real else value, digits)).replace("j", "i")


def _at(point: dict[str, str]) -> str:
    return " at " + ", ".join(f"{name} = {value}" for name, value in point.items()) if point else ""


def _failure(
    statement: Statement,
    found: Comparison,
    differing: Sequence[Comparison],
    results: Sequence[Comparison],
) -> Finding:
    agreeing = [result for result in results if result.state is State.AGREES]
    if statement.target and not found.side:
        left, right = str(statement.target), "the formula"
    elif len(statement.sides) == 2:
        left, right = "the left side", "the right side"
    else:
        first = found.side + (0 if statement.target else 1)
        left, right = f"side {first}", f"side {first + 1}"
    if found.state is State.ONE_SIDED:
        reason = f"{left if found.left is None else right} has no finite value ({found.reason})"
    elif ratio := _constant_ratio([r for r in differing if r.side == found.side], agreeing):
        reason = f"{right} is {ratio} times {left}"
    else:
        reason = f"{right} differs from {left}"
    measured = {}
    if (digits := min(result.digits for result in differing)) >= 3:
        measured["digits that agree"] = str(digits)
    if where := region([r.sample.point for r in agreeing], [r.sample.point for r in differing]):
        reason += f"; it holds only where {where}, as far as sampled"
        measured["holds where"] = where
    elif any(not result.sample.special for result in agreeing):
        reason += f"; they agree at {len(agreeing)} of {len(agreeing) + len(differing)} points"
    shown = max(10, found.digits + 4)
    values = (spell_value(value, shown) for value in (found.right, found.left))
    return Finding(
        Verdict.FAILS,
        reason,
        points=len(agreeing) + len(differing),
        counterexample=Counterexample(spell_point(found.sample.point), *values),
        measured=measured,
    )


def _constant_ratio(differing: Sequence[Comparison], agreeing: Sequence[Comparison]) -> str:
    if len(differing) < 3 or any(not result.sample.special for result in agreeing):
        return ""
    if not all(result.left and result.right for result in differing):
        return ""
    with mp.workdps(DIGITS):
        first, *others = (result.right / result.left for result in differing)
        constant = abs(first - 1) > 1e-11 and all(abs(x / first - 1) < 1e-13 for x in others)
        return spell_value(first, 12).removesuffix(".0") if constant else ""


def _without_difference(results: Sequence[Comparison]) -> Finding:
    agreeing = [result for result in results if result.state is State.AGREES]
    unsettled = [result for result in results if result.state is State.UNSETTLED]
    ordinary = [result for result in results if result.sample.regime == GENERIC] or results
    covered = {r.sample.regime for r in results if r.state is not State.UNSETTLED}
    gaps = [r for r in unsettled if r.sample.regime not in {*covered, SIMPLE, COINCIDENCE}]
    if 2 * sum(result.state is State.AGREES for result in ordinary) < len(ordinary):
        gaps = [result for result in ordinary if result.state is not State.AGREES]
    if gaps:
        gap = gaps[0]
        cause = gap.reason or f"only {gap.digits} digits could be compared"
        opening = f"agrees at {len(agreeing)} points, but is " if agreeing else ""
        reason = f"{opening}not settled{_at(spell_point(gap.sample.point))}: {cause}"
        return Finding(Verdict.UNDECIDED, reason, points=len(agreeing))
    digits = min(result.digits for result in agreeing)
    left_out = {
        "points left out as singular": (State.SINGULAR, State.ONE_SIDED),
        "points too small to compare": (State.FAINT,),
        "points that did not settle": (State.UNSETTLED,),
    }
    counts = {words: sum(r.state in states for r in results) for words, states in left_out.items()}
    where = f" at {len(agreeing)} points" if len(results) > 1 else ""
    unit = "decimal places" if all(result.vanishes for result in agreeing) else "digits"
    return Finding(
        Verdict.CONFIRMED,
        f"agrees to {digits} {unit}{where}",
        points=len(agreeing),
        digits=digits,
        measured={words: str(count) for words, count in counts.items() if count},
    )
