"""`elastoproof import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer


def command(
    paper: Annotated[Path, typer.Argument(help="A Markdown or .tex file.")],
    output: Annotated[
        Path | None, typer.Option(help="The draft: PAPER.toml here by default, or - to print it.")
    ] = None,
    inline: Annotated[bool, typer.Option(help="Take equations in the running text too.")] = True,
    encoding: Annotated[str | None, typer.Option(help="If it cannot be told.")] = None,
) -> None:
    """Turn a paper into a draft claim file."""
    from elastoproof.verify.claims.drafts import draft, save

    result = draft(paper, encoding, inline)
    path = output or Path(f"{paper.stem}.toml")
    summary = (
        f"{len(result.entries)} equations, {result.unreadable} unreadable, "
        f"{len(result.symbols)} symbols to declare"
    )
    if str(path) == "-":
        print(result.text, end="")
        print(summary, file=sys.stderr)
    else:
        save(result, path)
        print(f"{path}: {summary}")
