r"""Simple macros: \newcommand, \def and \DeclareMathOperator."""

import re
from dataclasses import dataclass

from elastoproof.problems import InputError

MAX_EXPANSIONS = 2000  # in one equation
MAX_CHARACTERS = 100_000

_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|(?P<operator>DeclareMathOperator)|def)\*?\s*"
    r"\{?\s*\\(?P<name>[A-Za-z]+)\s*\}?\s*(?:\[(?P<count>\d)\]|(?P<marks>(?:#\d)+))?\s*"
    r"(?:\[(?P<default>[^\]]*)\])?\s*(?=\{)"
)
_COMMAND = re.compile(r"\\([A-Za-z]+|.)", re.DOTALL)
_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|.|$)", re.DOTALL)
_OPTION = re.compile(r"\s*\[([^\]]*)\]")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


@dataclass(frozen=True)
class Macros:
    """Name -> (number of arguments, default of the first, body)."""

    known: dict[str, tuple[int, str | None, str]]

    @classmethod
    def taken_from(cls, text: str) -> tuple["Macros", str]:
        """The document's macros, and its text without their definitions."""
        known, kept, position = {"ensuremath": (1, None, "#1")}, [], 0
        while match := _DEFINITION.search(text, position):
            body, end = _argument(text, match.end())
            count = int(match["count"] or len(match["marks"] or "") // 2)
            body = rf"\operatorname{{{body}}}" if match["operator"] else body
            known[match["name"]] = (count, match["default"], body)  # type: ignore[assignment]
            kept += [text[position : match.start()], "\n" * text.count("\n", match.start(), end)]
            position = end
        return cls(known), "".join([*kept, text[position:]])  # type: ignore[arg-type]

    def expanded(self, latex: str) -> str:
        position = expansions = 0
        while match := _COMMAND.search(latex, position):
            position = match.end()
            if match[1] not in self.known:
                continue
            expansions += 1
            if expansions > MAX_EXPANSIONS or len(latex) > MAX_CHARACTERS:
                raise InputError(
                    f"the macro \\{match[1]} expands beyond the limit of {MAX_EXPANSIONS} steps "
                    f"or {MAX_CHARACTERS} characters"
                )
            body, position = self._applied(match[1], latex, position)
            latex, position = f"{latex[: match.start()]} {body} {latex[position:]}", match.start()
        return latex

    def _applied(self, name: str, latex: str, position: int) -> tuple[str, int]:
        count, default, body = self.known[name]
        arguments = []
        if default is not None:
            option = _OPTION.match(latex, position)
            arguments, position = (
                [option[1] if option else default],
                option.end() if option else position,
            )
        while len(arguments) < count:
            argument, position = _argument(latex, position)
            arguments.append(argument)
        given = {f"#{number}": f" {text} " for number, text in enumerate(arguments, start=1)}
        return re.sub(r"#\d", lambda mark: given.get(mark[0], mark[0]), body), position


def _argument(text: str, position: int) -> tuple[str, int]:
    """A group's content or one token, and where it ends."""
    token = _TOKEN.match(text, position)
    assert token is not None
    if token[1] != "{":
        return token[1], token.end()
    depth = 0
    for brace in _BRACE.finditer(text, token.start(1)):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if not depth:
            return text[token.end() : brace.start()], brace.end()
    raise InputError(f"a macro's brace is never closed: {' '.join(text[position:][:40].split())}")
