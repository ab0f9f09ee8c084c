"""The formats of a table. Each module has `write(file, sweep, method, rows, grid)`."""

from collections.abc import Callable
from importlib import import_module
from pathlib import PurePath

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.reference.tables.methods import DEFAULT_DIGITS, Method
from elastoproof.reference.tables.sweep import Sweep

SUFFIXES = {".csv": "csv", ".json": "json", ".md": "markdown", ".tex": "latex"}
MAX_PRINTED_ROWS = 100_000  # these layouts are held in memory
MAX_LATEX_WIDTH = 1500  # characters; TeX has no length above 5.7 m


def format_of(path: PurePath) -> str:
    return SUFFIXES.get(path.suffix.lower(), "csv")


def writer(format: str, grid: bool, sweep: Sweep, method: Method) -> Callable[..., None]:
    """The function that writes `format`, once it is known that the table fits it."""
    if format not in SUFFIXES.values():
        raise unknown("format", format, SUFFIXES.values())
    if grid and len(sweep.swept) < 2:
        raise InputError("a grid needs two keys with several values, such as r=0:2:5 z=1,2")
    across = sweep.axes[sweep.swept[-1]] if grid else ()
    if (grid or format in ("markdown", "latex")) and sweep.size > MAX_PRINTED_ROWS:
        layout = "a grid" if grid else format
        raise InputError(f"{layout} has a limit of {MAX_PRINTED_ROWS:,} rows: use plain CSV")
    if len(set(across)) < len(across):
        raise InputError(f"{sweep.swept[-1]} repeats a value, so it cannot head a grid's columns")
    width = len(across or sweep.fields) * ((method.digits or DEFAULT_DIGITS) + 10)
    if format == "latex" and width > MAX_LATEX_WIDTH:
        raise InputError(
            f"lines of {width:,} characters are beyond LaTeX's limit of {MAX_LATEX_WIDTH:,}: "
            "ask for fewer digits or columns"
        )
    return import_module(f"{__name__}.as_{format}").write
