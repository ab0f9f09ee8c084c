"""From the tree to SymPy. No text is evaluated: each node calls a constructor."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy as sp

from elastoproof.verify.latex.errors import ReadError, reading
from elastoproof.verify.latex.functions import BUILT_IN
from elastoproof.verify.latex.notation import Definition, Notation
from elastoproof.verify.latex.ranges import POSITIVE
from elastoproof.verify.latex.reader import read_body
from elastoproof.verify.latex.tree import Kind, Node

Scope = Mapping[str, Any]

MAX_NODES = 50_000  # once the definitions are written out
MAX_BITS = 10_000  # of a power of numbers
MAX_EXPONENT = 100_000
MAX_COUNT = 500  # of the arguments of functions that SymPy writes out

_CONSTANTS = {"pi": sp.pi, "e": sp.E, "i": sp.I}
_RELATIONS = {"=": sp.Eq, "!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}
_SYMPY_REFUSALS = (ArithmeticError, TypeError, ValueError, NotImplementedError, AttributeError)


class Meaning:
    """Translates the nodes of one formula, and records what they use.

    A definition is written out where it is used, so it sees the variables that are bound there.
    """

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.symbols: dict[str, sp.Symbol] = {}
        self.definitions: dict[str, Node] = {}
        self.deltas: list[sp.Expr] = []  # the arguments of those outside any integral
        self._unclosed: dict[str, ReadError] = {}
        self._expanding: list[str] = []
        self._nodes = self._depth = self._integrals = 0

    def of(self, node: Node, text: str, given: Scope | None = None) -> Any:
        """The meaning of a node of `text`. `given` names values that the notation lacks."""
        with reading(text):
            found = self._of(node, given or {})
        for name, error in self._unclosed.items():
            if name in self.symbols:
                raise ReadError(error.reason, error.span, error.text or text)
        return found

    def _of(self, node: Node, scope: Scope) -> Any:
        self._nodes += 1
        if self._nodes > MAX_NODES:
            raise ReadError(f"the formula has more than {MAX_NODES} parts", node.span)
        try:
            return getattr(self, f"_{node.kind.name.lower()}")(node, scope)
        except ReadError:
            raise
        except _SYMPY_REFUSALS as error:
            detail = " ".join(str(error).split())[:80]
            raise ReadError(f"this has no value ({detail})", node.span) from None

    def _all(self, nodes: tuple[Node, ...], scope: Scope) -> list[Any]:
        return [self._of(node, scope) for node in nodes]

    def _number(self, node: Node, scope: Scope) -> Any:
        return sp.Rational(Fraction(node.value))

    def _infinity(self, node: Node, scope: Scope) -> Any:
        return sp.oo

    def _symbol(self, node: Node, scope: Scope) -> Any:
        name, notation = node.value, self.notation
        if name in scope:
            return scope[name]
        if name in notation.definitions and not notation.definitions[name].parameters:
            return self._expand(notation.definitions[name], node, scope)
        if name in _CONSTANTS and name not in notation.symbols:
            return _CONSTANTS[name]
        if name not in notation.symbols and (not notation.open or name in notation.definitions):
            raise ReadError(f"{name} is not declared as a symbol", node.span)
        return self.symbols.setdefault(name, notation.symbols.get(name, POSITIVE).symbol(name))

    def _expand(self, definition: Definition, use: Node, scope: Scope) -> Any:
        name = definition.name
        if name in self._expanding:
            raise ReadError(f"{name} is defined through itself", use.span)
        if name not in self.definitions:
            self.definitions[name] = read_body(definition, self.notation)
        self._expanding.append(name)
        with reading(definition.text):
            body = self._of(self.definitions[name], scope)
        self._expanding.pop()
        return body ** sp.Rational(1, definition.root)

    def _defined(self, node: Node, scope: Scope) -> Any:
        definition = self.notation.definitions[node.value]
        names = (definition.index, *definition.parameters)[-len(node.children) :]
        given = dict(zip(names, self._all(node.children, scope), strict=True))
        return self._expand(definition, node, {**scope, **given})

    def _sum(self, node: Node, scope: Scope) -> Any:
        return sp.Add(*self._all(node.children, scope))

    def _product(self, node: Node, scope: Scope) -> Any:
        return sp.Mul(*self._all(node.children, scope))

    _plus = _bracket = _sum

    def _minus(self, node: Node, scope: Scope) -> Any:
        return -self._of(node.children[0], scope)

    def _quotient(self, node: Node, scope: Scope) -> Any:
        top, bottom = self._all(node.children, scope)
        if bottom == 0:
            raise ReadError("this divides by zero", node.span)
        return top / bottom

    def _power(self, node: Node, scope: Scope) -> Any:
        return _raised(node, *self._all(node.children, scope))

    def _root(self, node: Node, scope: Scope) -> Any:
        radicand, degree = (*self._all(node.children, scope), sp.Integer(2))[:2]
        if degree.is_odd and not radicand.is_nonnegative:
            real = -_raised(node, -radicand, 1 / degree)
            if radicand.is_real:
                return sp.Piecewise((real, radicand < 0), (radicand ** (1 / degree), True))
        return _raised(node, radicand, 1 / degree)

    def _call(self, node: Node, scope: Scope) -> Any:
        return self._apply(node, self._all(node.children, scope))

    def _apply(self, node: Node, arguments: list[Any]) -> Any:
        function = BUILT_IN[node.value]
        if function.expands and any(x.is_Rational and abs(x) > MAX_COUNT for x in arguments):
            raise ReadError(f"an argument is beyond the limit of {MAX_COUNT}", node.span)
        if node.value == "exp":
            return _raised(node, sp.E, arguments[0])
        if function.elliptic and self.notation.elliptic == "modulus":
            arguments[-1] **= 2
        if node.value == "delta" and not self._integrals:
            self.deltas.append(arguments[0])
        return function.build(*arguments)

    def _unknown(self, node: Node, scope: Scope) -> Any:
        return sp.Function(node.value)(*self._all(node.children, scope))

    def _prime(self, node: Node, scope: Scope) -> Any:
        (call,), order = node.children, len(node.value)
        if call.value == "delta":
            return sp.DiracDelta(self._call(call, scope).args[0], order) * self._parity(
                call, scope, order
            )
        last = Node(Kind.SYMBOL, call.span, value="'")
        at, x = self._of(call.children[-1], scope), self._dummy("x")
        varied = Node(call.kind, call.span, (*call.children[:-1], last), call.value)
        return sp.diff(self._bound(varied, {**scope, "'": x}), x, order).subs(x, at)

    def _parity(self, call: Node, scope: Scope, order: int) -> int:
        """SymPy may turn the argument of an even delta round; an odd derivative must not."""
        given = self._of(call.children[0], scope)
        return 1 if sp.DiracDelta(given).args[0] == given else (-1) ** order

    def _dummy(self, name: str, **facts: Any) -> sp.Dummy:
        """Equal for equal formulas, so that their integrals are computed once."""
        known = {fact: True for fact, holds in facts.items() if holds}
        return sp.Dummy(name, dummy_index=self._depth + 1, **known)

    def _bound(self, node: Node, scope: Scope) -> Any:
        self._depth += 1
        found = self._of(node, scope)
        self._depth -= 1
        return found

    def _open_ended(self, variable: Node) -> None:
        """The operator's reach is not marked, so its variable may not also be free."""
        if not self._expanding:
            reason = f"{variable.value} is both this operator's variable and a free symbol"
            self._unclosed[variable.value] = ReadError(reason, variable.span)

    def _integral(self, node: Node, scope: Scope) -> Any:
        variable, first, rest, *ends = node.children
        if not ends:
            x = self._of(variable, scope)
            return sp.Integral(self._of(first, scope) * self._of(rest, scope), x)
        limits = self._all(tuple(ends), scope)
        x = self._dummy(
            variable.value,
            real=all(end.is_extended_real for end in limits),
            positive=all(end.is_extended_nonnegative for end in limits),
        )
        self._integrals += 1
        before, after = (self._bound(part, {**scope, variable.value: x}) for part in (first, rest))
        self._integrals -= 1
        outside, inside = after.as_independent(x, as_Add=False)
        if inside != 1:
            self._open_ended(variable)
        return outside * sp.Integral(before * inside, (x, *limits))

    def _series(self, node: Node, scope: Scope) -> Any:
        variable, term, *ends = node.children
        low, high = self._all(tuple(ends), scope)
        if any(end.is_number and end.is_finite and not end.is_integer for end in (low, high)):
            raise ReadError("the limits of a sum must be whole numbers", node.span)
        facts = {"positive": low.is_positive, "nonnegative": low.is_nonnegative}
        n = self._dummy(variable.value, integer=True, **facts)
        self._open_ended(variable)
        body = self._bound(term, {**scope, variable.value: n})
        return (sp.Sum if node.value == "sum" else sp.Product)(body, (n, low, high))

    def _limit(self, node: Node, scope: Scope) -> Any:
        variable, term, _ = node.children
        target, allowed = self._of(node.children[2], scope), POSITIVE
        allowed = self.notation.symbols.get(variable.value, allowed)
        at_end = "+" if target == allowed.low else "-" if target == allowed.high else "+-"
        side = node.value or at_end
        positive = target.is_extended_positive or (target == 0 and side == "+")
        x = self._dummy(variable.value, real=True, positive=positive)
        self._open_ended(variable)
        return sp.Limit(self._bound(term, {**scope, variable.value: x}), x, target, side)

    def _derivative(self, node: Node, scope: Scope) -> Any:
        operand, *variables = node.children
        values = {variable.value: self._of(variable, scope) for variable in variables}
        free = {
            name: x if x.is_Symbol and x.name == name else self._dummy(name, real=x.is_real)
            for name, x in values.items()
        }
        body = self._bound(operand, {**scope, **free})
        for name, x in free.items():
            if x not in body.free_symbols:
                reason = f"nothing here depends on {name}: define what is differentiated"
                raise ReadError(reason, node.span)
        result = sp.Derivative(body, *(free[variable.value] for variable in variables))
        moved = [name for name in free if free[name] != values[name]]
        return (
            sp.Subs(result, [free[n] for n in moved], [values[n] for n in moved])
            if moved
            else result
        )

    def _at(self, node: Node, scope: Scope) -> Any:
        variable, operand, *ends = node.children
        x = self._dummy(variable.value, real=True)
        body = self._bound(operand, {**scope, variable.value: x})
        values = self._all(tuple(ends), scope)
        upper, *lower = ((sp.Limit if end.is_infinite else sp.Subs)(body, x, end) for end in values)
        return upper - sum(lower)

    def _cases(self, node: Node, scope: Scope) -> Any:
        rows = (self._all(row.children, scope) for row in node.children)
        return sp.Piecewise(*((value, sp.And(*conditions)) for value, *conditions in rows))

    def _relation(self, node: Node, scope: Scope) -> Any:
        return _RELATIONS[node.value](*self._all(node.children, scope))


def _raised(node: Node, base: Any, exponent: Any) -> Any:
    """SymPy works out powers of numbers at once, so their size is checked first."""
    size = max((abs(number) for number in exponent.atoms(sp.Rational)), default=1)
    numbers = base.atoms(sp.Rational)
    bits = max((max(abs(x.p), x.q).bit_length() for x in numbers), default=1)
    if size > MAX_EXPONENT and (exponent.is_number or exponent.has(sp.log) or base.is_Rational):
        raise ReadError(f"an exponent is beyond the limit of {MAX_EXPONENT}", node.span)
    if exponent.is_Rational and not base.is_Add and (bits - 1) * max(size, 1) > MAX_BITS:
        raise ReadError(f"a power of numbers is beyond the limit of 2^{MAX_BITS}", node.span)
    return base**exponent
