"""Figures as data, and their drawing. Each panel is its own image, so that a page can reflow."""

import base64
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#222222",
)  # Okabe and Ito's, colour-blind safe
FEW_POINTS = 10  # so few are each marked
STYLE: dict[Any, Any] = {
    "font.size": 10,
    "axes.titlesize": 10,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.4,
    "svg.hashsalt": "elastoproof",
}
LEGEND: dict[str, Any] = {
    "loc": "upper center",
    "bbox_to_anchor": (0.55, 0.14),
    "frameon": False,
    "labelspacing": 0.2,
}


class Curve(NamedTuple):
    x: Any
    y: Any
    label: str
    colour: int
    dashed: bool = False


@dataclass(frozen=True)
class Panel:
    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    marks: Mapping[str, float] = field(default_factory=dict)  # named places on the x axis
    y_range: tuple[float, float] | None = None

    def image(self) -> str:
        """The drawing, as the address of an embedded SVG."""
        from matplotlib import figure, style

        with style.context(["default", STYLE]):
            drawing = figure.Figure(figsize=(4, 3.3))
            axes = drawing.add_axes((0.18, 0.26, 0.77, 0.66))
            for x, y, label, colour, dashed in self.curves:
                line = "o" * (len(x) <= FEW_POINTS) + ("--" if dashed else "-")
                axes.plot(x, y, line, color=COLOURS[colour], label=label, markersize=4)
            for name, x in self.marks.items():
                axes.axvline(x, color="0.4", linewidth=0.8, linestyle=":")
                axes.text(x, 0.99, f" {name}", transform=axes.get_xaxis_transform(), va="top")
            axes.margins(x=0, y=0.1 if self.marks else 0.05)
            axes.set(xlabel=self.x_label, ylabel=self.y_label, ylim=self.y_range)
            axes.set_title(self.title, y=1)
            axes.locator_params(nbins=5)
            axes.grid(alpha=0.25)
            if labels := [curve.label for curve in self.curves if curve.label]:
                drawing.legend(ncols=2 if len(labels) == 4 else 3, **LEGEND)
            drawing.savefig(svg := io.BytesIO(), format="svg", metadata={"Date": None})
        return f"data:image/svg+xml;base64,{base64.b64encode(svg.getvalue()).decode()}"


class Figure(NamedTuple):
    caption: str
    panels: Sequence[Panel]
    paired: bool = False  # two panels to a line, for comparison


def family(x: Any, rows: Any, labels: Sequence[str]) -> list[Curve]:
    """One curve for each row, in the order of the colours."""
    labelled = enumerate(zip(rows, labels, strict=True))
    return [Curve(x, y, label, colour) for colour, (y, label) in labelled]
