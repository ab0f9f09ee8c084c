"""The options and the output that `check` and `converge` share."""

import os
import sys
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

import typer

from elastoproof.cli.arguments import pairs
from elastoproof.cli.status import Status
from elastoproof.problems import InputError


def text(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar)


Text = str | None
Texts = list[str] | None

Fields = Annotated[Text, text("Default: every field that has a column.", "u_z,sigma_z")]
Map = Annotated[Texts, text("The column, by name or number, for a field or key.", "NAME=COLUMN")]
Scale = Annotated[Texts, text("Multiply a column, or a group such as stress.", "COLUMN=FACTOR")]
Where = Annotated[Texts, text("Keep the rows that meet this, such as 't<=0.07'.", "CONDITION")]
Compression = Annotated[
    bool, typer.Option("--compression-positive", help="The file's stresses have the other sign.")
]
Cartesian = Annotated[
    bool, typer.Option("--cartesian", help="Take positions from x and y even if there is an r.")
]
Up = Annotated[Text, text("The file's axis that points up. Default: -z.", "AXIS")]
Along = Annotated[Text, text("The file's axis along a horizontal load. Default: x.", "AXIS")]
Origin = Annotated[Text, text("The centre of the load, in the file's axes.", "X,Y,Z")]
At = Annotated[Text, text("The position of a history that has none, likewise.", "X,Y,Z")]
TimeOffset = Annotated[Text, text("The file's time at which the load starts.", "T")]
Reference = Annotated[
    bool, typer.Option("--reference", help="Exact values from the reference: finer, and slow.")
]
Columns = Annotated[Text, text("Names for all the columns, as for a file with no header.", "t,u_z")]
Encoding = Annotated[Text, text("Such as cp1251. Default: detected.", "NAME")]
Decimal = Annotated[Text, text("The decimal mark. Default: detected.", "point|comma")]
Skip = Annotated[int, typer.Option(min=0, metavar="N", help="Lines to pass over at the top.")]
Sheet = Annotated[Text, text("The sheet of a workbook.", "NAME")]
Cells = Annotated[bool, typer.Option("--cells", help="A mesh's cell data, at the cells' centres.")]
Format = Annotated[str, text("How to print the result.", "text|json|junit")]
Output = Annotated[Text, text("Write the result to a file.", "FILE")]
Plot = Annotated[Text, text("Also draw a .png, .svg or .pdf.", "FILE")]

_PASSED_ON = (
    *("fields", "where", "compression_positive", "cartesian", "up", "along", "origin", "at"),
    *("time_offset", "reference", "columns", "encoding", "decimal", "skip", "sheet", "cells"),
)


def shared_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of the Python calls, from a command's parameters."""
    options = {name: given[name] for name in _PASSED_ON}
    return options | {"map": pairs(given["map"]), "scale": pairs(given["scale"])}


def check_outputs(given: Mapping[str, Any], inputs: Iterable[Text], *others: Text) -> None:
    """Refuse, before the work, an output that cannot be written or would replace another file."""
    from elastoproof.reference.atomic import check_writable
    from elastoproof.verify.comparison.output import writer
    from elastoproof.verify.comparison.output.figures import figure_format

    writer(given["format"])
    if given["plot"]:
        figure_format(given["plot"])
    taken = {os.path.realpath(path) for path in inputs if path and os.path.isfile(path)}
    for path in filter(None, (given["output"], given["plot"], *others)):
        if os.path.realpath(path) in taken:
            raise InputError(f"{path} is in use as another file of this command")
        taken.add(os.path.realpath(path))
        check_writable(path)


def deliver(result: Any, given: Mapping[str, Any]) -> Status:
    from elastoproof.reference.atomic import write_text

    report = result.render(given["format"])
    if given["output"]:
        write_text(given["output"], report)
        report = str(result).splitlines()[-1] + "\n"
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(report.encode(encoding, "backslashreplace").decode(encoding))
    if given["plot"]:
        result.plot(given["plot"])
    return {"pass": Status.DONE, "fail": Status.DISAGREES}.get(result.outcome, Status.UNDECIDED)
