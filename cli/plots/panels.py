"""One field, as curves or as contours."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm
from matplotlib.ticker import MaxNLocator

from elastoproof.solvers.solution import Array

MARKED_POINTS = 25  # so few points are each marked, as the line between them is a guess
LINE_STYLES = ("-", "--", "-.", ":")


class Axis(NamedTuple):
    """A swept key. `order` picks its values in rising order, each once."""

    name: str
    label: str
    values: Any
    order: Any
    log: bool = False
    whole: bool = False


def draw_curves(axes: Axes, x: Axis, curves: Array, labels: Sequence[str]) -> None:
    """`curves` has one row for each label."""
    words = x.values.dtype.kind == "U"
    marker = "o" if words or len(x.values) <= MARKED_POINTS else ""
    for index, (curve, label) in enumerate(zip(curves, labels, strict=True)):
        style = "" if words else LINE_STYLES[index % len(LINE_STYLES)]
        axes.plot(x.values, curve[x.order], linestyle=style, marker=marker, ms=3.5, label=label)
    axes.grid(alpha=0.3)
    _label(axes, "x", x)
    if np.isnan(curves).all():
        _say(axes, "singular at every point")


def draw_contours(axes: Axes, x: Axis, y: Axis, grid: Array, label: str) -> None:
    """`grid` has one row for each y."""
    grid = grid[np.ix_(y.order, x.order)]
    finite = grid[np.isfinite(grid)]
    if not finite.size or finite.min() == finite.max():
        _say(axes, f"{finite[0] + 0:g} everywhere" if finite.size else "singular at every point")
    else:
        levels = _levels(finite)
        below, above = finite.min() < levels[0], finite.max() > levels[-1]
        extend = ("neither", "min", "max", "both")[int(below) + 2 * int(above)]
        colours: dict[str, Any] = {"cmap": "Reds" if levels[-1] > 0 else "Blues_r"}
        if levels[0] < 0 < levels[-1]:
            colours = {"cmap": "RdBu_r", "norm": CenteredNorm()}
        filled = axes.contourf(x.values, y.values, grid, levels, extend=extend, **colours)
        axes.contour(filled, colors="black", linewidths=0.3, linestyles="solid")
        axes.figure.colorbar(filled, ax=axes, label=label)
    _label(axes, "x", x)
    _label(axes, "y", y)
    axes.set(xlim=x.values[[0, -1]], ylim=y.values[[-1, 0] if y.name == "z" else [0, -1]])


def _levels(values: Array) -> Any:
    """Round levels. Beside a singularity a few huge values would take them all, so are left out."""
    low, high = np.percentile(values, [2, 98])
    if not 0 < 2 * (high - low) < np.ptp(values):
        low, high = values.min(), values.max()
    return MaxNLocator(14).tick_values(low, high)


def _label(axes: Axes, side: str, axis: Axis) -> None:
    axes.set(**{f"{side}label": axis.label})
    if axis.log:
        axes.set(**{f"{side}scale": "log" if axis.values[0] > 0 else "symlog"})
    elif axis.whole:
        getattr(axes, f"{side}axis").set_major_locator(MaxNLocator(integer=True))


def _say(axes: Axes, text: str) -> None:
    axes.text(0.5, 0.5, text, transform=axes.transAxes, ha="center", va="center")
