"""The two sides that a search works on, and the points at which it compares them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy as sp

from elastoproof.problems.keys import Number
from elastoproof.verify.claims.model import Claim
from elastoproof.verify.claims.pointwise import points_for
from elastoproof.verify.claims.sampling import GENERIC, Point
from elastoproof.verify.claims.statement import Statement, notation_of, ranges_of
from elastoproof.verify.claims.target import supplied_keys
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.reader import read_where
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.printing import Printer
from elastoproof.verify.repair.residual import Residual, Row
from elastoproof.verify.repair.slips import Slips

SEARCH_SEEDS = (0, 1, 2)
FIT_ROWS = 18
SCREEN_DIGITS = 6


class NoSearch(Exception):
    """Why a formula cannot be searched for a repair."""


@dataclass
class Equation:
    """`tree` has the two sides as its children. `wrong` holds the rows where they differ."""

    claim: Claim
    statement: Statement
    tree: Node
    residual: Residual
    rows: list[Row]
    wrong: list[Row]

    @classmethod
    def of(cls, claim: Claim, statement: Statement) -> "Equation":
        tree = _tree(claim, statement)
        integrals = (i for side in statement.sides for i in side.atoms(sp.Integral))
        variable = next((lim[0] for i in integrals for lim in i.limits if len(lim) == 1), None)
        notation = notation_of(
            replace(claim, symbols={**claim.symbols, **left_out_keys(claim, statement)})
        )
        residual = Residual(statement, notation, tree, variable)
        equation = cls(claim, statement, tree, residual, [], [])
        if not statement.deltas:
            equation._sample()
        return equation

    def _sample(self) -> None:
        rows = [Row(point) for point in _points(self.claim, self.statement)]
        for row in rows:
            finite = [side.is_finite() for side in self.residual.sides(self.tree, row)]
            if finite[0] != finite[1] or self.residual.agrees(self.tree, row) is False:
                self.wrong.append(row)
            if len(self.wrong) == FIT_ROWS:
                break
        self.wrong.sort(key=lambda row: not self.residual(self.tree, row).is_finite())
        self.rows = [
            *self.wrong[:3],
            *(row for row in rows if row not in self.wrong),
            *self.wrong[3:8],
        ]
        if not self.wrong:
            raise NoSearch("the sides agree at every point that was tried")

    @cached_property
    def names(self) -> list[str]:
        """The symbols that an edit may bring in."""
        notation = self.residual.notation
        free = [x.name for x in self.statement.domain.ranges if x.name in notation.symbols]
        free += [x.name for x in _aliases(self.claim, self.statement) if x.name not in free]
        used = self.tree.names()
        return [
            *free,
            *(n for n, d in notation.definitions.items() if not d.parameters and n in used),
        ]

    @cached_property
    def screen(self) -> Row:
        """A few digits at one point are enough to turn down nearly every edit."""
        return Row(self.wrong[0].point, SCREEN_DIGITS)

    @cached_property
    def printer(self) -> Printer:
        return Printer(self.claim.formula, self.tree)

    def editor(self, tree: Node) -> Slips:
        return Slips(tree, self.printer, self.residual.notation, self.names)

    def is_met_by(self, tree: Node) -> bool:
        """Whether an edited tree agrees at the first wrong point, and differs at none."""
        if self.residual.agrees(tree, self.screen) is False:
            return False
        if not self.residual.agrees(tree, self.wrong[0]) or self._is_empty(tree):
            return False
        return all(self.residual.agrees(tree, row) is not False for row in self.rows[1:])

    def _is_empty(self, tree: Node) -> bool:
        """x = x and 0 = 0 are true, but are no one's formula. Nor is the case x = y of one."""
        left, right = (side.names() & {*self.names} for side in self.tree.children)
        if left & right - tree.names():
            return True
        if trees.shape(tree.children[0]) == trees.shape(tree.children[1]):
            return True
        was = self.residual.sides(self.tree, self.wrong[0])
        now = self.residual.sides(tree, self.wrong[0])
        return bool(now[0].contains(0)) and not any(side.contains(0) for side in was)


def left_out_keys(claim: Claim, statement: Statement) -> dict[str, dict[str, Any]]:
    """Declarations of the problem's keys that the formula never mentions, but perhaps should."""
    notation, target = notation_of(claim), statement.target
    keys = (target.problem.keys.get(x.name) for x in statement.domain.free) if target else ()
    return {
        key.name: {"range": key.interval, "integer": key.integer}
        for key in keys
        if isinstance(key, Number) and not notation.knows(key.name)
    }


def _tree(claim: Claim, statement: Statement) -> Node:
    assert statement.formula is not None
    written = list(statement.formula.sides)
    sides = [*[None] * (len(statement.sides) - len(written)), *written]
    if len(sides) < 2:
        raise NoSearch("there is no equation")
    fixed, edited = (0, 1) if len(sides) == 2 else _odd_one_out(claim, statement)
    left = sides[fixed]
    if left is None or statement.target or len(sides) > 2:
        left = trees.new(Kind.UNKNOWN, value=str(fixed))
    right = sides[edited]
    assert right is not None
    return Node(Kind.RELATION, (0, len(claim.formula)), (left, right), "=")


def _odd_one_out(claim: Claim, statement: Statement) -> tuple[int, int]:
    """In a chain of equalities: a side that the others bear out, and the one that differs."""
    count = len(statement.sides)
    fixed = [trees.new(Kind.UNKNOWN, value=str(index)) for index in range(count)]
    residual = Residual(statement, notation_of(claim), trees.new(Kind.SUM, *fixed), None)
    rows = [Row(point) for point in _points(claim, statement)][:8]
    for anchor in range(1 if statement.target else count):
        pairs = [trees.new(Kind.RELATION, fixed[anchor], side) for side in fixed]
        odd = [k for k in range(count) if any(residual.agrees(pairs[k], r) is False for r in rows)]
        if len(odd) == 1:
            return anchor, odd[0]
    raise NoSearch("no single side of the chain is at odds with the rest: check one link at a time")


def _points(claim: Claim, statement: Statement) -> Iterator[Point]:
    """Arbitrary points first: at simple ones, wrong formulas agree by chance."""
    samples = [sample for seed in SEARCH_SEEDS for sample in points_for(statement, seed)]
    first = points_for(statement, SEARCH_SEEDS[0])
    chosen = [s for s in samples if s.regime == GENERIC] + sorted(first, key=lambda s: s.special)
    values = _conditions(claim, statement) | _aliases(claim, statement)
    for point in {frozenset(s.point.items()): s.point for s in chosen}.values():
        yield {**point, **{x: value.xreplace(point) for x, value in values.items()}}


def _aliases(claim: Claim, statement: Statement) -> dict[sp.Symbol, sp.Expr]:
    """The declared symbols that the formula leaves out, and the problem's keys that they name."""
    if statement.target is None:
        return {}
    ranges, keys = ranges_of(claim), statement.target.keys
    return {
        ranges[name].symbol(name): keys[key]
        for name, key in supplied_keys(claim, statement.target.problem).items()
        if name not in statement.names and isinstance(keys.get(key), sp.Symbol)
    }


def _conditions(claim: Claim, statement: Statement) -> dict[sp.Symbol, sp.Expr]:
    """The symbols that the statement has replaced by their values, but the tree still holds."""
    assert statement.formula is not None
    notation, values = notation_of(claim), {}
    found = [(node, claim.formula) for node in statement.formula.conditions]
    found += [(node, text) for text in claim.where for node in read_where(text, notation)]
    for node, text in found:
        if node.value == "=":
            x, value = (Meaning(notation).of(side, text) for side in node.children)
            if x not in statement.domain.ranges:
                values[x] = value
    return values
