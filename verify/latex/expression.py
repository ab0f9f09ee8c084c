"""Sums, products and powers. Where print allows two readings, this refuses to choose."""

from collections.abc import Iterable

from elastoproof.verify.latex import calculus, calls, conditions
from elastoproof.verify.latex.cursor import Cursor
from elastoproof.verify.latex.errors import ReadError, Span
from elastoproof.verify.latex.items import MAX_NESTING, Gap, Item, span_of
from elastoproof.verify.latex.names import Name
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.tree import Kind, Node, one

MAX_TOWER = 4  # powers within exponents


class Parser(Cursor):
    """`bound` holds the variables of the integrals, sums and limits around these items."""

    def __init__(self, items: Iterable[Item], span: Span, notation: Notation) -> None:
        super().__init__(items, span)
        self.notation = notation
        self.bound: frozenset[str] = frozenset()
        self.indices: frozenset[str] = frozenset()  # the bound variables that count
        self.depth = self.tower = self.open_bars = 0

    def within(self, items: Iterable[Item], span: Span) -> "Parser":
        inner = Parser(items, span, self.notation)
        inner.bound, inner.indices = self.bound, self.indices
        inner.depth, inner.tower = self.depth, self.tower
        return inner

    def whole(self) -> Node:
        node = self.expression()
        self.finish()
        return node

    def inside(self, item: Item) -> Node:
        return self.within(item.items, item.span).whole()

    def expression(self) -> Node:
        terms = [self._signed() if self.peek().is_mark("+", "-") else self.term()]
        while self.peek().is_mark("+", "-"):
            terms.append(self._signed())
        return terms[0] if len(terms) == 1 else Node(Kind.SUM, span_of(terms), tuple(terms))

    def _signed(self) -> Node:
        sign = self.take()
        term = self._signed() if self.peek().is_mark("-") and sign.text == "+" else self.term()
        return Node(Kind.PLUS if sign.text == "+" else Kind.MINUS, span_of([sign, term]), (term,))

    def term(self, may_be_empty: bool = False) -> Node:
        """Factors up to the next sign."""
        factors = [] if may_be_empty else [self.factor()]
        slashes = 0
        while True:
            if slash := self.accept("/"):
                slashes += 1
                top = _product(factors) if factors else one(slash.span[0])
                bottom = self.factor()
                if self.at_factor():
                    reason = "the denominator's end is not marked: use \\frac or brackets"
                    raise ReadError(reason, span_of([slash, self.peek()]))
                if slashes > MAX_NESTING:
                    raise ReadError(f"more than {MAX_NESTING} divisions in a row", slash.span)
                factors = [Node(Kind.QUOTIENT, span_of([top, bottom]), (top, bottom))]
            elif self.accept("*"):
                factors.append(self._signed() if self.peek().is_mark("-") else self.factor())
            elif factors and self._at_evaluation_bar():
                self.take()
                factors = [calculus.evaluated(self, _product(factors))]
            elif self.at_factor():
                factors.append(self.factor())
                _refuse_numbers_side_by_side(factors)
            else:
                return _product(factors) if factors else one(self.position)

    def _at_evaluation_bar(self) -> bool:
        return self.peek().is_mark("|") and self.peek(1).is_mark("_") and not self.open_bars

    def at_factor(self) -> bool:
        item = self.peek()
        if item.is_mark("|"):
            return not self.open_bars and not self._at_evaluation_bar()
        return item.kind not in ("mark", "end")

    def factor(self) -> Node:
        self.depth += 1
        if self.depth > 2 * MAX_NESTING:
            raise ReadError(f"operators nest beyond the limit of {MAX_NESTING}", self.peek().span)
        node = self._primary()
        if node.kind is Kind.BRACKET and self.peek().is_mark("_"):
            node = calculus.evaluated(self, node)
        node = self._factorial(node)
        if mark := self.accept("^"):
            if node.kind is Kind.POWER and self.items[self.index - 2].span[0] > node.span[0]:
                raise ReadError("a power of a power needs braces or brackets", mark.span)
            node = self.raised(node, self.argument(of_script=True))
        self.depth -= 1
        return node

    def _factorial(self, node: Node) -> Node:
        if not self.accept("!"):
            return node
        name = "factorial2" if self.accept("!") else "factorial"
        return Node(Kind.CALL, (node.span[0], self.position), (node,), name)

    def raised(self, base: Node, script: Item | None) -> Node:
        if script is None:
            return base
        inner = self.within(script.items, script.span)
        inner.tower += 1
        if inner.tower > MAX_TOWER:
            raise ReadError(f"a tower of powers is higher than the limit of {MAX_TOWER}", base.span)
        return Node(Kind.POWER, (base.span[0], self.position), (base, inner.whole()))

    def _primary(self) -> Node:
        item = self.peek()
        if found := calculus.operator(self):
            return found
        if item.kind == "number":
            return self._number()
        if item.kind == "group" and not item.items and self.peek(1).is_mark("_"):
            return calls.hypergeometric(self)
        if item.kind == "group":
            if found := self._braced_name():
                return found
            return Node(Kind.BRACKET, item.span, (self.inside(self.take()),))
        if item.kind == "fence":
            return self._fenced(self.take())
        if item.kind == "cases":
            return conditions.cases(self, self.take())
        if self.accept("|"):
            self.open_bars += 1
            content = self.expression()
            if not self.accept("|"):
                raise ReadError("this bar is never closed", item.span)
            self.open_bars -= 1
            return Node(Kind.CALL, (item.span[0], self.position), (content,), "abs")
        if self.accept(r"\frac", r"\binom"):
            parts = self.inside(self.argument()), self.inside(self.argument())
            span = item.span[0], self.position
            if item.text == r"\binom":
                return Node(Kind.CALL, span, parts, "binomial")
            return Node(Kind.QUOTIENT, span, parts)
        if self.accept(r"\sqrt"):
            return self._root(item)
        if self.accept(r"\infty"):
            return Node(Kind.INFINITY, item.span)
        return calls.named(self)

    def _braced_name(self) -> Node | None:
        """Braces do not print, so {J}_0(x) is J_0(x), and {a + b}^2 is not what it seems."""
        group, after = self.peek(), self.peek(1)
        if group.items and group.items[0].kind in ("letter", "word"):
            scripted = len(group.items) == 3 and group.items[1].is_mark("_")
            if len(group.items) == 1 or scripted:
                self.items[self.index : self.index + 1] = group.items
                return self._primary()
        has_sign = any(item.is_mark("+", "-") for item in group.items)
        before = self.items[self.index - 1] if self.index else None
        alone = after.kind == "end" or after.is_mark("+", "-")
        if has_sign and not (alone and (before is None or before.is_mark("+"))):
            raise ReadError("braces do not print: put this sum in brackets", group.span)
        return None

    def _number(self) -> Node:
        item, letter, after = self.take(), self.peek(), self.peek(1)
        digits = self.peek(2) if after.is_mark("+", "-") else after
        touching = not (letter.gap or after.gap or digits.gap)
        if letter.text in ("e", "E") and digits.kind == "number" and touching:
            raise ReadError("write a power of ten as \\times 10^{...}", span_of([item, digits]))
        return Node(Kind.NUMBER, item.span, value=item.text)

    def _fenced(self, item: Item) -> Node:
        content = self.inside(item)
        if item.text == ".":
            return calculus.evaluated(self, Node(Kind.BRACKET, item.span, (content,)))
        if item.is_bracket:
            return Node(Kind.BRACKET, item.span, (content,))
        return Node(Kind.CALL, item.span, (content,), "abs" if item.text == "|" else item.text)

    def _root(self, sign: Item) -> Node:
        has_degree = self.peek().kind == "fence" and self.peek().text == "["
        degree = (self.inside(self.take()),) if has_degree else ()
        bracketed = self.peek().is_bracket
        radicand = self.inside(self.take() if bracketed else self.argument(of_script=True))
        return Node(Kind.ROOT, (sign.span[0], self.position), (radicand, *degree))

    def has_value(self, name: str) -> bool:
        return name in self.bound or self.notation.has_value(name)

    def symbol(self, name: Name) -> Node:
        return Node(Kind.SYMBOL, name.span, value=name.full)

    def spaced(self) -> bool:
        """Whether a spacing command stands before the next item."""
        return self.peek().gap >= Gap.THIN


def _product(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node(Kind.PRODUCT, span_of(factors), tuple(factors))


def _refuse_numbers_side_by_side(factors: list[Node]) -> None:
    if len(factors) < 2 or factors[-2].kind is not Kind.NUMBER:
        return
    last = factors[-1].children[0] if factors[-1].kind is Kind.POWER else factors[-1]
    if last.kind is Kind.NUMBER:
        raise ReadError("two numbers stand side by side: join them or add \\cdot", last.span)
    if last.kind is Kind.QUOTIENT and all(part.kind is Kind.NUMBER for part in last.children):
        raise ReadError("this is a mixed number or a product: add + or \\cdot", last.span)
