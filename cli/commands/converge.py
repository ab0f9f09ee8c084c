"""`elastoproof converge`."""

from typing import Annotated, Any

import typer

from elastoproof.cli import solver_files as shared
from elastoproof.cli.arguments import pairs
from elastoproof.cli.solver_files import Text, Texts, text
from elastoproof.cli.status import Status


def command(
    words: Annotated[
        list[str],
        typer.Argument(metavar="FILE... PROBLEM [key=value]...", help="One file for each mesh."),
    ],
    sizes: Annotated[str, text("The meshes' sizes, in the files' order.", "0.4,0.2,0.1")],
    min_order: Annotated[Text, text("Fail below this order.", "P")] = None,
    norm: Annotated[str, text("The measure of the error.", "rms|max")] = "rms",
    nodes: Annotated[
        Texts, text("A listing of nodes: once, or once for each file.", "FILE")
    ] = None,
    fields: shared.Fields = None,
    map: shared.Map = None,
    scale: shared.Scale = None,
    where: shared.Where = None,
    compression_positive: shared.Compression = False,
    cartesian: shared.Cartesian = False,
    up: shared.Up = None,
    along: shared.Along = None,
    origin: shared.Origin = None,
    at: shared.At = None,
    time_offset: shared.TimeOffset = None,
    reference: shared.Reference = False,
    columns: shared.Columns = None,
    encoding: shared.Encoding = None,
    decimal: shared.Decimal = None,
    skip: shared.Skip = 0,
    sheet: shared.Sheet = None,
    cells: shared.Cells = False,
    format: shared.Format = "text",
    output: shared.Output = None,
    plot: shared.Plot = None,
) -> Status:
    """Find the order at which a solver's error falls as its mesh is refined."""
    given = dict(locals())
    from elastoproof.verify.comparison import converge

    # A file's name may hold "=" too, so the problem is the last word that is no key.
    split = max((index for index, word in enumerate(words) if "=" not in word), default=0)
    files, problem, typed = words[:split], words[split], pairs(words[split + 1 :])
    shared.check_outputs(given, [*files, *(nodes or ()), *typed.values()])
    own: dict[str, Any] = {
        "sizes": sizes,
        "min_order": min_order,
        "norm": norm,
        "nodes": nodes or (),
    }
    result = converge(files, problem, typed, **own, **shared.shared_options(given))
    return shared.deliver(result, given)
