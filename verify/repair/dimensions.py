"""Finds terms that cannot be added, or sides that cannot be equal, whatever the numbers.

A dimension is a sum of unknown ones, one for each symbol. Each sum of terms, argument of a function
and key of a problem says something about them, and the simplest statements are believed first.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import sympy as sp

from elastoproof.problems.keys import Dimension, Number
from elastoproof.verify.claims.target import FIELD
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair import trees
from elastoproof.verify.repair.equation import Equation
from elastoproof.verify.repair.printing import latex_name

BASES = sp.symbols("force length time", cls=sp.Dummy)
KEEPING = {"abs", "re", "im", "min", "max"}  # functions whose value has its argument's dimension
INDIFFERENT = {"sign", "heaviside", "arg", "log"}  # log(r) - log(a) is common, and harmless
Scope = Mapping[str, sp.Expr]


@dataclass(frozen=True)
class Demand:
    """That two parts have one dimension. Without `other`, that `part` has none."""

    dimension: sp.Expr
    other_dimension: sp.Expr
    part: Node | None = None
    other: Node | None = None


@dataclass
class Walk:
    notation: Notation
    definitions: Mapping[str, Node]
    demands: list[Demand] = field(default_factory=list)

    def of(self, node: Node, scope: Scope, shown: bool = True) -> sp.Expr:
        """`shown` is false inside a definition, whose text is not the formula's."""
        kind, children = node.kind, node.children
        if kind in trees.BINDERS:
            return self._of_binder(node, scope, shown)
        if kind is Kind.SYMBOL and node.value in scope:
            return scope[node.value]
        if kind is Kind.INFINITY or trees.rational(node) == 0 or kind is Kind.RELATION:
            return sp.Dummy()
        parts = [self.of(child, scope, shown) for child in children]
        if kind in (Kind.SYMBOL, Kind.DEFINED) and node.value in self.definitions:
            definition = self.notation.definitions[node.value]
            names = (definition.index, *definition.parameters)[-len(parts) :] if parts else ()
            inner = {**scope, **dict(zip(names, parts, strict=True))}
            return self.of(self.definitions[node.value], inner, False) / definition.root
        if kind is Kind.SYMBOL:
            return sp.Symbol(node.value) if node.value in self.notation.symbols else sp.S.Zero
        if kind in (Kind.SUM, Kind.CASES) or (kind is Kind.CALL and node.value in KEEPING):
            for child, part in zip(children[1:], parts[1:], strict=True):
                self.demands.append(Demand(parts[0], part, *(children[0], child) * shown))
            return parts[0]
        if kind in (Kind.QUOTIENT, Kind.DERIVATIVE):
            return parts[0] - sum(parts[1:])
        if kind in (Kind.POWER, Kind.ROOT):
            return self._of_power(node, parts, shown)
        if kind is Kind.CALL:
            if node.value == "delta":
                return -parts[0]
            for child, part in zip(children, parts, strict=True):
                if node.value not in INDIFFERENT:
                    self.demands.append(Demand(part, sp.S.Zero, child if shown else None))
            return sp.S.Zero
        return parts[0] if kind is Kind.ROW else sp.Add(*parts)

    def _of_power(self, node: Node, parts: list[sp.Expr], shown: bool) -> sp.Expr:
        exponent = trees.rational(node.children[1]) if len(parts) == 2 else 2
        if exponent:
            return parts[0] * sp.Rational(exponent) ** (-1 if node.kind is Kind.ROOT else 1)
        self.demands.append(Demand(parts[1], sp.S.Zero, node.children[1] if shown else None))
        return sp.S.Zero if parts[0] == 0 else sp.Dummy()

    def _of_binder(self, node: Node, scope: Scope, shown: bool) -> sp.Expr:
        variable, *rest = node.children
        count = 2 if node.kind is Kind.INTEGRAL else 1
        own = sp.Dummy() if rest[count:] else self.of(variable, scope)
        own = sp.S.Zero if node.kind is Kind.SERIES else own
        self.demands += [Demand(own, self.of(end, scope, shown)) for end in rest[count:]]
        body = sum(self.of(part, {**scope, variable.value: own}, shown) for part in rest[:count])
        return sp.Dummy() if node.value == "prod" else body + own * (count - 1)


def _known(dimension: Dimension) -> sp.Expr:
    return sp.Add(*(power * base for power, base in zip(dimension, BASES, strict=True)))


def _demands(equation: Equation) -> list[Demand]:
    statement, (left, right) = equation.statement, equation.tree.children
    walk = Walk(equation.residual.notation, statement.definitions or {})
    given, last = [], []
    if target := statement.target:
        for name, value in target.keys.items():
            key = target.problem.key(name)
            if isinstance(key, Number) and getattr(value, "is_Symbol", False):
                given.append(Demand(sp.Symbol(value.name), _known(key.dimension)))
    dimension = walk.of(right, {})
    if left.kind is not Kind.UNKNOWN:
        last.append(Demand(walk.of(left, {}), dimension, left, right))
    elif target and statement.sides[0] == FIELD and len(given) == len(_numbers(target.keys)):
        wanted = _known(next(f for f in target.problem.fields if f.name == target.field).dimension)
        last.append(Demand(wanted, dimension, left, right))

    def complexity(demand: Demand) -> tuple[bool, bool, int]:
        parts = (part for part in (demand.part, demand.other) if part)
        pure = 0 in (demand.dimension, demand.other_dimension)
        return demand.part is not None, not pure, sum(len(list(part.walk())) for part in parts)

    return [*given, *sorted(walk.demands, key=complexity), *last]


def _numbers(keys: Mapping[str, object]) -> list[object]:
    """A key that is fixed at 0 or infinity has every dimension; at 1 it hides its own."""
    return [x for x in keys.values() if not isinstance(x, str) and x not in (0, sp.oo)]


def dimension_notes(equation: Equation) -> list[str]:
    solved: dict[sp.Expr, sp.Expr] = {}
    names = [sp.Symbol(name) for name in equation.residual.notation.symbols]
    notes = []
    for demand in _demands(equation):
        gap = sp.expand((demand.dimension - demand.other_dimension).xreplace(solved))
        if gap == 0:
            continue
        unknowns = sorted(gap.free_symbols - set(BASES), key=lambda x: (not x.is_Dummy, x.name))
        # What is known to scale together, such as r and z in r^2 + z^2, is not a pure number.
        kin = [x for x in names if x.xreplace(solved) == unknowns[0]] if unknowns else []
        if not unknowns or (len(gap.free_symbols) == 1 and len(kin) > 1):
            # Once a sum's terms differ, the dimension of its side means nothing.
            if demand.part is not None and not (notes and demand.part is equation.tree.children[0]):
                notes.append(_note(equation, demand, gap, kin))
            continue
        value = sp.expand(unknowns[0] - gap / gap.coeff(unknowns[0]))
        solved = {x: sp.expand(old.xreplace({unknowns[0]: value})) for x, old in solved.items()}
        solved[unknowns[0]] = value
    return list(dict.fromkeys(notes))[:3]


def _note(equation: Equation, demand: Demand, gap: sp.Expr, kin: list[sp.Symbol]) -> str:
    def show(node: Node) -> str:
        if node.kind is Kind.UNKNOWN:
            return str(equation.statement.target)
        if any(node is side for side in equation.tree.children):
            return "the right side" if node is equation.tree.children[1] else "the left side"
        return equation.printer.snippet(node.children[0] if node.kind in trees.SIGNS else node)

    assert demand.part is not None
    gap = gap if demand.other is None else -gap
    powers = [
        (x.name if not kin else "length", gap.coeff(x)) for x in sorted(gap.free_symbols, key=str)
    ]
    excess = " ".join(
        name if n == 1 else f"{name}^{n if n.is_Integer else f'({n})'}" for name, n in powers
    )
    listed = [latex_name(x.name) for x in kin]
    premise = f"if {', '.join(listed[:-1])} and {listed[-1]} are lengths, " if kin else ""
    part = show(demand.part)
    if demand.other is None:
        return f"{premise}{part} should be a pure number, but has the dimension {excess}"
    return f"{premise}the dimension of {show(demand.other)} is {excess} times that of {part}"
