"""Printed listings: Abaqus field reports, ANSYS's PRNSOL and NLIST, an input deck's nodes."""

import re

from elastoproof.problems import InputError
from elastoproof.verify.datafiles.builder import Builder
from elastoproof.verify.datafiles.model import DataFile, Reading
from elastoproof.verify.datafiles.spelling import is_number
from elastoproof.verify.datafiles.splitting import numbered_lines

_ABAQUS_HEADER = r"[ \t]*(?:Node|Element)(?: Label|[ \t]+Label)?[ \t]+[A-Za-z][^,;\n]*"
_ANSYS_HEADER = r"[ \t]*NODE(?:[ \t]+[A-Z][A-Z0-9]*)+[ \t]*"
_HEADER = re.compile(f"{_ABAQUS_HEADER}|{_ANSYS_HEADER}")
_BANNERS = {
    "Abaqus report": re.compile(r"Field Output|Node Label[^,;\n]*\n.*@Loc"),
    "ANSYS listing": re.compile(
        r"POST1|NODAL SOLUTION|LIST ALL SELECTED NODES|MAXIMUM ABSOLUTE VALUES|THXY +THYZ"
    ),
}
_NAME = re.compile(r"\S+(?: Label| Pt\b|(?<=[MmIi][anid][xnd]\.) [A-Z][\w-]*(?: \(\w*\)?)?)?")
_ROW = re.compile(r"\s*\d+(?:\s+[-+.\d*]|-|\s+(?:nan|inf)|\s*$)", re.IGNORECASE)
_FUSED = re.compile(r"(?<=[\d.])-(?=\d*\.)")  # a minus sign fills the blank between two fields
_TIME = re.compile(r"(?:Step Time|\bTIME)\s*=\s*([-+.\d]+(?:[eE][-+]?\d+)?)")
_NODE_KEYWORD = re.compile(r"^\*node[ \t]*(?:,.*)?$", re.IGNORECASE | re.MULTILINE)


def listing_kind(text: str) -> str | None:
    head = text[:20_000]
    if any(_HEADER.fullmatch(line) for line in head.split("\n")):
        return next((kind for kind, banner in _BANNERS.items() if banner.search(head)), None)
    return None


def read_listing(path: str, text: str, reading: Reading, kind: str) -> DataFile:
    """The rows under every page's header. The banner's time becomes a column."""
    builder, names, time = None, [], ""
    timed = bool(_TIME.search(text))
    for number, line in numbered_lines(text, reading.skip):
        if _ROW.match(line) and builder:
            cells = _FUSED.sub(" -", line).split()
            if len(cells) != len(names):
                raise InputError(
                    f"{path}, line {number}: {len(cells)} cells where {len(names)} are due"
                )
            builder.add(number, [*cells, time] if timed else cells)
        elif _HEADER.fullmatch(line):
            found = _NAME.findall(line)
            if builder and found != names:
                raise InputError(
                    f"{path}, line {number}: a second table, with other columns; "
                    "list each in a file of its own"
                )
            names = found
            builder = builder or Builder(path, [*names, "Time"] if timed else names, "point")
        elif match := _TIME.search(line):
            time = match[1]
        elif builder and _is_damaged(line):
            raise InputError(f"{path}, line {number}: a row must start with its node's number")
    if builder is None:
        raise InputError(f"{path} has no rows of numbers")
    return builder.finish(kind)


def _is_damaged(line: str) -> bool:
    first, *rest = line.split()
    footer = first.lower() in ("minimum", "maximum", "total", "node", "value")
    return not footer and bool(rest) and all(map(is_number, rest)) and "." in "".join(rest)


def is_input_deck(text: str) -> bool:
    return text.lstrip().startswith("*") and bool(_NODE_KEYWORD.search(text))


def read_input_deck(path: str, text: str) -> DataFile:
    """The nodes under each *Node keyword."""
    builder, within = Builder(path, ["Node", "X", "Y", "Z"], "point"), False
    for number, line in numbered_lines(text):
        if line.startswith("*"):
            within = within if line.startswith("**") else bool(_NODE_KEYWORD.match(line))
        elif within:
            cells = line.rstrip(", \t").split(",")
            builder.add(number, [*cells, "0", "0", "0"][:4])
    return builder.finish("Abaqus input deck")
