"""A claim's formula as SymPy expressions over a domain."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp

from elastoproof.problems import InputError
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.sampling import Domain
from elastoproof.verify.claims.target import FIELD, Target, split_field, supplied_keys
from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.notation import Notation, define
from elastoproof.verify.latex.ranges import POSITIVE, Range
from elastoproof.verify.latex.reader import CONSTANTS, read_expression, read_formula, read_where
from elastoproof.verify.latex.tree import Formula, Kind, Node


@dataclass(frozen=True)
class Statement:
    """All `sides` are said to be equal. With a `target`, the first holds the symbol FIELD."""

    sides: tuple[sp.Expr, ...]
    domain: Domain
    target: Target | None = None
    deltas: tuple[sp.Expr, ...] = ()  # the arguments of delta functions outside integrals
    formula: Formula | None = None
    definitions: Mapping[str, Node] = field(default_factory=dict)  # those that were used
    names: tuple[str, ...] = ()  # of the free symbols that were used


def ranges_of(claim: Claim) -> dict[str, Range]:
    return {
        name: Range.read(entry.get("range", "positive"), entry.get("integer", False))
        for name, entry in claim.symbols.items()
    }


def notation_of(claim: Claim) -> Notation:
    return Notation(ranges_of(claim), claim.functions, define(claim.let), claim.elliptic)


def state(claim: Claim, notation: Notation | None = None) -> Statement:
    """Raises ReadError where the text has no single meaning."""
    notation = notation or notation_of(claim)
    formula = _branch(read_formula(claim.formula, notation), claim.branch)
    meaning = Meaning(notation)
    subject = _subject(claim, formula, notation) if claim.against else ""
    sides = [meaning.of(side, formula.text, {subject: FIELD}) for side in formula.sides]
    if claim.against and not subject:
        sides.insert(0, FIELD)
    conditions = [_condition(meaning, node, formula.text) for node in formula.conditions]
    return replace(assemble(claim, meaning, sides, conditions), formula=formula)


def assemble(claim: Claim, meaning: Meaning, sides: list[sp.Expr], stated: list[Any]) -> Statement:
    """The statement that `sides` are equal, under the claim's conditions and the `stated` ones."""
    notation, symbols, conditions = meaning.notation, meaning.symbols, list(stated)
    for text in claim.where:
        conditions += [_condition(meaning, node, text) for node in read_where(text, notation)]

    def read(text: str) -> sp.Expr:
        return meaning.of(read_expression(text, notation), text)

    target, ranges = Target.of(claim, symbols, read) if claim.against else (None, {})
    for name, key in supplied_keys(claim, target.problem).items() if target else ():
        if target and name in symbols and target.keys.get(key, symbols[name]) != symbols[name]:
            conditions.append((symbols[name], target.keys[key]))
    ranges |= {symbol: notation.symbols.get(name, POSITIVE) for name, symbol in symbols.items()}
    statement = Statement(
        (), Domain(ranges), target, tuple(meaning.deltas), None, meaning.definitions, tuple(symbols)
    )
    return _restricted(statement, sides, conditions)


def _branch(formula: Formula, branch: int) -> Formula:
    if not branch:
        return formula
    blocks = [side for side in formula.sides if side.kind is Kind.CASES]
    if len(blocks) != 1 or branch > len(blocks[0].children):
        reason = f"no side of the formula is a cases block with a row {branch}"
        raise ReadError(reason, (0, len(formula.text)), formula.text)
    value, *conditions = blocks[0].children[branch - 1].children
    if not conditions:
        raise ReadError("the row for otherwise cannot be judged alone", value.span, formula.text)
    sides = tuple(value if side is blocks[0] else side for side in formula.sides)
    return replace(formula, sides=sides, conditions=(*formula.conditions, *conditions))


def _subject(claim: Claim, formula: Formula, notation: Notation) -> str:
    r"""The name that stands for the field in a left side such as \sigma_z / q."""
    if formula.label or len(formula.sides) == 1:
        return ""
    first = formula.sides[0]
    binders = (Kind.INTEGRAL, Kind.SERIES, Kind.LIMIT)
    bound = {node.children[0].value for node in first.walk() if node.kind in binders}
    names = [n for n in first.names() - bound - set(CONSTANTS) if not notation.has_value(n)]
    if len(names) == 1:
        return names[0]
    others = set(notation.symbols) - set(supplied_keys(claim, split_field(claim.against)[0]))
    return first.value if first.kind is Kind.SYMBOL and first.value in others else ""


def _condition(meaning: Meaning, node: Node, text: str) -> Any:
    """A SymPy relation, or (symbol, value) where it fixes a symbol."""
    if node.value != "=":
        return meaning.of(node, text)
    symbol, value = (meaning.of(side, text) for side in node.children)
    if not symbol.is_Symbol or symbol in value.free_symbols:
        raise ReadError("an equality here must give the value of one free symbol", node.span, text)
    return symbol, value


def _restricted(statement: Statement, sides: list[sp.Expr], conditions: list[Any]) -> Statement:
    ranges, target = dict(statement.domain.ranges), statement.target
    relations = [each for each in conditions if not isinstance(each, tuple)]
    pins = {}
    for symbol, value in (each for each in conditions if isinstance(each, tuple)):
        if symbol in pins or symbol not in ranges:
            raise InputError(f"{symbol} is given two values")
        if value.is_Rational or value.is_Symbol:
            pins[symbol] = value
            continue
        del ranges[symbol]
        sides = [side.subs(symbol, value) for side in sides]
        relations = [relation.subs(symbol, value) for relation in relations]
        if target:
            keys = {
                k: x if isinstance(x, str) else x.subs(symbol, value)
                for k, x in target.keys.items()
            }
            target = replace(target, keys=keys)
    # Cases that do not cover everything claim nothing about the rest.
    for block in (block for side in sides for block in side.atoms(sp.Piecewise)):
        covered = sp.Or(*(row.cond for row in block.args))
        relations += [covered] if covered.free_symbols <= set(ranges) else []
    kinks = tuple(kink for side in (*sides, *relations) for kink in _kinks(side))
    domain = Domain(ranges, tuple(relations), pins, kinks, target.refusal if target else None)
    return replace(statement, sides=tuple(sides), domain=domain, target=target)


def _kinks(expression: sp.Basic) -> list[sp.Expr]:
    """What vanishes where the formula may change its form."""
    found = [f.args[0] for f in expression.atoms(sp.Abs, sp.sign, sp.Heaviside)]
    found += [f.lhs - f.rhs for f in expression.atoms(sp.Rel)]
    found += [f.args[0] - f.args[1] for f in expression.atoms(sp.Min, sp.Max)]
    return sorted(found, key=sp.default_sort_key)
