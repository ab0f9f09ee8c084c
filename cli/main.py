"""The `elastoproof` command."""

import atexit
import gc
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

import typer

from elastoproof.cli import commands
from elastoproof.cli.status import Status
from elastoproof.problems import InputError


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"elastoproof {version('elastoproof')}")
        raise typer.Exit


def _options(
    version: bool = typer.Option(
        False, "--version", callback=_version, is_eager=True, help="Show the version and exit."
    ),
) -> None:
    """Verify formulas, tables and solvers in soil and contact mechanics."""


def _application() -> typer.Typer:
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback()(_options)
    for entry in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{entry.name}")
        settings = getattr(module, "CONTEXT_SETTINGS", None)
        app.command(entry.name.rstrip("_"), context_settings=settings)(module.command)
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    if arguments is None:
        # The process is ours. Collecting during imports and at exit takes a third of a short run.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
        # Work is shared out by process, and BLAS threads would only spin beside the workers.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Redirected output is a file, whose bytes must not depend on the locale.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        status = _application()(words, prog_name="elastoproof", standalone_mode=False)
        sys.stdout.flush()
    except (typer.Abort, KeyboardInterrupt):
        return Status.INTERRUPTED
    except (BrokenPipeError, SystemExit) as error:
        # Typer turns a closed pipe into status 1, which here would mean "disagrees".
        if isinstance(error, SystemExit) and not isinstance(error.__context__, BrokenPipeError):
            raise
        # The reader has left, as `head` does; Python's flush at exit must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.PIPE_CLOSED
    except typer.TyperException as error:
        return _refuse(getattr(error, "format_message", error.__str__)())
    except InputError as error:
        return _refuse(str(error))
    except OSError as error:
        return _refuse(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    return int(status or Status.DONE)


def _refuse(cause: str) -> int:
    print("error:", " ".join(cause.split()), file=sys.stderr)
    return Status.BAD_INPUT
