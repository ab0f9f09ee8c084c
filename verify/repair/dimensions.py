"""Finds terms that cannot be added, or sides that cannot be equal, whatever the numbers.

A dimension is a product of unknown ones, one for each symbol. Each sum, argument of a function and
key of a problem says something about them, and the simplest statements are believed first.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

import sympy as sp

from elastoproof.problems.keys import Dimension, Number
from elastoproof.verify.claims.target import FIELD, supplied_keys
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.equation import Equation
from elastoproof.verify.repair.printing import latex_name

# Exponents, by a symbol's name, by the number of an unnamed unknown, or by one of BASES.
# SymPy could hold them, but the search asks for hundreds of trees.
Powers = Mapping[str | int, Fraction]
Scope = Mapping[str, Powers]

BASES = tuple(f"<{name}>" for name in Dimension._fields)
KEEPING = {"abs", "re", "im", "min", "max"}  # functions whose value has its argument's dimension
INDIFFERENT = {"sign", "heaviside", "arg", "log"}  # log(r) - log(a) is common, and harmless
MOST_NOTES = 3


def _product(*factors: tuple[Powers, Fraction | int]) -> Powers:
    total: dict[str | int, Fraction] = {}
    for powers, exponent in factors:
        for key, power in powers.items():
            total[key] = total.get(key, 0) + power * exponent
    return {key: power for key, power in total.items() if power}


def _of_key(dimension: Dimension) -> Powers:
    return {base: Fraction(n) for base, n in zip(BASES, dimension, strict=True) if n}


@dataclass(frozen=True)
class Demand:
    """That `other` has the dimension of `part`. Without `other`, that `part` has none."""

    first: Powers
    second: Powers
    part: Node | None = None
    other: Node | None = None

    @property
    def complexity(self) -> tuple[bool, bool, int]:
        width = sum(abs(node.span[1] - node.span[0]) for node in (self.part, self.other) if node)
        return self.part is not None, bool(self.first and self.second), width


@dataclass(frozen=True)
class Conflict:
    demand: Demand
    excess: Powers
    lengths: list[str]  # symbols that scale together, where no key says what they are


@dataclass
class _Walk:
    notation: Notation
    definitions: Mapping[str, Node]
    demands: list[Demand] = field(default_factory=list)
    unknowns: int = 0

    def _any(self) -> Powers:
        self.unknowns += 1
        return {self.unknowns: Fraction(1)}

    def of(self, node: Node, scope: Scope, shown: bool = True) -> Powers:
        """`shown` is false inside a definition, whose text is not the formula's."""
        kind, children = node.kind, node.children
        if kind in trees.BINDERS:
            return self._of_binder(node, scope, shown)
        if kind is Kind.SYMBOL and node.value in scope:
            return scope[node.value]
        if kind in (Kind.INFINITY, Kind.RELATION) or (kind, node.value) == (Kind.NUMBER, "0"):
            return self._any()
        parts = [self.of(child, scope, shown) for child in children]
        if kind in (Kind.SYMBOL, Kind.DEFINED) and node.value in self.definitions:
            definition = self.notation.definitions[node.value]
            names = (definition.index, *definition.parameters)[-len(parts) :] if parts else ()
            inner = {**scope, **dict(zip(names, parts, strict=True))}
            body = self.of(self.definitions[node.value], inner, False)
            return _product((body, Fraction(1, definition.root)))
        if kind is Kind.SYMBOL:
            return {node.value: Fraction(1)} if node.value in self.notation.symbols else {}
        if kind in (Kind.SUM, Kind.CASES) or (kind is Kind.CALL and node.value in KEEPING):
            for child, part in zip(children[1:], parts[1:], strict=True):
                self.demands.append(Demand(parts[0], part, *(children[0], child) * shown))
            return parts[0]
        if kind in (Kind.POWER, Kind.ROOT):
            return self._of_power(node, parts, shown)
        if kind is Kind.CALL and node.value != "delta":
            for child, part in zip(children, parts, strict=True):
                if node.value not in INDIFFERENT:
                    self.demands.append(Demand({}, part, child if shown else None))
            return {}
        if kind is Kind.ROW:
            return parts[0]
        above = {Kind.QUOTIENT: 1, Kind.DERIVATIVE: 1, Kind.CALL: 0}.get(kind, len(parts))
        return _product(*((part, 1 if k < above else -1) for k, part in enumerate(parts)))

    def _of_power(self, node: Node, parts: list[Powers], shown: bool) -> Powers:
        exponent = trees.rational(node.children[1]) if len(parts) == 2 else Fraction(2)
        if exponent:
            return _product((parts[0], 1 / exponent if node.kind is Kind.ROOT else exponent))
        self.demands.append(Demand({}, parts[1], node.children[1] if shown else None))
        return self._any() if parts[0] else {}

    def _of_binder(self, node: Node, scope: Scope, shown: bool) -> Powers:
        variable, *rest = node.children
        count = 2 if node.kind is Kind.INTEGRAL else 1
        own = self._any() if rest[count:] else self.of(variable, scope)
        own = {} if node.kind is Kind.SERIES else own
        ends = [self.of(end, scope, shown) for end in rest[count:]]
        self.demands += [Demand(own, end) for end in ends if end]
        body = (self.of(part, {**scope, variable.value: own}, shown) for part in rest[:count])
        whole = _product((own, count - 1), *((part, 1) for part in body))
        return self._any() if node.value == "prod" else whole


def _demands(equation: Equation, tree: Node) -> list[Demand]:
    statement, notation, (left, right) = (
        equation.statement,
        equation.residual.notation,
        tree.children,
    )
    walk = _Walk(notation, statement.definitions or {})
    dimension, given, last = walk.of(right, {}), [], []
    if left.kind is not Kind.UNKNOWN:
        last.append(Demand(walk.of(left, {}), dimension, left, right))
    if target := statement.target:
        named = {str(x): key for key, x in target.keys.items() if isinstance(x, sp.Symbol)}
        for name, key in (supplied_keys(equation.claim, target.problem) | named).items():
            if isinstance(number := target.problem.key(key), Number):
                given.append(Demand({name: Fraction(1)}, _of_key(number.dimension)))
        # A key that is fixed at 0 or infinity fits any dimension; at 1 it hides its own.
        numbers = [x for x in target.keys.values() if not isinstance(x, str)]
        plain = all(x.is_Symbol or x in (0, sp.oo) for x in numbers)
        if plain and statement.sides[0] == FIELD:
            wanted = next(f.dimension for f in target.problem.fields if f.name == target.field)
            last.append(Demand(_of_key(wanted), dimension, left, right))
    return [*given, *sorted(walk.demands, key=lambda demand: demand.complexity), *last]


def conflicts(equation: Equation, tree: Node) -> list[Conflict]:
    """By elimination: each demand settles one unknown, or contradicts those before it."""
    solved: dict[str | int, Powers] = {}

    def reduced(powers: Powers) -> Powers:
        return _product(*((solved.get(key, {key: Fraction(1)}), n) for key, n in powers.items()))

    found: list[Conflict] = []
    for demand in _demands(equation, tree):
        if not (gap := reduced(_product((demand.second, 1), (demand.first, -1)))):
            continue
        unknowns = sorted(gap.keys() - {*BASES}, key=lambda key: (isinstance(key, str), str(key)))
        # What is known to scale together, such as r and z in r^2 + z^2, is not a pure number.
        names = equation.residual.notation.symbols if len(gap) == len(unknowns) == 1 else ()
        kin = [name for name in names if reduced({name: Fraction(1)}) == {unknowns[0]: 1}]
        if unknowns and len(kin) < 2:
            key = unknowns[0]
            solved[key] = _product(({key: Fraction(1)}, 1), (gap, -1 / gap[key]))
            solved = {other: reduced(powers) for other, powers in solved.items()}
        # Once a sum's terms differ, the dimension of its side means nothing.
        elif demand.part is not None and not (found and demand.part is tree.children[0]):
            found.append(Conflict(demand, gap, kin))
    return found


def dimension_notes(equation: Equation) -> list[str]:
    notes = (_note(equation, conflict) for conflict in conflicts(equation, equation.tree))
    return list(dict.fromkeys(notes))[:MOST_NOTES]


def _note(equation: Equation, conflict: Conflict) -> str:
    def show(node: Node | None) -> str:
        assert node is not None
        if node.kind is Kind.UNKNOWN:
            return str(equation.statement.target)
        if any(node is side for side in equation.tree.children):
            return "the right side" if node is equation.tree.children[1] else "the left side"
        return equation.printer.snippet(node.children[0] if node.kind in trees.SIGNS else node)

    def power(key: str | int, n: Fraction) -> str:
        base = "length" if conflict.lengths else str(key).strip("<>")
        return base if n == 1 else f"{base}^{n}" if n.denominator == 1 else f"{base}^({n})"

    excess = " ".join(power(*item) for item in sorted(conflict.excess.items()))
    names, part = [latex_name(name) for name in conflict.lengths], show(conflict.demand.part)
    premise = f"if {', '.join(names[:-1])} and {names[-1]} are lengths, " if names else ""
    if conflict.demand.other is None:
        return f"{premise}{part} should be a pure number, but has the dimension {excess}"
    other = show(conflict.demand.other)
    return f"{premise}the dimension of {other} is {excess} times that of {part}"
