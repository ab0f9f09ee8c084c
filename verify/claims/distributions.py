"""Statements with delta functions, judged by what they do to smooth test functions."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

import sympy as sp
from mpmath import mp, mpf

from elastoproof.verify.claims.kernels import EPSILON, explicit, family
from elastoproof.verify.claims.pairing import MOMENTS, NotIntegrable, Pairing, bump, pair
from elastoproof.verify.claims.pointwise import spell_point, spell_value
from elastoproof.verify.claims.sampling import GENERIC, SIMPLE, Point, samples
from elastoproof.verify.claims.statement import Statement
from elastoproof.verify.claims.target import FIELD
from elastoproof.verify.numerics import Undefined, Unsettled, evaluate
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

# (EPSILON over the width, step). The steps differ so that quadrature error shows between them.
STAGES = ((sp.Rational(1, 10**14), 0.21), (sp.Rational(1, 10**16), 0.19))
DIGITS = 30
MIN_DIGITS = 9
MARGIN = 100  # times the error, which is already the whole change between the stages


@dataclass(frozen=True)
class Setting:
    """The delta function sits at x = centre. `point` holds the other symbols."""

    x: sp.Symbol
    centre: sp.Rational
    width: sp.Rational
    far: sp.Rational | None  # a value of x beyond the test functions
    point: tuple[tuple[sp.Symbol, sp.Rational], ...]


class NoLimit(Exception):
    """The family tends to no distribution."""


def judge_distribution(statement: Statement, seed: int = 0) -> Finding:
    try:
        with mp.workdps(2 * DIGITS):
            return _judge(statement, seed)
    except (Unsettled, Undefined) as error:
        return Finding(Verdict.UNDECIDED, f"as a distribution it is not settled: {error}")


def _judge(statement: Statement, seed: int) -> Finding:
    vanishing = [x for x, value in statement.domain.pins.items() if value == 0]
    sides = statement.sides
    if statement.target:
        if (derived := statement.target.derived()) is None:
            raise Unsettled(f"{statement.target} has no closed form to integrate")
        sides = tuple(side.xreplace({FIELD: derived}) for side in sides)
    families = [family(side, vanishing) for side in sides]
    digits = DIGITS
    found: dict[str, str] = {}
    settings = _settings(statement, seed, vanishing)
    for setting in settings:
        where = spell_point(dict(setting.point))
        try:
            actions = [_action(side, setting) for side in families]
        except NoLimit as cause:
            example = Counterexample(where, "a finite weight", "no finite value")
            reason = f"the limit is no delta function: {cause}"
            return Finding(Verdict.FAILS, reason, points=1, counterexample=example)
        for actual, claimed in pairwise(actions):
            scale = max(abs(each.value) for each in (*actual, *claimed)) or 1
            for j, (one, other) in enumerate(zip(actual, claimed, strict=True)):
                gap, error = abs(one.value - other.value), one.error + other.error + scale * 1e-14
                if gap > MARGIN * error:
                    return _failure(setting, actual, claimed, j)
                digits = min(digits, int(-mp.log10((gap + error) / scale)))
        found = found or _described(setting, actions[0])[1]
    if digits < MIN_DIGITS:
        raise Unsettled(f"only {max(digits, 0)} digits could be compared")
    count = len(settings)
    reason = f"agrees to {digits} digits on {len(MOMENTS)} test functions, at {count} point(s)"
    return Finding(Verdict.CONFIRMED, reason, points=count, digits=digits, measured=found)


def _settings(statement: Statement, seed: int, vanishing: list[sp.Symbol]) -> list[Setting]:
    """A simple point, arbitrary ones, and more until whole-number symbols have four values."""
    domain, first = statement.domain, statement.deltas[0]
    movable = [x for x in domain.free if x in first.free_symbols]
    if not movable or first.free_symbols - set(domain.ranges):
        raise Unsettled("its delta function has no free variable")
    x = max(movable, key=lambda symbol: bool(first.diff(symbol).is_positive))
    if any(condition.has(x) for condition in domain.conditions):
        raise Unsettled(f"a condition on {x} would cut the test functions off")
    whole = [symbol for symbol in domain.free if symbol.is_integer]
    chosen: dict[Any, Point] = {}
    for number, sample in enumerate(samples(replace(domain, kinks=()), seed)):
        point = {y: value for y, value in sample.point.items() if y not in (x, *vanishing)}
        kind = (sample.regime, sample.regime == GENERIC and number % 2)
        if sample.regime in (SIMPLE, GENERIC) or whole:
            chosen.setdefault(tuple(point[n] for n in whole) or kind, point)
    points = {tuple(point.items()): point for point in chosen.values()}
    return [_setting(statement, x, point) for point in list(points.values())[:4]]


def _setting(statement: Statement, x: sp.Symbol, point: Point) -> Setting:
    allowed, centres = statement.domain.ranges[x], set()
    for argument in (delta.xreplace(point) for delta in statement.deltas):
        if argument.free_symbols != {x} or not argument.is_polynomial(x):
            raise Unsettled(f"the argument of a delta function is no polynomial in {x}")
        centres |= {
            r for r in sp.Poly(argument, x).real_roots() if allowed.low <= r <= allowed.high
        }
    if len(centres) != 1 or not (centre := centres.pop()).is_Rational:
        raise Unsettled("its delta functions do not all sit at one rational point")
    exact = Fraction(centre.p, centre.q)
    width = sp.Rational(min(abs(exact) or 1, exact - allowed.low, allowed.high - exact))
    if not width:
        raise Unsettled(f"its delta function sits at an end of the range of {x}: make {x} real")
    beyond = (centre + width * sp.Rational(k, 7) for k in (19, -19))
    far = next((value for value in beyond if Fraction(value.p, value.q) in allowed), None)
    return Setting(x, centre, width, far, tuple(point.items()))


def _action(side: sp.Expr, setting: Setting) -> list[Pairing]:
    """The limit of the side on each test function, then its value far from the centre."""
    side = side.xreplace(dict(setting.point))
    deltas = {delta: sp.Dummy() for delta in side.atoms(sp.DiracDelta) if delta.has(setting.x)}
    linear = side.xreplace(deltas)
    weights = {delta: linear.diff(dummy) for delta, dummy in deltas.items()}
    if any(weight.has(*deltas.values(), sp.Integral) for weight in weights.values()):
        raise Unsettled("it is not linear in its delta functions")
    regular = linear.xreplace(dict.fromkeys(deltas.values(), 0))
    stages = []
    for ratio, step in STAGES:
        smooth = _regular(regular, replace(setting, point=()), ratio, step)
        sifted = [_sifted(weights, setting, j, ratio * setting.width) for j in MOMENTS] + [0]
        stages.append([Pairing(p.value + s, p.error) for p, s in zip(smooth, sifted, strict=False)])
    (before, after), shrink = stages, mpf(STAGES[0][0] / STAGES[1][0])
    resolved = all(abs(stage[0].value) > 1000 * stage[0].error for stage in stages)
    if resolved and abs(after[0].value) > 5 * abs(before[0].value) > 1e3 * mpf(setting.width):
        raise NoLimit("its weight grows without bound")
    return [
        Pairing(b.value + (b.value - a.value) / (shrink - 1), abs(b.value - a.value) + b.error)
        for a, b in zip(before, after, strict=True)
    ]


def _sifted(weights: dict[Any, sp.Expr], setting: Setting, j: int, epsilon: sp.Rational) -> Any:
    x, total = setting.x, sp.S.Zero
    for delta, weight in weights.items():
        argument, order = delta.args[0], sum(delta.args[1:])
        slope = argument.diff(x)
        if order and slope.has(x):
            raise Unsettled("the derivative of a delta function has a curved argument")
        tested = weight * bump(j, (x - setting.centre) / setting.width)
        total += tested.diff(x, order) / ((-slope) ** order * abs(slope))
    return evaluate(total, {x: setting.centre, EPSILON: epsilon}, DIGITS).value


@lru_cache(maxsize=256)
def _regular(kernel: sp.Expr, setting: Setting, ratio: sp.Rational, step: float) -> list[Pairing]:
    x, centre, width = setting.x, setting.centre, setting.width
    if kernel == 0:
        return [Pairing(mpf(0), 0)] * (len(MOMENTS) + (setting.far is not None))
    closed = explicit(kernel, {x: centre + width / 3, EPSILON: width / 2})

    def at(s: sp.Rational) -> Any:
        found = evaluate(closed, {x: centre + s, EPSILON: ratio * width}, DIGITS)
        if found.error > 1e-25 * max(abs(found.value), 1 / mpf(width)):
            raise Unsettled("the kernel cannot be evaluated closely enough near its peak")
        return found.value

    try:
        pairings = pair(at, width, ratio * width, step)
    except NotIntegrable:
        raise NoLimit(f"it cannot be integrated across {x} = {centre}") from None
    beyond = [] if setting.far is None else [at(setting.far - centre) * mpf(width)]
    return pairings + [Pairing(value, 0) for value in beyond]


def _described(setting: Setting, action: list[Pairing]) -> tuple[str, dict[str, str]]:
    """What the limit is, in words and as figures."""
    scale = max((abs(each.value) for each in action if abs(each.value) > each.error), default=0)
    present = [abs(each.value) > MARGIN * each.error + 1e-12 * scale for each in action]
    at = ", ".join(f"{k} = {v}" for k, v in spell_point(dict(setting.point)).items())
    label = f"weight found at {at}" if at else "weight found"
    if present[0] and not any(present[1:]):
        weight = spell_value(action[0].value)
        return f"the limit is a delta function of weight {weight}", {label: weight}
    if present[1] and sum(present) == 1:
        weight = spell_value(-action[1].value * mpf(setting.width))
        return "the limit is the derivative of a delta function", {label: weight}
    if not any(present):
        return "the limit is zero", {}
    return (
        f"the limit is no delta function: it is not zero beside {setting.x} = {setting.centre}",
        {},
    )


def _failure(setting: Setting, actual: list[Pairing], claimed: list[Pairing], j: int) -> Finding:
    reason, measured = _described(setting, actual)
    if not _described(setting, claimed)[1] and any(each.value for each in claimed):
        reason = "the two sides differ as distributions"
    elif reason.endswith(tuple("0123456789")):
        reason += f", not {spell_value(claimed[0].value)}"
    x, where, size = setting.x, spell_point(dict(setting.point)), 1
    if j in MOMENTS:
        tested = bump(j, (x - setting.centre) / setting.width)
        where["test function"] = str(tested).replace("**", "^")
    else:
        where[x.name], size = str(setting.far), mpf(setting.width)
    pairings = (side[j] for side in (claimed, actual))
    values = (spell_value(p.value / size if abs(p.value) > p.error else 0, 12) for p in pairings)
    example = Counterexample(where, *values)
    return Finding(Verdict.FAILS, reason, points=1, counterexample=example, measured=measured)
