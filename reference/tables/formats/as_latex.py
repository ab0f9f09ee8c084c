"""LaTeX with booktabs. The file compiles by itself, and another document can \\input it."""

import re
from collections.abc import Iterable
from typing import IO

from elastoproof.reference.tables.cells import Cell, Cells
from elastoproof.reference.tables.methods import Method
from elastoproof.reference.tables.sheet import Sheet, arrange, fixed_inputs, provenance
from elastoproof.reference.tables.sweep import Sweep
from elastoproof.reference.tables.symbols import symbol

# LaTeX sets \@nodocument to \relax at \begin{document}, which tells the two uses apart.
OPENING = r"""%% Compile this file, or \input it where booktabs (and longtable) is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax\let\elastoproofend\relax\else
\documentclass{article}
\usepackage{booktabs,longtable}
\usepackage[paperwidth=%dmm,paperheight=297mm,margin=20mm]{geometry}
\def\elastoproofend{\end{document}}
\begin{document}
\fi
"""
CLOSING = "\\elastoproofend\n"
PAGE_LINES = 36
CHARACTER_MM, GAP_MM, MARGINS_MM = 1.8, 4.5, 40

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
}


def write(file: IO[str], sweep: Sweep, method: Method, rows: Iterable[Cells], grid: bool) -> None:
    fixed = [f"{symbol(name)}~=~{_value(text)}" for name, text in fixed_inputs(sweep).items()]
    title = ": ".join(filter(None, [_escape(sweep.problem.summary), ", ".join(fixed)]))
    meanings = {field.name: field.meaning for field in sweep.problem.fields}
    tables, widths = [], [210.0]
    for sheet in arrange(sweep, rows, grid):
        lead = f"{symbol(sheet.field)}, {_escape(meanings[sheet.field])}. " if grid else ""
        table, width = _table(sheet, sweep.swept, f"{lead}{title}.")
        tables.append(table)
        widths.append(width + MARGINS_MM)
    file.write("\n".join([OPENING % max(widths), *tables, _small(provenance(method)), CLOSING]))


def _table(sheet: Sheet, swept: tuple[str, ...], caption: str) -> tuple[str, float]:
    """A table with its notes, and about how wide it is in millimetres."""
    stubs = [name for name in swept if name != sheet.across]
    shown = [sheet.inputs.index(name) for name in stubs]
    lengths = [len(name) for name in (*stubs, *sheet.heads)]
    notes: dict[str, int] = {}
    body = []
    for inputs, cells in sheet.lines:
        stub = [inputs[i] for i in shown]
        body.append(_row([*map(_value, stub), *(_cell(cell, notes) for cell in cells)]))
        texts = [*stub, *(cell.text or "singular" for cell in cells)]
        needed = (len(text) + 3 * ("e" in text) + 1 for text in texts)
        lengths = list(map(max, lengths, needed))
    head = [r"\toprule"]
    if sheet.across:
        spanning = rf"\multicolumn{{{len(sheet.heads)}}}{{c}}{{{symbol(sheet.across)}}}"
        head.append(_row([*[""] * len(stubs), spanning]))
        head.append(rf"\cmidrule(l){{{len(stubs) + 1}-{len(lengths)}}}")
    head.append(_row([*map(symbol, stubs), *map(_value if sheet.across else symbol, sheet.heads)]))
    head.append(r"\midrule")
    footnotes = [_small(f"({number}) {note}") for note, number in notes.items()]
    lines = _environment("r" * len(lengths), caption, head, body, footnotes)
    return "\n".join(lines) + "\n", CHARACTER_MM * sum(lengths) + GAP_MM * len(lengths)


def _environment(
    columns: str, caption: str, head: list[str], body: list[str], notes: list[str]
) -> list[str]:
    if len(body) + len(notes) <= PAGE_LINES:
        return [
            r"\begin{table}[!ht]\centering",
            rf"\caption{{{caption}}}\smallskip",
            rf"\begin{{tabular}}{{{columns}}}",
            *(*head, *body, r"\bottomrule"),
            r"\end{tabular}\par\smallskip",
            *notes,
            r"\end{table}",
        ]
    return [
        "% The columns of a longtable line up on the second run of LaTeX.",
        rf"\begin{{longtable}}{{{columns}}}",
        rf"\caption{{{caption}}} \\",
        *(*head, r"\endfirsthead", *head, r"\endhead", r"\bottomrule", r"\endfoot", *body),
        r"\end{longtable}",
        *notes,
    ]


def _small(text: str) -> str:
    return rf"\noindent{{\footnotesize {_escape(text)}\par}}"


def _row(entries: Iterable[str]) -> str:
    return " & ".join(entries) + r" \\"


def _cell(cell: Cell, notes: dict[str, int]) -> str:
    text = "singular" if cell.text is None else _value(cell.text)
    if cell.note:
        text += rf"\textsuperscript{{\,({notes.setdefault(cell.note, len(notes) + 1)})}}"
    return text


def _value(text: str) -> str:
    if text == "inf":
        return r"$\infty$"
    if number := re.fullmatch(r"(-?[\d./]+)(?:e([+-]?\d+))?", text):
        power = rf" \times 10^{{{int(number[2])}}}" if number[2] else ""
        return f"${number[1]}{power}$"
    return _escape(text)


def _escape(text: str) -> str:
    return "".join(_ESCAPES.get(character, character) for character in text)
