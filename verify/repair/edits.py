"""An edit of a formula's tree, and its name in words."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from elastoproof.verify.latex.functions import BUILT_IN
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.constants import Constant
from elastoproof.verify.repair.printing import Printer
from elastoproof.verify.repair.scaling import absorbing, factor_with, scaled, times_power
from elastoproof.verify.repair.trees import SIGNS, Change, Path, at, rational


@dataclass(frozen=True)
class Edit:
    """`oddity`, from 0 to 1, ranks edits of which any would do: the commonest slip comes first."""

    steps: tuple[tuple[Path, Change], ...]
    words: str
    oddity: float


def applied(tree: Node, edits: Iterable[Edit]) -> Node:
    """Deeper steps go first, which leaves the paths of the others as they were."""
    steps = [step for edit in edits for step in edit.steps]
    for path, change in sorted(steps, key=lambda step: -len(step[0])):
        tree = trees.changed(tree, path, change)
    return tree


def terms(tree: Node, notation: Notation) -> Iterator[tuple[Path, Node]]:
    """The parts that can take a sign or a factor: sides, terms, arguments and exponents."""
    for path, node in trees.places(tree):
        parent = at(tree, path[:-1])
        unwritten = parent.kind is Kind.INTEGRAL and node.span[0] == node.span[1]
        outer = parent.kind in (Kind.PRODUCT, Kind.QUOTIENT, Kind.BRACKET, Kind.PRIME, *SIGNS)
        base = parent.kind is Kind.POWER and path[-1] == 0
        if path and not (outer or base or unwritten or node.kind in (Kind.ROW, Kind.CASES)):
            numeric = rational(node) is not None and is_index(parent, path[-1], notation)
            if not numeric and node.kind is not Kind.INFINITY:
                yield path, node


def is_index(parent: Node, index: int, notation: Notation) -> bool:
    """Whether that child is an order or an exponent."""
    if parent.kind is Kind.DEFINED:
        return index == 0 and len(parent.children) > len(
            notation.definitions[parent.value].parameters
        )
    if parent.kind is Kind.CALL:
        return index == 0 and BUILT_IN[parent.value].ordered
    return parent.kind is Kind.POWER and index == 1


@dataclass(frozen=True)
class Editor:
    """Makes the edits of `tree`, and names them. `names` are the symbols that have values."""

    tree: Node
    printer: Printer
    notation: Notation
    names: Collection[str]

    def _edit(self, path: Path, change: Change, words: str, oddity: float) -> Edit:
        return Edit(((path, change),), words, oddity + 0.05 * (path[0] == 0))

    def _show(self, node: Node) -> str:
        return self.printer.snippet(node.children[0] if node.kind in SIGNS else node)

    def _within(self, path: Path) -> str:
        """The nearest part that says more than the one at `path`."""
        own = self._show(at(self.tree, path))
        for length in range(len(path) - 1, 0, -1):
            part = at(self.tree, path[:length])
            if part.kind not in SIGNS and len(self.printer.snippet(part)) > len(own) + 2:
                return f" in {self.printer.pointing(part)}"
        return ""

    def _name(self, path: Path) -> str:
        if len(path) == 1:
            return "the right side" if path[0] else "the left side"
        text = self._show(at(self.tree, path))
        return text + self._within(path) if len(text) < 14 else f"the term {text}"

    def scaling(self, path: Path, constant: Constant) -> Edit:
        term, name = at(self.tree, path), self._name(path)
        result = scaled(term, constant)
        found = absorbing(term, constant.ratio) if constant.ratio > 0 else None
        if constant == Constant(Fraction(-1)):
            words = f"change the sign of {name}"
        elif constant.ratio == 0:
            words = f"remove {name}"
        elif removed := _removed(term, result):
            words = f"remove the factor {' '.join(map(self._show, removed))} from {name}"
        elif found and constant == Constant(constant.ratio):
            old, alone = at(term, found[0]).value, rational(term) is not None
            place = self._within(path) if alone else f" in {self._show(term)}"
            words = f"change {'' if alone else 'the coefficient '}{old} to {found[1].value}{place}"
        else:
            words = f"multiply {name} by {constant}"
        oddity = 0.4 if constant.ratio == 0 else 0.1 * (constant.ratio != -1) + constant.oddity / 2
        # Of two factors that would do, the one that leaves less to read is more likely meant.
        oddity += 0.07 * max(-1, min(1, _length(result) - _length(term))) * bool(constant.ratio)
        return self._edit(path, partial(scaled, constant=constant), words, min(oddity, 0.9))

    def multiplying(self, path: Path, base: Node, exponent: Fraction) -> Edit:
        if found := factor_with(at(self.tree, path), base):
            total = trees.power_of(found[1])[1] + found[2] * exponent
            words, oddity = self._exponent_words((*path, *found[0]), total), 0.3
        else:
            power = self._show(trees.with_exponent(base, abs(exponent)))
            words = f"{'multiply' if exponent > 0 else 'divide'} {self._name(path)} by {power}"
            oddity = 0.6
        return self._edit(path, partial(times_power, base=base, exponent=exponent), words, oddity)

    def _exponent_words(self, path: Path, exponent: Fraction) -> str:
        factor = at(self.tree, path)
        base, old = trees.power_of(factor)
        if exponent == 0:
            return f"remove the factor {self._show(factor)}{self._within(path)}"
        short = len(self._show(base)) < 14
        text = self._show(base) if short else self.printer.pointing(base)
        place = self._within(path) if short else ""
        return f"change the exponent of {text} from {old} to {exponent}{place}"


def _length(term: Node) -> int:
    parts = (n for n in term.walk() if n.kind in (Kind.NUMBER, Kind.SYMBOL) and n.value != "1")
    return len(list(parts)) + (term.kind is Kind.MINUS and term.span == trees.NOWHERE)


def _removed(term: Node, result: Node) -> list[Node]:
    """The factors that have become 1, if nothing else has changed."""
    before, after = list(trees.factors(term)), list(trees.factors(result))
    if len(before) != len(after) or term.kind is not result.kind:
        return []
    pairs = [(a[1], b[1]) for a, b in zip(before, after, strict=True) if a[1] is not b[1]]
    alone = len(before) == 1
    return (
        [old for old, _ in pairs] if all(rational(n) == 1 for _, n in pairs) and not alone else []
    )
