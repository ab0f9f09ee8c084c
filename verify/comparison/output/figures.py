"""Plots of a comparison and of a convergence study."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from elastoproof.problems import InputError
from elastoproof.reference.atomic import atomic_open
from elastoproof.reference.tables.symbols import symbol

if TYPE_CHECKING:
    from elastoproof.verify.comparison.convergence import Convergence
    from elastoproof.verify.comparison.pairing import Pairing, Series

SUFFIXES = (".png", ".svg", ".pdf")
MOST_POINTS = 4000
MOST_CURVES = 8


def figure_format(path: str | PathLike[str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"a plot's name must end in {', '.join(SUFFIXES)}, unlike {path}")
    return suffix[1:]


def plot_comparison(pairing: "Pairing", path: str | PathLike[str]) -> None:
    """For each field, the file's values on the exact curves, and the errors beside them."""
    figure = _figure(10, 0.6 + 2.6 * len(pairing.series))
    figure.suptitle(
        f"{Path(pairing.table.path).name} against {pairing.problem.name}", parse_math=False
    )
    panels = figure.subplots(len(pairing.series), 2, squeeze=False)
    for (name, series), (values, errors) in zip(pairing.series.items(), panels, strict=True):
        with np.errstate(all="ignore"):
            _draw_field(pairing, series, values, errors)
        values.set_title(series.match.column, parse_math=False, fontsize="medium")
        errors.set_title(f"error of {symbol(name)}, relative to the peak", fontsize="medium")
    _save(figure, path)


def _draw_field(pairing: "Pairing", series: "Series", values: Any, errors: Any) -> None:
    rows = np.flatnonzero(series.usable)
    if rows.size > MOST_POINTS:  # a random share, and the worst
        worst = rows[np.argsort(-series.error[rows])[:100]]
        rows = np.union1d(np.random.default_rng(0).choice(rows, MOST_POINTS, replace=False), worst)
    columns = {name: pairing.points.columns[name][rows] for name in pairing.varying}
    numeric = [name for name, column in columns.items() if column.dtype == float]
    numeric.sort(key=lambda name: (name != "t", -len(np.unique(columns[name]))))
    along = numeric[0] if numeric else "row"
    x = columns.pop(along, rows + 1.0)
    signed = (series.found - series.exact)[rows] / (series.peak or 1)
    labels = [
        ", ".join(f"{symbol(n)} = {c[i]:{'.4g' * (n in numeric)}}" for n, c in columns.items())
        for i in range(len(rows))
    ]
    curves = list(dict.fromkeys(labels))
    if len(curves) <= MOST_CURVES:
        for label in curves:
            on = np.flatnonzero(np.array(labels) == label)
            on = on[np.argsort(x[on])]
            (line,) = values.plot(x[on], series.exact[rows[on]], "-+"[: 1 + (len(on) < 20)], lw=1)
            style = {"color": line.get_color(), "ms": 4 if len(on) < 60 else 2, "mfc": "none"}
            values.plot(x[on], series.found[rows[on]], "o", label=label or None, **style)
            errors.plot(x[on], signed[on], "o-", lw=0.6, **style)
        values.plot([], [], "k-", lw=1, label="exact")
        if curves == [""]:
            values.plot([], [], "ko", mfc="none", ms=4, label="file")
        values.legend(fontsize="x-small")
        values.set_xlabel(symbol(along))
        errors.set_xlabel(symbol(along))
        return
    values.axline((0, 0), slope=1, color="0.6", lw=1)
    values.plot(series.exact[rows], series.found[rows], ".", ms=3)
    values.set(xlabel="exact", ylabel="file")
    if len(numeric) < 2:
        errors.plot(x, signed, ".", ms=3)
        errors.set_xlabel(symbol(along))
        return
    across, down = ("r", "z") if {"r", "z"} <= set(numeric) else numeric[:2]
    where = {along: x, **columns}
    order, reach = np.argsort(np.abs(signed)), np.abs(signed).max() or 1
    dots = errors.scatter(
        where[across][order],
        where[down][order],
        9,
        signed[order],
        cmap="coolwarm",
        vmin=-reach,
        vmax=reach,
    )
    errors.figure.colorbar(dots)
    errors.set(xlabel=symbol(across), ylabel=symbol(down))
    errors.yaxis.set_inverted(down == "z")


def plot_convergence(result: "Convergence", path: str | PathLike[str]) -> None:
    figure = _figure(6, 4.5)
    axes, sizes = figure.subplots(), [mesh.size for mesh in result.meshes]
    for name, field in result.fields.items():
        if any(order is not None for order in field.orders):
            order = "" if field.order is None else f", order {field.order:.2f}"
            axes.loglog(sizes, field.errors, "o-", label=symbol(name) + order)
    if axes.lines:
        axes.legend()
    axes.set(xlabel="mesh size", ylabel=f"{result.norm} error / peak", title=result.problem)
    axes.set_xticks(sizes, [f"{size:g}" for size in sizes])
    axes.set_xticks([], minor=True)
    axes.grid(alpha=0.3)
    _save(figure, path)


def _figure(width: float, height: float) -> Any:
    from matplotlib.figure import Figure

    return Figure((width, height), layout="constrained")


def _save(figure: Any, path: str | PathLike[str]) -> None:
    format = figure_format(path)
    with atomic_open(path, binary=True) as file:
        figure.savefig(file, format=format, dpi=130)
