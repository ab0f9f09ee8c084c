"""Finds the equations of a Markdown or LaTeX document."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from elastoproof.verify.latex.macros import Macros

_ONE = "equation|multline|displaymath"
_MANY = "align|alignat|flalign|gather|eqnarray"
_MATH = re.compile(
    r"\\\\|\\\$"  # a line break or a dollar sign opens nothing
    r"|\$\$(?P<dollars>[^$]*(?:\$[^$]+)*?)\$\$"
    r"|\\\[(?P<square>(?:(?!\\\[).){0,20000}?)\\\]"
    rf"|\\begin\{{(?P<name>(?:{_ONE}|{_MANY})\*?)\}}(?:(?<=at\}})\{{\d+\}}|(?<=at\*\}})\{{\d+\}})?"
    r"(?P<body>(?:(?!\\begin\{(?P=name)\}).)*?)\\end\{(?P=name)\}"
    r"|\$(?P<inline>(?:[^$\n]|\n(?!\s*\n)){1,2000})\$|\\\((?P<round>(?:(?!\\\().){1,2000}?)\\\)",
    re.DOTALL,
)
_NUMBER_AFTER = re.compile(r"[ \t]*(?:-{2,}|…+)?[ \t]*\((\w{0,3}[\d.]+[a-z]?'*)\)")
_NUMBER_WITHIN = re.compile(r"\\(?:tag\*?|label)\s*\{([^{}]*)\}|\\q?quad\s*\(([\w.]{1,8}'*)\)\s*$")
_NESTING = re.compile(r"\\begin\b|\\end\b|\\\\(?:\[[^\]]*\])?|\\.|[{}]")
_CONTINUES = re.compile(r"(?:\s|&|\\q?quad|\\left\.|\{\})*(?:[=+-]|\\times|\\cdot)")


@dataclass(frozen=True)
class Equation:
    latex: str
    label: str  # as the document gives it, or ""
    line: int


def equations(text: str, is_tex: bool, inline: bool = True) -> Iterator[Equation]:
    """Each displayed equation, and with `inline` those in the running text that relate symbols."""
    text = _without_comments(text) if is_tex else _without_code(text)
    macros, text = Macros.taken_from(text)
    line, counted = 1, 0
    for match in _MATH.finditer(text):
        if match.lastgroup is None:
            continue
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        body = macros.expanded(match[match.lastgroup])
        in_text = match.lastgroup in ("inline", "round")
        if in_text and not (inline and re.search(r"=.*[A-Za-z]", body, re.DOTALL)):
            continue
        after = _NUMBER_AFTER.match(text, match.end())
        for row in _rows(body) if re.match(_MANY, match["name"] or "") else [body]:
            within = sorted(_NUMBER_WITHIN.finditer(row), key=lambda m: "label" in m[0])
            label = (within[0][1] or within[0][2]) if within else after[1] if after else ""
            if latex := " ".join(_NUMBER_WITHIN.sub("", row).split()):
                yield Equation(latex, (label or "").strip(), line)


def _blank(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _without_comments(text: str) -> str:
    text = re.sub(
        r"\\begin\{(verbatim|lstlisting|comment)\}.*?(\\end\{\1\}|\Z)", _blank, text, flags=re.S
    )
    return re.sub(r"(\\.)|%.*", lambda match: match[1] or "", text)


def _without_code(text: str) -> str:
    def fenced(match: re.Match[str]) -> str:
        return f"$$\n{match[2]}$$" if match[1].strip() == "math" else _blank(match)

    text = re.sub(r"^```([^\n]*)\n(.*?)(?:^```|\Z)", fenced, text, flags=re.S | re.M)
    return re.sub(r"`[^`\n]*`", "", re.sub(r"\$`([^`\n]*)`\$", r"$\1$", text))


def _rows(body: str) -> list[str]:
    """The equations of an align block. A row with no left side of its own continues the last."""
    rows, depth, start = [], 0, 0
    for match in _NESTING.finditer(body):
        depth += (match[0] in ("{", r"\begin")) - (match[0] in ("}", r"\end"))
        if match[0].startswith("\\\\") and not depth:
            rows.append(body[start : match.start()])
            start = match.end()
    joined: list[str] = []
    for row in filter(str.strip, [*rows, body[start:]]):
        if joined and ((_CONTINUES.match(row) and row.lstrip()[0] != "-") or "=" not in row):
            joined[-1] += rf" \\ {row}"
        else:
            joined.append(row)
    return [re.sub(r"\\(nonumber|notag)\b", "", row) for row in joined]
