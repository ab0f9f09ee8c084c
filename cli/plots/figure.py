"""Chooses between curves and contours, and lays out the panels."""

import math
import textwrap
from itertools import product
from typing import IO

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from elastoproof.cli.plots.panels import Axis, draw_contours, draw_curves
from elastoproof.cli.plots.values import doubles, solved
from elastoproof.problems import InputError
from elastoproof.problems.keys import Number
from elastoproof.reference.tables.sheet import fixed_inputs, spell_input
from elastoproof.reference.tables.sweep import Sweep
from elastoproof.reference.tables.symbols import symbol

MAX_POINTS = 1_000_000
MAX_CURVES = 20
FEWEST_FOR_CONTOURS = 5
PANEL_INCHES = (4.6, 3.4)


def draw(sweep: Sweep, curves: bool = False) -> Figure:
    """Contours over two keys with many values. Otherwise curves along the key with the most."""
    if not sweep.swept:
        raise InputError("a plot needs a key with several values, such as r=0:2:101")
    if sweep.size > MAX_POINTS:
        raise InputError(f"{sweep.size:,} points are more than a plot's limit of {MAX_POINTS:,}")
    counts = {name: len(sweep.axes[name]) for name in sweep.swept}
    numbers = [name for name in counts if isinstance(sweep.problem.key(name), Number)]
    many = [name for name in numbers if counts[name] >= FEWEST_FOR_CONTOURS]
    if len(many) == len(counts) == 2 and not curves:
        return _contours(sweep, *sorted(many, key=lambda name: name == "z"))
    along = max(numbers or counts, key=counts.__getitem__)
    if (count := sweep.size // counts[along]) > MAX_CURVES:
        raise InputError(
            f"{count:,} curves are more than the limit of {MAX_CURVES}: "
            "sweep one key for curves, or two for contours"
        )
    return _curves(sweep, along)


def save(figure: Figure, file: IO[bytes], format: str) -> None:
    """Without a date or random names, so that the same plot has the same bytes."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with matplotlib.rc_context({"svg.hashsalt": "elastoproof", "pdf.fonttype": 42}):
        figure.savefig(file, format=format, dpi=150, metadata=undated)


def _curves(sweep: Sweep, along: str) -> Figure:
    x = _axis(sweep, along)
    others = [name for name in sweep.swept if name != along]
    settings = ([f"{symbol(k)} = {spell_input(v)}" for v in sweep.axes[k]] for k in others)
    labels = [", ".join(setting) for setting in product(*settings)]
    figure = _panels(sweep)
    for axes, (field, values) in zip(figure.axes, solved(sweep).items(), strict=True):
        curves = np.moveaxis(values, sweep.swept.index(along), -1).reshape(len(labels), -1)
        draw_curves(axes, x, curves, labels)
        axes.set_ylabel(symbol(field))
    if others:
        width = int(figure.get_figwidth() / (0.7 + 0.07 * max(map(len, labels))))
        handles = figure.axes[0].get_lines()
        figure.legend(handles=handles, loc="outside lower center", ncols=max(1, width))
    return figure


def _contours(sweep: Sweep, across: str, up: str) -> Figure:
    x, y = _axis(sweep, across), _axis(sweep, up)
    figure = _panels(sweep)
    for axes, (field, values) in zip(figure.axes, solved(sweep).items(), strict=True):
        draw_contours(axes, x, y, values if sweep.swept[0] == up else values.T, symbol(field))
    return figure


def _panels(sweep: Sweep) -> Figure:
    count = len(sweep.fields)
    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    width, height = max(6, columns * PANEL_INCHES[0]), rows * PANEL_INCHES[1] + 0.9
    figure = Figure(figsize=(width, height), layout=ConstrainedLayoutEngine(wspace=0.06))
    meanings = {field.name: field.meaning for field in sweep.problem.fields}
    for index, field in enumerate(sweep.fields, start=1):
        axes = figure.add_subplot(rows, columns, index)
        axes.set_title(textwrap.fill(meanings[field], 48), fontsize="medium")
    fixed = ", ".join(f"{symbol(name)}={text[:24]}" for name, text in fixed_inputs(sweep).items())
    lines = (textwrap.fill(line, int(11 * width)) for line in (sweep.problem.summary, fixed))
    figure.suptitle("\n".join(lines).strip(), fontsize="medium")
    return figure


def _axis(sweep: Sweep, name: str) -> Axis:
    key, given = sweep.problem.key(name), sweep.axes[name]
    label = f"{symbol(name)}, {key.meaning}"
    if not isinstance(key, Number):
        return Axis(name, label, np.array(given), np.arange(len(given)))
    values, order = np.unique(doubles(name, given), return_index=True)
    if not np.isfinite(values).all():
        raise InputError(f"{name} = inf has no place on an axis")
    if len(values) == 1:
        raise InputError(f"the values of {name} are too close together for an axis")
    return Axis(name, label, values, order, getattr(given, "log", False), key.integer)
