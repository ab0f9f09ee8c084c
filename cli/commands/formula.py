"""`elastoproof formula`."""

import sys
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from elastoproof.cli.arguments import pairs
from elastoproof.cli.status import Status
from elastoproof.problems import InputError

CONTEXT_SETTINGS = {"ignore_unknown_options": True}  # a formula may begin with a minus sign
MAX_BYTES = 1_000_000


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def command(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="FORMULA [KEY=VALUE]...", help="LaTeX, then keys for --against."),
    ] = None,
    against: Annotated[str, typer.Option(help="A field to compare with, such as ring.u_z.")] = "",
    let: Annotated[list[str] | None, typer.Option(help="A definition: 'k = ...'.")] = None,
    ranges: Annotated[
        list[str] | None, typer.Option("--range", help="nu=0:0.5, x=real or 'k=(0,1)'.")
    ] = None,
    integer: Annotated[list[str] | None, typer.Option(help="A whole-number symbol.")] = None,
    where: Annotated[list[str] | None, typer.Option(help="A condition: 'r < a'.")] = None,
    function: Annotated[list[str] | None, typer.Option(help="A meaning: H=heaviside.")] = None,
    parameter: Annotated[
        bool, typer.Option("--parameter", help="K, E and Pi take m = k^2, not the modulus k.")
    ] = False,
    file: Annotated[Path | None, typer.Option(help="Read the formula from this file.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Of the file, if it cannot be told.")] = None,
    timeout: Annotated[float, typer.Option(help="Seconds for the check.")] = 120,
    repair_timeout: Annotated[float, typer.Option(help="Seconds for a repair; 0 for none.")] = 20,
    format: Annotated[Format, typer.Option(help="Of the result.")] = Format.TEXT,
) -> Status:
    """Check a LaTeX identity, or an expression against a field, and repair it if it fails."""
    from elastoproof.verify import Verdict, check_formula
    from elastoproof.verify.claims.output import formula_json, formula_text
    from elastoproof.verify.claims.runner import in_a_worker
    from elastoproof.verify.textfile import decode, read_text

    words = list(words or ())
    if options := [word for word in words if word.startswith("--")]:
        raise InputError(f"no such option: {options[0][:40]}")
    if file is None and not words:
        raise InputError("give a formula, - to read it from standard input, or --file")
    latex = read_text(file, encoding, MAX_BYTES) if file else words.pop(0)
    if latex == "-":
        latex = decode(sys.stdin.buffer.read(MAX_BYTES), "standard input", encoding)
    if words and not against:
        raise InputError(f"{words[0][:40]!r} is left over: quote the formula, or add --against")
    task = partial(
        check_formula,
        latex,
        against=against,
        keys=pairs(words),
        let=let or (),
        ranges=pairs(ranges),
        integers=integer or (),
        where=where or (),
        functions=pairs(function),
        elliptic="parameter" if parameter else "modulus",
        timeout=timeout,
        repair_timeout=repair_timeout,
    )
    finding = in_a_worker(task, timeout, repair_timeout)
    print((formula_json if format is Format.JSON else formula_text)(latex, finding))
    if finding.verdict.holds:
        return Status.DONE
    return Status.DISAGREES if finding.verdict is Verdict.FAILS else Status.UNDECIDED
