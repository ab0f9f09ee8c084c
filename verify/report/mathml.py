"""LaTeX as a MathML tree that holds mathematics and nothing else.

latex2mathml passes markup, links and styles through, and its own serialiser unescapes them. So
only its tree is used, and only the elements and attributes that are listed here survive.
"""

import html
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

MAX_CHARACTERS = 20_000
MAX_DEPTH = 100

Symbol = tuple[tuple[str, str], Element]  # its text and place, and its element

TOKENS = {"mi", "mn", "mo", "mtext"}
SCRIPTS = {"msub", "msup", "msubsup", "munder", "mover", "munderover"}
STRUCTURES = SCRIPTS | {"mfrac", "msqrt", "mroot"}
_ELEMENTS = TOKENS | STRUCTURES | {"mrow", "mspace", "mphantom", "mstyle", "mtable", "mtr", "mtd"}
_ATTRIBUTES = {
    *("accent", "displaystyle", "fence", "form", "largeop", "linebreak", "linethickness"),
    *("mathvariant", "maxsize", "minsize", "movablelimits", "stretchy", "width"),
}
_BEFORE_A_SIGN = set("([{=,")
_VALUE = re.compile(r"[a-z-]+|0|\d(\.\d+)?em")
_MACRO = re.compile(r"\\(def|newcommand|newenvironment|DeclareMathOperator)")  # may never end
_ALIGNED = re.compile(r"\\(begin|end)\s*\{(?:aligned|gathered|align|eqnarray|multline)\*?\}")


def typeset(latex: str) -> Element | None:
    """The formula as an mrow, or None if it cannot be typeset."""
    if len(latex) > MAX_CHARACTERS or _MACRO.search(latex):
        return None
    try:
        return _cleaned(convert_to_element(_ALIGNED.sub(r"\\\1{split}", latex), display="block"), 0)
    except Exception:  # the converter's errors share no base class
        return None


def _cleaned(source: Element, depth: int) -> Element:
    if depth > MAX_DEPTH:
        raise RecursionError
    kept = {k: v for k, v in source.items() if k in _ATTRIBUTES and _VALUE.fullmatch(v)}
    element = Element(source.tag if source.tag in _ELEMENTS else "mrow", kept)
    if element.tag in TOKENS:
        element.text = re.sub(r"&#x\w+;", lambda code: html.unescape(code[0]), source.text or "")
    element.extend(_cleaned(child, depth + 1) for child in source)
    for before, child in pairwise(element):
        if child.text == "/" or (child.text == "\N{MINUS SIGN}" and before.text in _BEFORE_A_SIGN):
            child.attrib |= {"lspace": "0", "rspace": "0"}  # as TeX sets them
    for child in element:
        if child.text == "\N{INFINITY}":
            child.tag = "mi"
        elif child.tag == "mi" and len(child.text or "") > 1 and element.tag == "mrow":
            child.tag = "mo"  # a name such as sin, which needs room on each side
            child.attrib |= {"lspace": "0.15em", "rspace": "0.1em"}
    return element


def mark_changes(before: Element, after: Element) -> None:
    """Give the symbols that differ the classes "removed" and "added"."""
    old, new = list(_symbols(before)), list(_symbols(after))
    matcher = SequenceMatcher(None, [key for key, _ in old], [key for key, _ in new], False)
    for edit, start, stop, new_start, new_stop in matcher.get_opcodes():
        if edit != "equal":
            _mark(old, start, stop, "removed", edit == "delete")
            _mark(new, new_start, new_stop, "added", edit == "insert")


def _mark(symbols: list[Symbol], start: int, stop: int, name: str, may_slide: bool) -> None:
    # Putting in ") f(x" is the same edit as putting in "f(x)" one place later.
    if may_slide and stop < len(symbols) and symbols[start][0] == symbols[stop][0]:
        start, stop = (start + 1, stop + 1) if symbols[start][1].text == ")" else (start, stop)
    for _, element in symbols[start:stop]:
        element.set("class", name)


def _symbols(element: Element, place: str = "") -> Iterator[Symbol]:
    """Each symbol with its place, since a 2 that moves into an exponent has changed."""
    if element.text and element.text.strip():
        yield (element.text, place), element
    for index, child in enumerate(element):
        if element.tag in SCRIPTS:
            inner = f"{element.tag}{index}" if index else place
        elif element.tag in STRUCTURES:
            inner = f"{element.tag}{index}"
        else:
            inner = place
        yield from _symbols(child, inner)
