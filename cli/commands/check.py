"""`elastoproof check`."""

import sys
from typing import Annotated

import typer

from elastoproof.cli import solver_files as shared
from elastoproof.cli.arguments import pairs
from elastoproof.cli.solver_files import Text, Texts, text
from elastoproof.cli.status import Status


def command(
    file: Annotated[str, typer.Argument(help="The solver's output.")],
    problem: Annotated[str, typer.Argument(help="A name that `elastoproof problems` lists.")],
    keys: Annotated[Texts, typer.Argument(help="key=value for what no column gives.")] = None,
    rtol: Annotated[Text, text("Allowed error over the field's peak. Default: 1e-3.", "X")] = None,
    atol: Annotated[Text, text("Allowed error, in the file's units.", "X")] = None,
    pointwise: Annotated[
        bool, typer.Option("--pointwise", help="Take --rtol of each value, not of the peak.")
    ] = False,
    baseline: Annotated[Text, text("Fail if the errors exceed these.", "FILE")] = None,
    save_baseline: Annotated[Text, text("Record the errors.", "FILE")] = None,
    growth: Annotated[Text, text("Allowed growth over the baseline. Default: 0.01.", "X")] = None,
    worst: Annotated[int, typer.Option(min=0, metavar="N", help="Rows to list for a field.")] = 5,
    nodes: Annotated[Text, text("A listing of the nodes' coordinates.", "FILE")] = None,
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
    """Compare a solver's output with the exact solution."""
    given = dict(locals())
    from elastoproof.verify.comparison import check

    typed = pairs(keys)
    kept = None if baseline == save_baseline else baseline
    shared.check_outputs(given, [file, nodes, kept, *typed.values()], save_baseline)
    own = {
        name: given[name] for name in ("rtol", "atol", "pointwise", "baseline", "worst", "nodes")
    }
    result = check(file, problem, typed, growth=growth, **own, **shared.shared_options(given))
    status = shared.deliver(result, given)
    if save_baseline and baseline and not result.passed:
        print(f"{save_baseline} is not written, since the check did not pass", file=sys.stderr)
    elif save_baseline:
        result.save_baseline(save_baseline)
        print(f"baseline saved in {save_baseline}", file=sys.stderr)
    return status
