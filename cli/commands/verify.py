"""`elastoproof verify`."""

from contextlib import closing
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from elastoproof.cli.status import Status


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    MARKDOWN = "markdown"


def command(
    sources: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PAPER | FILE.toml]...",
            help="All the bundled papers by default. Add /LABEL for one claim.",
        ),
    ] = None,
    format: Annotated[Format, typer.Option(help="markdown gives the errata.")] = Format.TEXT,
    report: Annotated[Path | None, typer.Option(help="Also write this HTML page.")] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 1 if a claim fails, 3 if one is not settled.")
    ] = False,
    jobs: Annotated[int | None, typer.Option(help="Processes; all cores by default.")] = None,
    timeout: Annotated[float, typer.Option(help="Seconds for each claim.")] = 120,
    repair_timeout: Annotated[float, typer.Option(help="Seconds for a repair; 0 for none.")] = 20,
    encoding: Annotated[str | None, typer.Option(help="If it cannot be told.")] = None,
) -> Status:
    """Give a computed verdict on every claim of a paper."""
    from elastoproof.cli.progress import Progress
    from elastoproof.reference.atomic import check_writable
    from elastoproof.verify import Verdict
    from elastoproof.verify.claims import library, output, runner

    papers = library.select(sources or (), encoding)
    if report:
        check_writable(report)
    with closing(Progress("claims")) as progress:
        results = runner.run(papers, jobs, timeout, repair_timeout, progress)
    if format is Format.MARKDOWN:
        from elastoproof.verify.report import errata_markdown

        print(errata_markdown(results), end="")
    else:
        print((output.as_json if format is Format.JSON else output.as_text)(results))
    if report:
        from elastoproof.verify.report import write_report

        write_report(results, report)
    verdicts = {outcome.finding.verdict for _, outcomes in results for outcome in outcomes}
    if strict and Verdict.FAILS in verdicts:
        return Status.DISAGREES
    if strict and verdicts & {Verdict.UNDECIDED, Verdict.UNREADABLE}:
        return Status.UNDECIDED
    return Status.DONE
