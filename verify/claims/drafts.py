"""A draft claim file from a Markdown or LaTeX paper."""

import hashlib
import json
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from elastoproof.problems import InputError
from elastoproof.reference.atomic import write_text
from elastoproof.verify.claims.files import FORMAT, MAX_BYTES, MAX_CLAIMS
from elastoproof.verify.clock import time_limit
from elastoproof.verify.latex.documents import Equation, equations
from elastoproof.verify.latex.errors import ReadError
from elastoproof.verify.latex.items import read_items, span_of, split
from elastoproof.verify.latex.meaning import Meaning
from elastoproof.verify.latex.notation import Notation
from elastoproof.verify.latex.reader import read_formula
from elastoproof.verify.textfile import read_text

SECONDS = 2  # to read one equation
_STAMP = "# Draft checksum: "


@dataclass
class Draft:
    name: str
    entries: list[str] = field(default_factory=list)
    symbols: set[str] = field(default_factory=set)
    unreadable: int = 0

    @property
    def text(self) -> str:
        lines = [
            "# Declare the symbols, mend the claims marked UNREADABLE, then verify this file.",
            f"format = {FORMAT}",
            f"id = {_quoted(self.name)}",
            f"title = {_quoted(self.name)}",
            "let = []",
            "",
            "[symbols]",
            "# Still to declare. Give each its range, or define it under let.",
            *(_comment(f'{_quoted(name)} = "positive"') for name in sorted(self.symbols)),
        ]
        body = "\n\n".join(["\n".join(lines), *self.entries]) + "\n"
        return f"{_STAMP}{_checksum(body)}\n{body}"


def draft(source: Path, encoding: str | None = None, inline: bool = True) -> Draft:
    text = read_text(source, encoding, MAX_BYTES)
    is_tex = source.suffix.lower() in (".tex", ".latex", ".ltx")
    with time_limit(10 * SECONDS) as search:
        found = list(equations(text, is_tex, inline))
    if search.reached:
        raise InputError(f"{source}: the search for equations passed its limit of {10 * SECONDS} s")
    if not 0 < len(found) <= MAX_CLAIMS:
        raise InputError(f"{source} has {len(found)} equations, and needs from 1 to {MAX_CLAIMS}")
    result, used, previous = Draft(source.stem), Counter[str](), ""
    for equation in found:
        label = equation.label or f"line{equation.line}"
        used[label] += 1
        while used[label] > 1 and used[name := f"{label}:{used[label]}"]:
            used[label] += 1
        if used[label] > 1:
            label, used[name] = name, 1
        _add(result, equation, label, previous)
        previous = equation.latex
    return result


def _add(result: Draft, equation: Equation, label: str, previous: str) -> None:
    lines = ["[[claim]]", f"id = {_quoted(label)}", f"latex = {_quoted(equation.latex)}"]
    formula = equation.latex
    if formula.startswith("=") and (side := _last_side(previous)):
        formula = f"{side} {formula}"
        lines += [
            'reading = "It continues the equation before it."',
            f"read_as = {_quoted(formula)}",
        ]
    notation = Notation(open=True)
    meaning, fault = Meaning(notation), f"reading it took more than {SECONDS} s"
    with time_limit(SECONDS):
        try:
            read = read_formula(formula, notation)
            for node in (*read.sides, *read.conditions):
                meaning.of(node, formula)
            fault = ""
        except ReadError as error:
            fault = str(error)
    result.symbols |= set(meaning.symbols)
    result.unreadable += bool(fault)
    remarks = [f"Line {equation.line}", *([f"UNREADABLE: {fault}"] if fault else [])]
    result.entries.append("\n".join([*map(_comment, remarks), *lines]))


def _last_side(latex: str) -> str:
    try:
        side = split(read_items(latex), "=")[-1]
    except ReadError:
        return ""
    return latex[slice(*span_of(side))] if side else ""


def _quoted(text: str) -> str:
    """A TOML string, literal where it can be so that backslashes stay single."""
    if not text.isprintable() or "'''" in text:
        return json.dumps(text, ensure_ascii=False).replace("\x7f", r"\u007f")
    return f"'''{text}'''" if "'" in text else f"'{text}'"


def _comment(text: str) -> str:
    return "# " + "".join(c if c.isprintable() else " " for c in text)


def _checksum(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()[:16]


def save(result: Draft, path: Path) -> None:
    """Write the draft, over nothing but an untouched earlier one."""
    if path.exists():
        old = path.read_bytes().decode(errors="replace").replace("\r\n", "\n")
        stamp = re.match(rf"{_STAMP}(\w+)\n", old)
        if not stamp or stamp[1] != _checksum(old[stamp.end() :]):
            raise InputError(f"{path} exists and is no untouched draft: name another with --output")
    write_text(path, result.text)
