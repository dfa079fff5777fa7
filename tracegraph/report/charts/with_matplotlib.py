"""A chart or a drawing as PNG, SVG or PDF, without a browser."""

import io
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from tracegraph.drawing.colours import INK
from tracegraph.drawing.drawing import MARGIN, Drawing, Step
from tracegraph.errors import printable
from tracegraph.extras import import_extra
from tracegraph.report.charts.chart import Chart

FORMATS = ("png", "svg", "pdf")
_MARKERS = "osD^vPX*"
_CODES = {"M": "MOVETO", "L": "LINETO", "Q": "CURVE3", "C": "CURVE4", "Z": "CLOSEPOLY"}
_PIXELS = 96  # to the inch
_POINTS = 72 / _PIXELS
# Users' names are never mathematics, and text in a file stays text.
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "pdf.fonttype": 42, "font.size": 9}


def _matplotlib(module: str = "") -> Any:
    return import_extra(f"matplotlib{module}", "report", "a figure")


def as_picture(shown: Chart | Drawing, format: str, heading: str) -> bytes:
    with _matplotlib().rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        title = f"{heading}\n{shown.title}" if heading else shown.title
        figure = _chart(shown, title) if isinstance(shown, Chart) else _drawing(shown, title)
        dpi = min(2 * _PIXELS, 16_000 / max(figure.get_size_inches()))
        out = io.BytesIO()
        figure.savefig(out, format=format, dpi=dpi)
    return out.getvalue()


def _draw_series(axes: Any, chart: Chart) -> Iterator[Any]:
    """Draw each series, and yield its handle for the legend."""
    places = np.arange(len(chart.categories))
    start = np.zeros(len(places))
    for index, series in enumerate(chart.series):
        style = {"color": series.colour, "marker": _MARKERS[index % len(_MARKERS)]}
        if chart.kind == "bars":
            yield axes.barh(places, series.values, 0.85, start, color=series.colour)
            start = start + series.values
        elif chart.kind == "lines":
            yield from axes.plot(places, series.values, **style)
        else:
            ends = [series.low, series.high]
            arms = np.abs(np.subtract(ends, series.values)) if series.low else None
            rows = places + chart.offset(index)
            yield axes.errorbar(series.values, rows, xerr=arms, ls="none", capsize=3, **style)


def _chart(chart: Chart, title: str) -> Any:
    figure = _matplotlib(".figure").Figure((8, (chart.height + 40) / _PIXELS), layout="constrained")
    axes = figure.subplots()
    handles = list(_draw_series(axes, chart))
    values, labels = ("y", "x") if chart.upright else ("x", "y")
    low, high, ticks = chart.scale()
    axes.set(**{f"{values}scale": "log" if chart.log else "linear"})
    axes.set(**{f"{values}label": chart.axis, f"{values}lim": (low, high)})
    if chart.log:
        getattr(axes, f"set_{values}ticks")(ticks, [f"{tick:g}" for tick in ticks])
        axes.minorticks_off()
    categories = [printable(category) for category in chart.categories]
    getattr(axes, f"set_{labels}ticks")(np.arange(len(categories)), categories)
    if not chart.upright:
        axes.set_ylim(max(len(categories), 1) - 0.5, -0.5)
    draw_line = axes.axhline if chart.upright else axes.axvline
    for mark in chart.marks:
        draw_line(mark, color=INK, linestyle="--", linewidth=0.8)
    for place in chart.breaks:
        axes.axhline(place - 0.5, color=INK, linewidth=1)
    axes.grid(color="#e6e6e6", axis=values if chart.kind == "bars" else "both")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    names = [printable(series.name) for series in chart.series]
    figure.legend(handles, names, loc="outside lower center", ncols=4, frameon=False)
    figure.suptitle("\n".join(_lines(title, 100)), fontsize=10)
    return figure


def _path(steps: Sequence[Step]) -> Any:
    path = _matplotlib(".path").Path
    vertices = [(point, _CODES[kind]) for kind, points in steps for point in points or [(0, 0)]]
    return path([point for point, _ in vertices], [getattr(path, code) for _, code in vertices])


def _lines(title: str, width: int) -> list[str]:
    return [line for part in title.split("\n") for line in textwrap.wrap(printable(part), width)]


def _drawing(drawing: Drawing, title: str) -> Any:
    width = max(drawing.width, 380) + 2 * MARGIN
    lines = _lines(title, int(width / 8))
    head = 18 * len(lines) + 10
    height = drawing.height + 2 * MARGIN + head
    left = (drawing.width - width) / 2
    figure = _matplotlib(".figure").Figure((width / _PIXELS, height / _PIXELS))
    axes = figure.add_axes(
        (0, 0, 1, 1), xlim=(left, left + width), ylim=(drawing.height + MARGIN, -MARGIN - head)
    )
    axes.set_axis_off()
    axes.text(drawing.width / 2, -head, "\n".join(lines), ha="center", va="top", size=10)
    patch = _matplotlib(".patches").PathPatch
    for shape in drawing.shapes:
        style = {"fc": shape.fill, "ec": shape.stroke, "lw": shape.width * _POINTS}
        alpha = None if shape.opacity == 1 else shape.opacity
        axes.add_patch(patch(_path(shape.steps), alpha=alpha, fill=shape.fill != "none", **style))
    for text in drawing.texts:
        style = {"size": text.size * _POINTS * 0.95, "weight": "bold" if text.bold else "normal"}
        side = "center" if text.centred else "left"
        axes.text(*text.at, printable(text.text), color=text.colour, ha=side, va="center", **style)
    return figure
