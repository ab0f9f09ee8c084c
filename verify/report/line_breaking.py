"""Cuts a formula into pieces that wrap like words, as browsers do not break MathML."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from elastoproof.verify.report.mathml import SCRIPTS

PIECE = 16  # about how many characters wide a piece may grow; two fit across a phone
TALL_BRACKET = "2.4em"

_OPERATORS = set("=+-<>\N{MINUS SIGN}\N{PLUS-MINUS SIGN}\N{ALMOST EQUAL TO}")
_OPERATORS |= set("\N{LEFT RIGHT DOUBLE ARROW}\N{RIGHTWARDS DOUBLE ARROW}")
_TIMES = set("\N{MIDDLE DOT}\N{DOT OPERATOR}\N{MULTIPLICATION SIGN}")
_OPENING, _CLOSING = set("([{"), set(")]}")


def wrapped(formula: Element) -> Markup:
    return Markup(tostring(_flow(formula), encoding="unicode", method="html"))


def _flow(elements: Iterable[Element]) -> Element:
    flow = Element("span", {"class": "flow"})
    piece, depth = None, 0
    for element in _flattened(elements):
        if element.get("linebreak") == "newline":
            if piece is not None:
                SubElement(flow, "br")
            piece, depth = None, 0
            continue
        if piece is None or _may_break(piece, element, depth):
            if piece is not None:
                SubElement(flow, "wbr")
                if element.text in _OPERATORS:
                    element.set("form", "infix")
            piece = SubElement(flow, "math", displaystyle="true")
        piece.append(element)
        if not element.get("minsize"):
            depth = max(0, depth + (element.text in _OPENING) - (_base(element).text in _CLOSING))
    return flow


def _may_break(piece: Element, element: Element, depth: int) -> bool:
    last, width = piece[-1], _width(piece)
    if last.text in _OPERATORS | _OPENING | _TIMES or _base(element).text in _CLOSING | {",", "."}:
        return False
    if width < PIECE * min(depth, 1.5):  # a short bracket stays whole
        return False
    if element.text in _OPERATORS or last.tag == "mspace" or last.text == ",":
        return True
    # A long product breaks between factors, but not before an argument or a differential.
    factor = element.tag in SCRIPTS | {"mfrac", "msqrt"} or last.text in _CLOSING
    factor |= bool(element.get("minsize")) or last.tag == "mfrac"
    return factor and element.text != "d" and width + _width(element) > PIECE


def _flattened(elements: Iterable[Element]) -> Iterator[Element]:
    """The elements in a row, with long groups opened up."""
    elements = list(elements)
    for element in elements:
        long = _width(element) > PIECE or element.find("*[@linebreak]") is not None
        if element.tag == "mtable" and len(elements) == 1:
            for row in element:
                yield from _flattened(part for cell in row for part in cell)
                yield Element("mspace", linebreak="newline")
        elif element.tag == "mrow" and (len(element) == 1 or (long and not _is_cases(element))):
            for bracket in element.iterfind("mo[@fence='true']"):
                bracket.attrib |= {
                    "minsize": TALL_BRACKET,
                    "maxsize": TALL_BRACKET,
                    "symmetric": "true",
                }
            yield from _flattened(element)
        else:
            for cell in element.findall("mtable/mtr/mtd") + element.findall("mtr/mtd"):
                if _width(cell) > PIECE:
                    inner = _flow(cell)
                    cell[:] = [Element("mtext")]
                    cell[0].append(inner)
            yield element


def _is_cases(element: Element) -> bool:
    """Whether it is a table within brackets, which must stretch to its height."""
    return element.find("mtable") is not None and element[0].get("fence") == "true"


def _base(element: Element) -> Element:
    return _base(element[0]) if element.tag in SCRIPTS and len(element) else element


def _width(element: Element) -> float:
    widths = [_width(child) for child in element] or [0]
    if element.tag in SCRIPTS:
        return widths[0] + 0.7 * max(widths[1:], default=0)
    if element.tag in ("mfrac", "mtable"):
        return max(widths)
    text = element.text or ""
    return sum(widths) + len(text) + (text in _OPERATORS) - 0.3 * (text in _OPENING | _CLOSING)
