"""`elastoproof plot`."""

from pathlib import PurePath
from typing import Annotated

import typer

from elastoproof.problems import InputError

FORMATS = ("png", "svg", "pdf")


def command(
    problem: Annotated[str, typer.Argument(help="A name that `elastoproof problems` lists.")],
    output: Annotated[str, typer.Option("--output", "-o", help="A .png, .svg or .pdf file.")],
    keys: Annotated[
        list[str] | None, typer.Argument(help="key=value, key=1,2,5 or key=start:stop:count.")
    ] = None,
    fields: Annotated[str | None, typer.Option(help="Such as u_z,sigma_z. Default: all.")] = None,
    curves: Annotated[
        bool, typer.Option("--curves", help="For two swept keys, curves in place of contours.")
    ] = False,
) -> None:
    """Draw curves over one swept key, or contours over two."""
    from elastoproof.cli.sweeps import read_sweep
    from elastoproof.reference.atomic import atomic_open, check_writable

    format = PurePath(output).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise InputError(f"--output must end in .png, .svg or .pdf, not {output[-60:]!r}")
    sweep = read_sweep(problem, keys, fields)
    check_writable(output)

    from elastoproof.cli.plots import draw, save

    figure = draw(sweep, curves)
    with atomic_open(output, binary=True) as file:
        save(figure, file, format)
