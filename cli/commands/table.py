"""`elastoproof table`."""

import os
import sys
from contextlib import AbstractContextManager, closing, nullcontext
from typing import Annotated, Any

import typer

from elastoproof.cli.status import Status
from elastoproof.problems import InputError

MAX_JOBS = 1024


def command(
    problem: Annotated[str, typer.Argument(help="A name that `elastoproof problems` lists.")],
    keys: Annotated[
        list[str] | None, typer.Argument(help="key=value, key=1,2,5 or key=start:stop:count.")
    ] = None,
    fields: Annotated[str | None, typer.Option(help="Such as u_z,sigma_z. Default: all.")] = None,
    digits: Annotated[int | None, typer.Option(help="Significant digits. Default: 15.")] = None,
    fast: Annotated[
        bool, typer.Option("--fast", help="Double precision, with the digits that it guarantees.")
    ] = False,
    route: Annotated[str | None, typer.Option(help="Another of the reference's routes.")] = None,
    format: Annotated[
        str | None, typer.Option(help="csv, json, markdown or latex. Default: by --output, or csv.")
    ] = None,
    grid: Annotated[
        bool, typer.Option("--grid", help="A two-way table, with the last swept key across.")
    ] = False,
    output: Annotated[
        str | None, typer.Option("--output", "-o", help="A file. An interrupted run resumes.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, max=MAX_JOBS, help="Processes. Default: one a core.")
    ] = None,
) -> Status:
    """Tabulate exact values over the product of the keys."""
    from elastoproof.cli.progress import Progress
    from elastoproof.cli.sweeps import read_sweep
    from elastoproof.reference.tables import Table
    from elastoproof.reference.tables.methods import DEFAULT_DIGITS, by_reference

    if fast and (digits is not None or route is not None):
        raise InputError(f"give --fast or --{'route' if digits is None else 'digits'}, not both")
    sweep = read_sweep(problem, keys, fields)
    if fast:
        from elastoproof.cli.fast import by_solver

        method = by_solver(sweep)
    else:
        method = by_reference(sweep, DEFAULT_DIGITS if digits is None else digits, route)

    file = None if output in (None, "-") else output
    # Rows that scroll past on a terminal are their own progress.
    scrolling = (
        file is None and sys.stdout.isatty() and format in (None, "csv", "json") and not grid
    )
    batches = -(-sweep.size // method.batch_rows)
    with closing(Progress("rows", not scrolling)) as progress, _executor(jobs, batches) as executor:
        try:
            summary = Table(sweep, method).write(
                sys.stdout if file is None else file,
                format,
                grid=grid,
                executor=executor,
                progress=progress,
            )
        except KeyboardInterrupt:
            progress.close()
            if file and progress.done:
                print("interrupted: the same command resumes from here", file=sys.stderr)
            return Status.INTERRUPTED
    if summary.short:
        counted = f"{summary.short:,} of {summary.rows:,} rows"
        print(f"warning: fewer than {method.digits} digits hold in {counted}", file=sys.stderr)
    return Status.UNDECIDED if summary.short else Status.DONE


def _executor(jobs: int | None, batches: int) -> AbstractContextManager[Any]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = min(jobs or cores or 1, batches)
    if count == 1:
        return nullcontext()
    from elastoproof.cli.workers import worker_pool

    return worker_pool(count)
