"""The difference between an equation's sides, fast enough to try thousands of edited trees.

Arithmetic is done on the tree itself, where an edit leaves most values as they were. Integrals,
sums, limits and definitions go through SymPy and the judge's own evaluation.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp
from flint import acb, arb

from elastoproof.problems import InputError
from elastoproof.verify.claims.comparison import side_value
from elastoproof.verify.claims.sampling import Point
from elastoproof.verify.claims.statement import Statement
from elastoproof.verify.clock import time_limit
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.numerics import Estimate, Undefined, Unsettled, evaluate
from elastoproof.verify.numerics.balls import NAN, Ball, may_vanish, size, widened
from elastoproof.verify.numerics.functions import OPERATIONS
from elastoproof.verify.numerics.scope import Scope
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.edits import is_index
from elastoproof.verify.repair.trees import Path

BITS = 160
DIGITS = 16
EDITED_SECONDS = 0.4  # for one value: an edit may turn an easy integral into a hopeless one
WRITTEN_SECONDS = 5
MOST_REMEMBERED = 50_000
OPAQUE = (*trees.BINDERS, Kind.DERIVATIVE, Kind.PRIME, Kind.DEFINED)


@dataclass(eq=False)
class Row:
    """A point, and the values found there: by a node's identity, and by a part's meaning."""

    point: Point
    digits: int = DIGITS  # of integrals, sums and limits
    by_node: dict[int, tuple[Node, Ball]] = field(default_factory=dict)
    by_meaning: dict[Any, Ball] = field(default_factory=dict)


def _ball(estimate: Estimate) -> Ball:
    value = estimate.value
    return widened(acb(arb(value.real), arb(value.imag)), arb(estimate.error))


class Residual:
    """An UNKNOWN node stands for a side that is not edited: its value is that side's number.

    With a `variable`, the sides hold indefinite integrals, and their derivatives are compared.
    """

    def __init__(self, statement: Statement, notation: Notation, tree: Node, variable: Any) -> None:
        self.statement, self.notation, self.variable = statement, notation, variable
        self._written = {id(node) for node in tree.walk()}
        self._meanings: dict[Any, Any] = {}
        self._templates: dict[tuple[str, int], tuple[Any, list[Any]]] = {}

    def is_slow(self, tree: Node, path: Path) -> bool:
        """Whether an edit at `path` needs new work from SymPy."""
        holder = trees.at(tree, path[:-1])
        if holder.kind is Kind.DEFINED and is_index(holder, path[-1], self.notation):
            path = path[:-1]  # another member of the family is one more value, soon known
        above = (trees.at(tree, path[:n]).kind for n in range(len(path)))
        return self.variable is not None or any(kind in OPAQUE for kind in above)

    def sides(self, tree: Node, row: Row) -> tuple[Ball, Ball]:
        if len(row.by_node) > MOST_REMEMBERED:
            row.by_node.clear()
        value = self.value if self.variable is None else self._opaque
        left, right = tree.children
        return value(left, row), value(right, row)

    def __call__(self, tree: Node, row: Row) -> Ball:
        left, right = self.sides(tree, row)
        return right - left

    def agrees(self, tree: Node, row: Row) -> bool | None:
        """None where the values are too rough, or are not finite."""
        left, right = self.sides(tree, row)
        gap = right - left
        if not gap.is_finite():
            return None
        if not may_vanish(widened(gap, 10 * gap.rad())):
            return False
        return gap.rad() <= 1e-8 * size(left) or (may_vanish(left) and gap.rad() < 1e-12) or None

    def value(self, node: Node, row: Row) -> Ball:
        known = row.by_node.get(id(node))
        if known is None:
            known = row.by_node[id(node)] = node, self._compute(node, row)
        return known[1]

    def _compute(self, node: Node, row: Row) -> Ball:
        kind = node.kind
        if kind in OPAQUE or kind in (Kind.SYMBOL, Kind.UNKNOWN, Kind.INFINITY):
            return self._opaque(node, row)
        if kind is Kind.NUMBER:
            return acb(node.value)
        if kind is Kind.CASES:
            rows = (case.children for case in node.children)
            chosen = (body for body, *tests in rows if all(self._holds(t, row) for t in tests))
            return next((self.value(body, row) for body in chosen), NAN)
        parts = [self.value(child, row) for child in node.children]
        if kind is Kind.PRODUCT:
            return math.prod(parts[1:], start=parts[0])
        if kind is Kind.MINUS:
            return -parts[0]
        if kind is Kind.QUOTIENT:
            return parts[0] / parts[1]
        if kind is Kind.POWER:
            return OPERATIONS[sp.Pow](*parts)
        if kind is Kind.ROOT:
            if len(parts) == 1:
                return parts[0].sqrt()
            odd = ((parts[1] - 1) / 2).contains_integer() and parts[0].real < 0
            return -((-parts[0]) ** (1 / parts[1])) if odd else parts[0] ** (1 / parts[1])
        return self._call(node.value, parts) if kind is Kind.CALL else sum(parts[1:], parts[0])

    def _call(self, name: str, arguments: list[Ball]) -> Ball:
        if (name, len(arguments)) not in self._templates:
            given = {str(k): sp.Dummy() for k in range(len(arguments))}
            call = trees.new(Kind.CALL, *map(trees.symbol, given), value=name)
            self._templates[name, len(arguments)] = self._meaning(call, given), [*given.values()]
        template, variables = self._templates[name, len(arguments)]
        try:
            return Scope(BITS, {}, {}, dict(zip(variables, arguments, strict=True))).value(template)
        except (Undefined, Unsettled):
            return NAN

    def _meaning(self, node: Node, given: Mapping[str, Any] | None = None) -> Any:
        try:
            return Meaning(self.notation).of(node, "", given)
        except InputError:
            return sp.nan

    def _holds(self, condition: Node, row: Row) -> bool:
        key = trees.shape(condition)
        if key not in row.by_meaning:
            row.by_meaning[key] = self._meaning(condition).xreplace(row.point) is sp.true
        return bool(row.by_meaning[key])

    def _opaque(self, node: Node, row: Row) -> Ball:
        key = trees.shape(node)
        if key not in row.by_meaning:
            row.by_meaning[key] = NAN
            written = id(node) in self._written
            with time_limit(WRITTEN_SECONDS if written else EDITED_SECONDS):
                try:
                    row.by_meaning[key] = _ball(self._estimate(node, key, row))
                except (Undefined, Unsettled):
                    return NAN
        return row.by_meaning[key]

    def _estimate(self, node: Node, key: Any, row: Row) -> Estimate:
        if node.kind is Kind.UNKNOWN:
            return side_value(self.statement, int(node.value), row.point, DIGITS + 4)
        if key not in self._meanings:
            meaning = self._meaning(node)
            self._meanings[key] = meaning if self.variable is None else meaning.diff(self.variable)
        expr = self._meanings[key]
        return evaluate(
            expr, row.point, row.digits if expr.has(sp.Integral, sp.Sum, sp.Limit) else 40
        )
