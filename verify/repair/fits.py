"""Edits that are solved for, where guessing would take too many tries."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product

import numpy as np
from flint import acb, acb_mat

from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.numerics.balls import Ball, may_vanish, size, widened
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.constants import ONE, recognise
from elastoproof.verify.repair.edits import Edit, terms
from elastoproof.verify.repair.equation import Equation
from elastoproof.verify.repair.residual import Row
from elastoproof.verify.repair.trees import SIGNS, Path

SECANT_STEPS = 14
MOST_LAYOUTS = 24
MOST_POWERS = 3
SPARE_ROWS = 3  # beyond the unknowns, so that a fit is also a test


def _linear_children(node: Node) -> range:
    if node.kind in (Kind.QUOTIENT, Kind.ROW, Kind.DERIVATIVE):
        return range(1)
    if node.kind is Kind.INTEGRAL:
        return range(1, 3)
    if node.kind in trees.BINDERS and node.value != "prod":
        return range(1, 2)
    passing = (Kind.RELATION, Kind.SUM, Kind.PRODUCT, Kind.BRACKET, Kind.CASES, *SIGNS)
    return range(len(node.children) if node.kind in passing else 0)


def is_linear(tree: Node, path: Path) -> bool:
    """Whether the residual is linear in the part at `path`."""
    return all(path[n] in _linear_children(trees.at(tree, path[:n])) for n in range(len(path)))


class Fitter:
    """Solves for what `tree`, which may have been edited already, still lacks."""

    def __init__(self, equation: Equation, tree: Node, slow: bool) -> None:
        """Without `slow`, nothing inside an integral or a sum is tried."""
        self.equation, self.tree, self.residual = equation, tree, equation.residual
        self.editor = equation.editor(tree)
        self.terms = [
            path
            for path, _ in terms(tree, self.residual.notation)
            if slow or not self.residual.is_slow(tree, path)
        ]
        self.linear = [path for path in self.terms if is_linear(tree, path)]
        self._doubled: dict[Path, Node] = {}

    def _times(self, path: Path, factor: str) -> Node:
        number = trees.new(Kind.NUMBER, value=factor)
        return trees.changed(self.tree, path, lambda term: trees.new(Kind.PRODUCT, number, term))

    def _share(self, path: Path, row: Row) -> Ball:
        """The part of the residual that is proportional to the term."""
        if path not in self._doubled:
            self._doubled[path] = self._times(path, "2")
        return self.residual(self._doubled[path], row) - self.residual(self.tree, row)

    def _needed(self, path: Path, row: Row) -> Ball:
        return 1 - self.residual(self.tree, row) / self._share(path, row)

    def factors(self) -> Iterator[list[Edit]]:
        """A constant factor on one term."""
        first, *others = self.equation.wrong[:2]
        for path in self.linear:
            needed = self._needed(path, first)
            if all(needed.overlaps(self._needed(path, row)) for row in others):
                yield from self._scaling(path, needed)

    def _scaling(self, path: Path, factor: Ball) -> Iterator[list[Edit]]:
        if (constant := recognise(factor)) and constant.ratio and constant != ONE:
            yield [self.editor.scaling(path, constant)]

    def inner_factors(self) -> Iterator[list[Edit]]:
        """The same under a root, in a denominator or in an argument, by the secant method."""
        row = self.equation.wrong[0]
        for path, second in product(self.terms, (1.125, 0.5)):
            if path in self.linear:
                continue
            a, b, at_a = 1.0, second, self.residual(self.tree, row)
            for _ in range(SECANT_STEPS):
                at_b = self.residual(self._times(path, repr(b)), row)
                step = (at_b / (at_b - at_a)).real
                if not (step.rad() < 0.01 and abs(step) < 1000):
                    break
                a, b, at_a = b, max(b / 4, b - float(step) * (b - a)), at_b
                if abs(b - a) < 1e-13 * b:
                    yield from self._scaling(path, acb(b))
                    break

    def powers(self) -> Iterator[list[Edit]]:
        """A constant, and powers of symbols and of the term's own factors, on one term."""
        for path in self.linear:
            bases = self._bases(trees.at(self.tree, path))
            rows = self.equation.wrong[: len(bases) + 1 + SPARE_ROWS]
            needed = [self._needed(path, row) for row in rows]
            if any(may_vanish(factor) for factor in needed):
                continue
            values = [[self.residual.value(base, row) for base in bases] for row in rows]
            exponents = _exponents(needed, values)
            if not exponents or len(exponents) > MOST_POWERS:
                continue
            rest = needed[0]
            for index, exponent in exponents.items():
                rest /= values[0][index] ** acb(float(exponent))
            if constant := recognise(rest):
                edits = [self.editor.multiplying(path, bases[k], n) for k, n in exponents.items()]
                yield edits + [self.editor.scaling(path, constant)] * (constant != ONE)

    def _bases(self, term: Node) -> list[Node]:
        own = (trees.power_of(factor)[0] for _, factor, _ in trees.factors(term))
        kept = (b for b in own if trees.rational(b) is None and b.kind not in trees.BINDERS)
        bases = (*kept, *map(trees.symbol, self.equation.names))
        return list({trees.shape(base): base for base in bases}.values())

    def coefficients(self, most_layouts: int = MOST_LAYOUTS) -> Iterator[list[Edit]]:
        """A constant on each term of one side."""
        for side in (1, 0):
            if (side,) not in self.linear:
                continue
            other_is_zero = trees.rational(self.tree.children[1 - side]) == 0
            for layout in islice(self._layouts((side,)), most_layouts):
                yield from self._solve(layout[1:] if other_is_zero else layout)

    def _layouts(self, path: Path) -> Iterator[list[Path]]:
        """Sets of terms that add up to the part at `path`, the finest first."""
        node = trees.at(self.tree, path)
        below = [(*path, index) for index in _linear_children(node)]
        below = [p for p in below if any(term[: len(p)] == p for term in self.linear)]
        if node.kind in (Kind.SUM, Kind.CASES) and below:
            options = [list(islice(self._layouts(p), MOST_LAYOUTS)) for p in below]
            yield from ([p for part in parts for p in part] for parts in product(*options))
        else:
            for child in reversed(below):
                yield from self._layouts(child)
        if path in self.linear:
            yield [path]

    def _solve(self, layout: list[Path]) -> Iterator[list[Edit]]:
        rows = self.equation.wrong[: len(layout)]
        if not 2 <= len(layout) < len(self.equation.wrong):
            return
        shares = acb_mat([[self._share(path, row) for path in layout] for row in rows])
        gaps = acb_mat([[self.residual(self.tree, row)] for row in rows])
        steps = shares.solve(gaps, nonstop=True).entries()
        spare = self.equation.wrong[len(layout)]
        left = self.residual(self.tree, spare)
        left -= sum(step * self._share(p, spare) for p, step in zip(layout, steps, strict=True))
        if not left.is_finite() or not may_vanish(widened(left, 10 * left.rad())):
            return
        constants = [recognise(1 - step) for step in steps]
        if all(constants) and any(constant.ratio for constant in constants if constant):
            pairs = zip(layout, constants, strict=True)
            yield [self.editor.scaling(path, c) for path, c in pairs if c and c != ONE]


def _exponents(needed: list[Ball], values: list[list[Ball]]) -> dict[int, Fraction] | None:
    """The halves n with which `needed` is proportional to the product of values^n, by column."""
    table = np.array(
        [[float(size(x).log()) for x in (n, *row)] for n, row in zip(needed, values, strict=True)]
    )
    usable = np.isfinite(table).all(axis=0)
    if not usable[0]:
        return None
    table = np.where(usable, table, 0.0)
    table -= table.mean(axis=0)
    # A factor may be a product of powers of the others, or constant: the first of them is kept.
    kept: list[int] = []
    rest = table[:, 1:].copy()
    for index in range(rest.shape[1]):
        if (norm := np.linalg.norm(rest[:, index])) > 1e-8:
            kept.append(index)
            unit = rest[:, index] / norm
            rest -= np.outer(unit, unit @ rest)
    if not 0 < len(kept) < len(needed) - 1:
        return None
    columns = table[:, 1:][:, kept]
    halves = np.round(2 * np.linalg.lstsq(columns, table[:, 0])[0])
    if np.abs(columns @ halves / 2 - table[:, 0]).max() > 1e-8:
        return None
    return {index: Fraction(int(n), 2) for index, n in zip(kept, halves, strict=True) if n}
