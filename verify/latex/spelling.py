"""The many ways to type one thing, reduced to one. Positions are kept."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from lark import Token

from elastoproof.verify.latex.errors import ReadError

_GREEK_LETTERS = dict(
    zip(
        "αβγδεϵζηθϑικλμνξπρϱστυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda "
            "mu nu xi pi rho varrho sigma tau upsilon varphi phi chi psi omega "
            "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
        ),
        strict=True,
    )
)
GREEK = frozenset({*_GREEK_LETTERS.values(), "varkappa", "varsigma", "varpi", "ell", "hbar"})

_SAME = {
    ("MARK", "-"): "\N{MINUS SIGN} \N{EN DASH} \N{HYPHEN}",
    ("MARK", "*"): "\\cdot \\times \N{MIDDLE DOT} \N{DOT OPERATOR} \N{MULTIPLICATION SIGN}",
    ("MARK", "/"): "\\div \N{DIVISION SIGN} \N{DIVISION SLASH} \N{FRACTION SLASH}",
    ("MARK", "="): r"\equiv := \coloneqq ≡",
    ("MARK", "<"): r"\lt",
    ("MARK", ">"): r"\gt",
    ("MARK", "<="): r"\le \leq \leqq \leqslant ≤ ≦",
    ("MARK", ">="): r"\ge \geq \geqq \geqslant ≥ ≧",
    ("MARK", "!="): r"\ne \neq ≠",
    ("MARK", "|"): r"\vert \mid",
    ("MARK", "'"): "\\prime \N{PRIME} \N{RIGHT SINGLE QUOTATION MARK}",
    ("MARK", ","): "\N{IDEOGRAPHIC COMMA}",
    ("MARK", "."): "\N{IDEOGRAPHIC FULL STOP}",
    ("MARK", "$"): r"\[ \] \( \)",
    ("OPEN", "\\{"): r"\lbrace",
    ("CLOSE", "\\}"): r"\rbrace",
    ("OPEN", "["): r"\lbrack",
    ("CLOSE", "]"): r"\rbrack",
    ("OPEN", "|"): r"\lvert",
    ("CLOSE", "|"): r"\rvert",
    ("OPEN", "floor"): r"\lfloor",
    ("CLOSE", "floor"): r"\rfloor",
    ("OPEN", "ceiling"): r"\lceil",
    ("CLOSE", "ceiling"): r"\rceil",
    ("COMMAND", r"\frac"): r"\dfrac \tfrac \cfrac",
    ("COMMAND", r"\binom"): r"\dbinom \tbinom",
    ("COMMAND", r"\to"): r"\rightarrow \longrightarrow →",
    ("COMMAND", r"\infty"): "∞",
    ("COMMAND", r"\int"): "∫",
    ("COMMAND", r"\sum"): "\N{N-ARY SUMMATION}",
    ("COMMAND", r"\prod"): "\N{N-ARY PRODUCT}",
    ("COMMAND", r"\sqrt"): "√",
    ("COMMAND", r"\partial"): "∂",
    ("COMMAND", r"\bar"): r"\overline",
    ("COMMAND", r"\hat"): r"\widehat",
    ("COMMAND", r"\tilde"): r"\widetilde",
    ("COMMAND", r"\mathbf"): r"\boldsymbol \bm",
    ("WORD", "d"): r"\dd",
    ("SPACE", r"\quad"): r"\quad \qquad \hfill \eqno",
    ("SPACE", r"\,"): r"\thinspace \enspace \medspace \thickspace",
    ("SPACE", " "): r"\displaystyle \textstyle \limits \nolimits \nonumber \notag \mathrm \mathit "
    "\\mathop \\big \\Big \\bigg \\Bigg \ufeff \u200b \u2061 \u2062",
}
_ALIASES = {alias: meaning for meaning, aliases in _SAME.items() for alias in aliases.split()}
_ALIASES |= {letter: ("LETTER", name) for letter, name in _GREEK_LETTERS.items()}
_ALIASES |= {f"\\{name}": ("LETTER", name) for name in GREEK}
_ALIASES |= dict.fromkeys("([", ("OPEN", "")) | dict.fromkeys(")]", ("CLOSE", ""))

_LEFT = re.compile(r"\\(left|[Bb]igg?l)")
_RIGHT = re.compile(r"\\(right|[Bb]igg?r)")


def respell(tokens: Iterable[Token]) -> list[Token]:
    return _resolve_sizes([plain for token in tokens for plain in _plain(token)])


def _plain(token: Token) -> Iterator[Token]:
    text = str(token)
    if token.type == "MARK" and text not in _ALIASES:
        folded = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
        script = unicodedata.decomposition(text[0]).partition(" ")[0]
        if script in ("<super>", "<sub>") and re.fullmatch(r"-?[0-9]+", folded):
            yield token.update("MARK", "^" if script == "<super>" else "_")
            yield token.update("LBRACE", "{")
            if folded[0] == "-":
                yield token.update("MARK", "-")
            yield token.update("NUMBER", folded.lstrip("-"))
            yield token.update("RBRACE", "}")
            return
        if len(folded) == 1 and script not in ("<super>", "<sub>"):
            text = folded
            if text.isascii() and text.isalnum():
                token = token.update("LETTER" if text.isalpha() else "NUMBER")
    if text in _ALIASES:
        kind, spelt = _ALIASES[text]
        yield token.update(kind, spelt or text)
    elif token.type == "WORD":
        yield from _word(token)
    elif token.type in ("BEGIN", "END"):
        yield token.update(value=re.split(r"[{}*]", text)[1])
    else:
        yield token.update(value=text)


def _word(token: Token) -> Iterator[Token]:
    word = token[token.index("{") + 1 : -1].removeprefix(r"\rm").strip()
    if not word:
        yield token.update("SPACE", r"\,")
    elif re.fullmatch("d[a-z]?", word):
        yield token.update("WORD", "d")
        if word != "d":
            yield token.update("LETTER", word[1])
    elif re.fullmatch("[A-Za-z]", word):
        yield token.update("LETTER", word)
    else:
        yield token.update("MARK" if word in ",.;" else "WORD", word)


def _resolve_sizes(tokens: list[Token]) -> list[Token]:
    r"""Drop \left and \right. They matter only to bars and to the null delimiter."""
    kept: list[Token | None] = []
    lefts: list[int] = []
    size = None
    for token in tokens:
        if size is None and (_LEFT.fullmatch(token) or _RIGHT.fullmatch(token)):
            size = token
        elif size is None:
            kept.append(token)
        elif token.type != "SPACE":
            if token.type not in ("OPEN", "CLOSE") and token not in ("|", "."):
                raise ReadError(
                    f"{size} needs a bracket", (size.start_pos or 0, token.end_pos or 0)
                )
            opens = bool(_LEFT.fullmatch(size))
            sized = token.update("OPEN" if opens else "CLOSE") if token.type == "MARK" else token
            sized.start_pos = size.start_pos
            kept.append(sized)
            if opens:
                lefts.append(len(kept) - 1)
            else:
                _pair(kept, lefts.pop() if lefts else None)
            size = None
    if size is not None:
        raise ReadError(f"{size} needs a bracket", (size.start_pos or 0, size.end_pos or 0))
    for index in lefts:
        if kept[index] == ".":
            kept[index] = None
    return [token for token in kept if token is not None]


def _pair(kept: list[Token | None], left: int | None) -> None:
    """Settle the pair that the last token closes. A formula split over lines has null ends."""
    closing = kept[-1]
    if left is None:
        if closing is not None and closing in (".", "|"):
            kept[-1] = closing.update("MARK") if closing == "|" else None
        return
    pair = (kept[left], closing)
    if "." not in pair or pair == (".", "|"):
        return
    inside = [i for i in range(left + 1, len(kept) - 1) if (t := kept[i]) and t.type != "SPACE"]
    first, last = (kept[inside[0]], kept[inside[-1]]) if inside else (None, None)
    if first and last and (first.type, last.type) == ("BEGIN", "END"):
        if pair == ("\\{", "."):
            kept[inside[0]] = first.update(value="cases")
            kept[inside[-1]] = last.update(value="cases")
        if pair in (("\\{", "."), (".", "\\}")):
            kept[left] = kept[-1] = None
    for index in (left, -1):
        if kept[index] == ".":
            kept[index] = None
