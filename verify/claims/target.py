"""The field of a problem that a formula is compared with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy as sp

from elastoproof import derive, reference
from elastoproof.problems import InputError, Problem, get_problem
from elastoproof.problems.exact import exact
from elastoproof.problems.keys import Choice, Number
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.sampling import Point
from elastoproof.verify.latex.ranges import Range

FIELD = sp.Symbol("the field", real=True)


def split_field(against: str) -> tuple[Problem, str]:
    name, dot, field = against.partition(".")
    if not dot:
        raise InputError(
            f"against needs a problem and a field, as in ring.u_z, not {against[:40]!r}"
        )
    problem = get_problem(name)
    return problem, problem.select(field)[0]


def key_range(key: Number) -> Range:
    return Range.read(key.interval, key.integer)


def supplied_keys(claim: Claim, problem: Problem) -> dict[str, str]:
    """The problem's key for each declared symbol that stands for one."""
    found = {}
    for name, entry in claim.symbols.items():
        if entry.get("key") or isinstance(problem.keys.get(name), Number):
            found[name] = problem.key(entry.get("key", name)).name
    return found


@dataclass(frozen=True)
class Target:
    """`keys` holds a word for each choice, and an expression in the symbols for each number."""

    problem: Problem
    field: str
    keys: Mapping[str, Any]

    @classmethod
    def of(
        cls, claim: Claim, symbols: Mapping[str, sp.Symbol], read: Callable[[str], sp.Expr]
    ) -> tuple["Target", dict[sp.Symbol, Range]]:
        """The target, and the keys that the formula leaves out: it must hold for all of them."""
        problem, field = split_field(claim.against)
        keys: dict[str, Any] = {
            name: key_value(problem, name, text, read) for name, text in claim.keys.items()
        }
        choices = {k.name: k.default for k in problem.parameters if isinstance(k, Choice)} | keys
        for name, key in supplied_keys(claim, problem).items():
            if name in symbols and problem.key(key).applies(choices):
                keys.setdefault(key, symbols[name])
        numbers = [key for key in problem.keys.values() if isinstance(key, Number)]
        given = {key.instead_of for key in numbers if key.name in keys} | set(keys)
        # A load of radius 0 has no intensity, so its total force is the key that is left out.
        forces = [key for key in numbers if key.name == "P" and keys.get("a") == 0]
        stand_ins = {key.instead_of: key for key in forces}
        extra = {}
        for number in numbers:
            idle = number.only_for is not None and field not in number.only_for
            if number.name in given or number.instead_of or idle or not number.applies(choices):
                continue
            number = stand_ins.get(number.name, number)
            if number.default is None:
                name = (
                    number.name if number.name not in symbols else f"{problem.name}.{number.name}"
                )
                keys[number.name] = key_range(number).symbol(name)
                extra[keys[number.name]] = key_range(number)
        problem.gather(keys, [field])
        return cls(problem, field, keys), extra

    def __str__(self) -> str:
        return f"{self.problem.name}.{self.field}"

    @property
    def symbols(self) -> set[sp.Symbol]:
        numbers = (value for value in self.keys.values() if isinstance(value, sp.Expr))
        return {symbol for value in numbers for symbol in value.free_symbols}

    def _case(self, point: Point, digits: int) -> dict[str, Any]:
        def number(value: sp.Expr) -> Any:
            at = value.xreplace(point)
            return (
                str(at) if at.is_Rational else str(sp.N(at, 2 * digits + 10)).replace("oo", "inf")
            )

        return {k: x if isinstance(x, str) else number(x) for k, x in self.keys.items()}

    def refusal(self, point: Point) -> str:
        """Why the problem has no such case, if it has none."""
        try:
            self.problem.bind(self._case(point, 10), [self.field])
        except InputError as error:
            return str(error)
        return ""

    def value(self, point: Point, digits: int) -> reference.Value:
        case = self._case(point, digits)
        return reference.evaluate(self.problem.name, fields=self.field, digits=digits, **case)[
            self.field
        ]

    def derived(self) -> sp.Expr | None:
        """The derivation's formula in the claim's symbols, where a proof can use it."""
        if not {"r", "z"} <= set(self.problem.keys) or "t" in self.problem.keys:
            return None
        choices = {name: value for name, value in self.keys.items() if isinstance(value, str)}
        known = {name: value for name, value in self.keys.items() if name not in choices}
        choices |= {"a": "0"} if known["a"] == 0 else {}
        formula = derive.derivation(self.problem.name, **choices).results.get(self.field)
        known.setdefault("G", known["E"] / (2 * (1 + known["nu"])) if "E" in known else sp.S.One)
        if "P" in known:
            known["q"] = known["P"] / (sp.pi * known["a"] ** 2)
        if formula is None or any(x.name not in known for x in formula.free_symbols):
            return None
        # The formula was simplified for a point off the axis and below the surface.
        if any(x.is_positive and known[x.name].is_zero for x in formula.free_symbols):
            return None
        return formula.xreplace({x: known[x.name] for x in formula.free_symbols})


def key_value(problem: Problem, name: str, text: str, read: Callable[[str], sp.Expr]) -> Any:
    key = problem.key(name)
    if isinstance(key, Choice):
        return key.read(text)
    if not isinstance(key, Number):
        raise InputError(f"a formula cannot be compared with a problem that takes {name}")
    try:
        exact(text)
    except InputError:
        return read(text)
    value = key.read(text)
    return sp.Rational(value) if isinstance(value, Fraction) else sp.oo
