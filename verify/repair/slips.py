"""The single edits of a formula: each is the undoing of one slip."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations

from elastoproof.verify.latex.functions import BUILT_IN
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.constants import HALF, Constant
from elastoproof.verify.repair.edits import Edit, Editor, is_index, terms
from elastoproof.verify.repair.printing import FUNCTION_NAMES, latex_name
from elastoproof.verify.repair.scaling import factor_with
from elastoproof.verify.repair.trees import Path, at, new, number, rational

ALIKE = (
    ("sin", "cos", "tan", "cot"),
    ("sinh", "cosh", "tanh", "coth"),
    ("sin", "sinh"),
    ("cos", "cosh"),
    ("asin", "acos", "atan"),
    ("besselj", "bessely", "besseli", "besselk"),
    ("elliptic_k", "elliptic_e"),
    ("erf", "erfc"),
    ("ber", "bei", "ker", "kei"),
)
USUAL_FACTORS = (
    *(Constant(Fraction(n) ** side) for n in (2, 3, 4) for side in (1, -1)),
    *(Constant(Fraction(1), Fraction(side)) for side in (1, -1)),
)


class Slips(Editor):
    def all(self, solved: Callable[[Path], bool]) -> list[Edit]:
        """Commonest first. The factor of a term that is `solved` is computed, not guessed."""
        edits = [
            edit
            for path, node in terms(self.tree, self.notation)
            for edit in self._of_term(path, solved)
        ]
        repeated = defaultdict(list)
        for path, node in trees.places(self.tree):
            for index, edit in enumerate(self._of_node(path, node) if path else ()):
                edits.append(edit)
                repeated[trees.shape(node), node.kind, index, edit.words.split(" in ")[0]].append(
                    edit
                )
        for (*_, words), group in repeated.items():
            if len(group) > 1:
                steps = tuple(step for edit in group for step in edit.steps)
                edits.append(Edit(steps, f"{words} in all {len(group)} places", 0.7))
        edits += [*self._exchanges(), *self._elliptic_conventions()]
        return sorted(edits, key=lambda edit: edit.oddity)

    def _of_term(self, path: Path, solved: Callable[[Path], bool]) -> Iterator[Edit]:
        if rational(at(self.tree, path)) == 0:
            return
        if at(self.tree, path[:-1]).kind is not Kind.INTEGRAL or path[-1] > 2:
            yield self.scaling(path, Constant(Fraction(-1)))
        if at(self.tree, path[:-1]).kind is Kind.SUM:
            yield self.scaling(path, Constant(Fraction(0)))
        if not solved(path):
            yield from (self.scaling(path, constant) for constant in USUAL_FACTORS)
        for name in self._names_at(path):
            if not factor_with(at(self.tree, path), trees.symbol(name)):
                for side in (1, -1):
                    yield self.multiplying(path, trees.symbol(name), Fraction(side))

    def _names_at(self, path: Path) -> list[str]:
        above = [(at(self.tree, path[:n]), path[n]) for n in range(len(path))]
        bound = [
            node.children[0].value
            for node, index in above
            if node.kind in trees.BINDERS and index <= (2 if node.kind is Kind.INTEGRAL else 1)
        ]
        return list(dict.fromkeys([*bound, *self.names]))

    def _is_index(self, path: Path) -> bool:
        return is_index(at(self.tree, path[:-1]), path[-1], self.notation)

    def _replacing(self, path: Path, part: Node, words: str, oddity: float) -> Edit:
        return self._edit(path, lambda _: part, words + self._within(path), oddity)

    def _of_node(self, path: Path, node: Node) -> Iterator[Edit]:
        parent, value = at(self.tree, path[:-1]), rational(node)
        if node.span[0] == node.span[1] or any(
            rational(at(self.tree, path[:n])) is not None and self._is_index(path[:n])
            for n in range(1, len(path))
        ):
            return
        if self._is_index(path) and (value is None or parent.kind is not Kind.POWER):
            yield from self._of_index(path, node, parent)
        elif node.kind is Kind.NUMBER and value is not None and not self._is_index(path):
            others = {value - 1, value + 1, 2 * value, value / 2, *map(Fraction, (1, 2, 3, 4))}
            others |= {Fraction(0)} if parent.kind in trees.BINDERS else set()
            for other in sorted(n for n in others - {value} if n >= 0 and n.denominator == 1):
                words = f"change {node.value} to {other}"
                if other == 1 and parent.kind is Kind.PRODUCT:
                    words = f"remove the factor {node.value}"
                yield self._replacing(path, number(other), words, 0.22)
        if node.kind is Kind.SYMBOL and node.value != "e":
            for name in self._names_at(path):
                if name != node.value:
                    words = f"change {self._show(node)} to {self._show(trees.symbol(name))}"
                    yield self._replacing(path, trees.symbol(name), words, 0.35)
        if node.kind in (Kind.CALL, Kind.DEFINED) and parent.kind is not Kind.PRIME:
            yield from self._of_function(path, node)
        if node.kind is Kind.QUOTIENT and value is None:
            words = f"turn the fraction {self._show(node)} upside down"
            yield self._edit(path, lambda q: replace(q, children=q.children[::-1]), words, 0.5)
        is_factor = node.kind in (Kind.SYMBOL, Kind.POWER, Kind.ROOT, Kind.CALL, Kind.DEFINED)
        is_factor = is_factor or (node.kind is Kind.BRACKET and value is None)
        if (
            is_factor
            and parent.kind is not Kind.PRIME
            and (parent.kind, path[-1]) != (Kind.POWER, 0)
        ):
            yield from self._of_factor(path, node)

    def _of_index(self, path: Path, node: Node, parent: Node) -> Iterator[Edit]:
        what, value = "exponent" if parent.kind is Kind.POWER else "order", rational(node)
        for step in (1, -1) if value is None else (1, -1, 2, -2):
            shift = new(Kind.MINUS if step < 0 else Kind.PLUS, number(abs(step)))
            other = new(Kind.SUM, node, shift) if value is None else number(value + step)
            words = (
                f"change the {what} {self.printer.snippet(node)} to {self.printer.snippet(other)}"
            )
            yield self._replacing(
                path, other, words, 0.15 + 0.2 * (value is None or value + step < 0)
            )

    def _of_factor(self, path: Path, node: Node) -> Iterator[Edit]:
        base, old = trees.power_of(node)
        near = {old + 1, old - 1, -old, Fraction(0), Fraction(1)}
        if base is not node or node.kind is Kind.BRACKET:
            near |= {old + HALF, old - HALF, old + 2, old - 2, 2 * old, old / 2}
        else:
            near |= {HALF, Fraction(3)}
        for exponent in sorted(near - {old}):
            usual = (
                abs(exponent - old) == 1 or exponent == -old != -1 or exponent == HALF == old / 2
            )
            change = partial(trees.with_exponent, exponent=exponent)
            oddity = 0.25 if usual else 0.45
            yield self._edit(path, change, self._exponent_words(path, exponent), oddity)

    def _of_function(self, path: Path, node: Node) -> Iterator[Edit]:
        if node.kind is Kind.CALL:
            others = [name for group in ALIKE if node.value in group for name in group]
            others = [
                name
                for name in others
                if len(node.children) in BUILT_IN[name].counts or BUILT_IN[name].ordered
            ]
            spell: Callable[[str], str] = FUNCTION_NAMES.__getitem__
        else:
            own = self.notation.definitions[node.value]
            others = [
                other.name
                for other in self.notation.definitions.values()
                if len(other.parameters) == len(node.children) and not (own.index or other.index)
            ]
            spell = latex_name
        place = self.printer.pointing(node)
        for name in dict.fromkeys(others):
            if name != node.value:
                words = f"change {spell(node.value)} to {spell(name)} in {place}"
                oddity = 0.2 if node.kind is Kind.DEFINED else 0.4
                yield self._edit(path, partial(_renamed, kind=node.kind, name=name), words, oddity)

    def _exchanges(self) -> Iterator[Edit]:
        """Of two symbols, throughout a side or a fraction."""
        for path, node in trees.places(self.tree):
            if len(path) != 1 and node.kind not in (Kind.QUOTIENT, Kind.INTEGRAL, Kind.SUM):
                continue
            uses = [(p, n.value) for p, n in trees.places(node, path) if n.kind is Kind.SYMBOL]
            for pair in combinations(sorted({name for _, name in uses} & {*self.names}), 2):
                first, second = map(trees.symbol, pair)
                other = {pair[0]: second, pair[1]: first}
                steps = tuple((p, partial(_constant, other[n])) for p, n in uses if n in other)
                words = f"exchange {self._show(first)} and {self._show(second)} in "
                place = self._name(path) if len(path) == 1 else self._show(node)
                yield Edit(steps, words + place, 0.55 + 0.05 * (path[0] == 0))

    def _elliptic_conventions(self) -> Iterator[Edit]:
        calls = [
            (path, node)
            for path, node in trees.places(self.tree)
            if node.kind is Kind.CALL and BUILT_IN[node.value].elliptic
        ]
        takes_modulus = self.notation.elliptic == "modulus"
        ways = {HALF: "take the square root of", Fraction(2): "square"}
        for power, verb in ways.items():
            needed = (power == HALF) == takes_modulus
            meant = "parameter" if takes_modulus else "modulus"
            why = f", which is written as the {meant} where the {self.notation.elliptic} is read"
            steps = [((*p, len(n.children) - 1), partial(_raised, power)) for p, n in calls]
            for (_, call), step in zip(calls, steps, strict=True):
                words = f"{verb} the argument of {self._show(call)}{why * needed}"
                yield Edit((step,), words, 0.12)
            if len(steps) > 1:
                words = f"{verb} the argument of each elliptic integral{why * needed}"
                yield Edit(tuple(steps), words, 0.13)


def _constant(part: Node, _: Node) -> Node:
    return part


def _renamed(node: Node, kind: Kind, name: str) -> Node:
    return replace(node, value=name) if node.kind is kind else node


def _raised(power: Fraction, node: Node) -> Node:
    return trees.with_exponent(node, trees.power_of(node)[1] * power)
