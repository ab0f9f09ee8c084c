"""An edited tree as LaTeX: the user's own text, patched only where the tree differs."""

import re
from collections.abc import Iterator
from dataclasses import replace

from elastoproof.verify.latex.functions import INVERSES
from elastoproof.verify.latex.spelling import GREEK
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.repair.trees import NOWHERE, SIGNS, number, rational

Patch = tuple[int, int, str]

FUNCTION_NAMES = {
    **{name: f"\\{name}" for name in INVERSES},
    **{f"a{name}": f"\\arc{name}" for name in ("sin", "cos", "tan")},
    **{f"bessel{letter}": letter.upper() for letter in "jyik"},
    **{name: f"\\operatorname{{{name}}}" for name in ("erf", "erfc", "ber", "bei", "ker", "kei")},
    **{"elliptic_k": "K", "elliptic_e": "E"},
}
ATOMS = (Kind.NUMBER, Kind.SYMBOL, Kind.BRACKET, Kind.INFINITY)
ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
SNIPPET = 72  # characters

_FUNCTION = re.compile(r"\\(operatorname|mathrm|text)\s*\{[^{}]*\}|\\[A-Za-z]+|.")
_OPENS = re.compile(r"(^|[({\[,;=&$]|\\\\)\s*$")
_CLOSES = re.compile(r"\s*($|[)}\],;=&$.]|\\(right|[Bb]igg?r?|quad|qquad|\\|\}|\]|end)(?![a-z]))")
_TIMES = r"(\\cdot|\\times|\*|\\,)?"


def latex_name(name: str) -> str:
    base, _, subscript = name.rstrip("'").partition("_")
    base, subscript = (f"\\{part}" if part in GREEK else part for part in (base, subscript))
    script = f"_{subscript}" if len(subscript) == 1 else f"_{{{subscript}}}" * bool(subscript)
    return base + script + "'" * name.count("'")


def _glued(left: str, right: str) -> str:
    command = re.search(r"\\[A-Za-z]+$", left) and right[:1].isalpha()
    return left + " " * bool(command or (left[-1:].isdigit() and right[:1].isdigit())) + right


def _is(node: Node, value: str) -> bool:
    return (node.kind, node.value, node.span) == (Kind.NUMBER, value, NOWHERE)


def _tidied(node: Node) -> Node:
    """Without the denominators, and the products, that have become 1."""
    children = tuple(map(_tidied, node.children))
    if node.kind is Kind.PRODUCT and all(_is(c, "1") for c in children):
        return number(1)
    if node.kind is Kind.QUOTIENT and _is(children[1], "1"):
        return number(1) if rational(children[0]) == 1 else children[0]
    same = all(new is old for new, old in zip(children, node.children, strict=True))
    return node if same else replace(node, children=children)


class Printer:
    r"""With `explicit`, each new factor is joined by \cdot, which no reader takes for a call."""

    def __init__(self, text: str, original: Node, explicit: bool = False) -> None:
        self.text, self.original, self.explicit = text, original, explicit
        self._written = {self._key(node): node for node in original.walk()}
        self._names = {n.value: n for n in original.walk() if n.kind is Kind.SYMBOL}

    @staticmethod
    def _key(node: Node) -> tuple[object, ...]:
        return node.span, Kind.PLUS if node.kind in SIGNS else node.kind

    def formula(self, edited: Node) -> str:
        return self._patched(0, len(self.text), list(self._patches(self.original, _tidied(edited))))

    def snippet(self, node: Node) -> str:
        """For a sentence: on one line, and cut short."""
        text = " ".join(self.spell(node).split())
        return text if len(text) <= SNIPPET else f"{text[: SNIPPET - 20]} ... {text[-15:]}"

    def pointing(self, node: Node) -> str:
        """A snippet, which says which one is meant where the formula has several."""
        own = self.text[slice(*node.span)]
        parts = (n for n in self._written.values() if n.kind is node.kind)
        starts = sorted(n.span[0] for n in parts if self.text[slice(*n.span)] == own)
        if len(starts) < 2 or not own:
            return self.snippet(node)
        index = starts.index(node.span[0])
        ordinal = ORDINALS[index] if index < len(ORDINALS) else f"{index + 1}th"
        return f"the {ordinal} {self.snippet(node)}"

    def spell(self, node: Node) -> str:
        if node.span == NOWHERE:
            return self._spell_new(node)
        if node.span[0] == node.span[1] and node.kind is Kind.NUMBER:
            return node.value
        return self._patched(*node.span, list(self._patches(self._written[self._key(node)], node)))

    def _patched(self, start: int, end: int, patches: list[Patch]) -> str:
        result = ""
        for low, high, text in sorted(patches, key=lambda patch: patch[0]):
            result = _glued(_glued(result, self.text[start : max(low, start)]), text)
            start = max(start, high)
        return _glued(result, self.text[start:end])

    def _spell_new(self, node: Node) -> str:
        parts = [self.spell(child) for child in node.children]
        first = node.children[0] if parts else node
        match node.kind:
            case Kind.SYMBOL:
                known = self._names.get(node.value)
                text = self.text[slice(*known.span)] if known else ""
                return text if text and "^" not in text else latex_name(node.value)
            case Kind.MINUS:
                return f"-({parts[0]})" if first.kind in (Kind.SUM, *SIGNS) else f"-{parts[0]}"
            case Kind.PLUS:
                return f"+{parts[0]}"
            case Kind.SUM:
                return "".join(parts)
            case Kind.QUOTIENT:
                return f"\\frac{{{parts[0]}}}{{{parts[1]}}}"
            case Kind.ROOT:
                return f"\\sqrt{{{parts[0]}}}"
            case Kind.POWER:
                whole = first.kind in ATOMS or (first.kind is Kind.DEFINED)
                whole |= first.kind is Kind.CALL and bool(re.match(r"[A-Z].*\)$", parts[0]))
                base = parts[0] if whole else f"({parts[0]})"
                return f"{base}^{self._script(node.children[1])}"
            case Kind.PRODUCT:
                left, right = (
                    f"({text})" if child.kind in (Kind.SUM, *SIGNS) else text
                    for child, text in zip(node.children, parts, strict=True)
                )
                numeral = right[:1].isdigit() or rational(node.children[1]) is not None
                return f"{left} \\cdot {right}" if numeral or self.explicit else _glued(left, right)
        return node.value

    def _script(self, node: Node, braced: bool = False) -> str:
        value = rational(node) if node.span == NOWHERE else None
        text = self.spell(node) if value is None else str(value)
        return text if braced or len(text) == 1 else f"{{{text}}}"

    def _patches(self, old: Node, now: Node) -> Iterator[Patch]:
        """`now` stands for `old`, and is of its kind."""
        start = old.span[0]
        if old.kind is not now.kind:
            leads = now.kind is Kind.PLUS and self._leads(start)
            yield start, start + 1, "" if leads else "+" if now.kind is Kind.PLUS else "-"
        if old.value != now.value and old.kind is Kind.DEFINED:
            name = re.compile(r"[^(]*?(?=\^|\\left|\(|\[|$)").match(self.text, start, old.span[1])
            yield start, name.end() if name else start, latex_name(now.value)
        elif old.value != now.value:
            name = _FUNCTION.match(self.text, start)
            yield start, name.end() if name else start, FUNCTION_NAMES[now.value]
        for index, (before, after) in enumerate(zip(old.children, now.children, strict=True)):
            if before is not after:
                yield from self._in_slot(old, now, index)

    def _leads(self, start: int) -> bool:
        terms = (node.children[1:] for node in self.original.walk() if node.kind is Kind.SUM)
        return all(term.span[0] != start for later in terms for term in later)

    def _in_slot(self, parent: Node, edited: Node, index: int) -> Iterator[Patch]:
        old, now = parent.children[index], edited.children[index]
        start, end = old.span
        if removal := self._removal(parent, edited, index):
            yield removal
            return
        opening, closing = self._guards(parent, index, now)
        yield start, start, opening
        if self._key(now) == self._key(old):
            yield from self._patches(old, now)
        elif re.search(r"[_^]\s*(\{\s*)?$", self.text[:start]):
            yield start, end, self._script(now, braced=True)
        else:
            signed = parent.kind is Kind.SUM and index and now.kind is not Kind.MINUS
            pad = " " * (start == end)
            yield start, end, "+ " * bool(signed) + pad + self.spell(now) + pad
        yield end, end, closing

    def _removal(self, parent: Node, edited: Node, index: int) -> Patch | None:
        """A factor or an exponent of 1, and a term of 0, are not written."""
        now, (start, end) = edited.children[index], parent.children[index].span
        before, after = self.text[:start], self.text[end:]
        if parent.kind is Kind.POWER and index == 1 and _is(now, "1"):
            mark = re.search(r"\^\s*(\{\s*)?$", before)
            brace = re.match(r"\s*\}", after) if mark and mark[1] else None
            return (mark.start(), end + (brace.end() if brace else 0), "") if mark else None
        neutral = {Kind.PRODUCT: "1", Kind.SUM: "0"}.get(parent.kind, "")
        kept = [i for i, child in enumerate(edited.children) if not _is(child, neutral)] or [0]
        if index in kept:
            return None
        if index < kept[0]:
            joint = re.match(rf"\s*{_TIMES if neutral == '1' else '[+]?'}\s*", after)
            return start, end + (joint.end() if joint else 0), ""
        joint = re.search(rf"\s*{_TIMES}\s*$", before)
        numeral = re.match(r"\s*\d", after) and neutral == "1"
        return joint.start() if joint else start, end, " \\cdot " if numeral else ""

    def _guards(self, parent: Node, index: int, now: Node) -> tuple[str, str]:
        """The braces or brackets that keep new content together."""
        old = parent.children[index]
        before, after = self.text[: old.span[0]], self.text[old.span[1] :]
        enclosed = bool(_OPENS.search(before) and _CLOSES.match(after))
        fraction = parent.kind is Kind.QUOTIENT and parent.span[0] < parent.children[0].span[0]
        scripted = before.rstrip().endswith(("^", "_"))
        if scripted or ((fraction or parent.kind is Kind.ROOT) and not enclosed):
            return ("", "") if len(self.spell(now)) == 1 else ("{", "}")
        if enclosed or (now.kind in ATOMS and parent.kind is not Kind.CALL):
            return "", ""
        loose = now.kind in (Kind.SUM, *SIGNS) and self._key(now) != self._key(old)
        match parent.kind:
            case Kind.CALL:
                needed = now.kind not in ATOMS and not before.rstrip().endswith("|")
            case Kind.POWER:
                needed = index == 0 and self._key(now) != self._key(old)
            case Kind.QUOTIENT if index == 1:
                needed = now.kind in (Kind.PRODUCT, Kind.SUM, *SIGNS)
            case Kind.SUM | Kind.RELATION | Kind.ROW | Kind.BRACKET:
                needed = False
            case _:
                needed = loose
        return ("(", ")") if needed else ("", "")
