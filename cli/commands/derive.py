"""`elastoproof derive`."""

from typing import Annotated

import typer

from elastoproof.cli.arguments import pairs
from elastoproof.problems import get_problem
from elastoproof.problems.errors import unknown


def command(
    problem: Annotated[str, typer.Argument(help="The problem to derive.")],
    choices: Annotated[
        list[str] | None,
        typer.Argument(help="Choices as key=value, such as profile=hertz; a=0 for a point force."),
    ] = None,
    form: Annotated[str, typer.Option("--format", help="text or latex.")] = "text",
) -> None:
    """Print the steps from the governing equations to the solution."""
    if form not in ("text", "latex"):
        raise unknown("format", form, ("text", "latex"))
    name, chosen = get_problem(problem).name, pairs(choices)

    from elastoproof.derive import derivation, printing

    write = printing.as_text if form == "text" else printing.as_latex
    print(write(derivation(name, **chosen)), end="")
