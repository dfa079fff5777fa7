"""A chart or a drawing as PNG, SVG or PDF, without a browser."""

import io
import textwrap
import warnings
from typing import Any

import numpy as np

from tracegraph.drawing.colours import INK
from tracegraph.drawing.drawing import MARGIN, Drawing
from tracegraph.errors import printable
from tracegraph.extras import import_extra
from tracegraph.report.charts.chart import Chart

FORMATS = ("png", "svg", "pdf")
_MARKERS = "osD^vPX*"
_PIXELS = 96  # to the inch
_POINTS = 72 / _PIXELS
# Users' names are never mathematics, and text in a file stays text.
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "pdf.fonttype": 42, "font.size": 9}


def _part(name: str) -> Any:
    return import_extra(f"matplotlib{name}", "report", "a figure")


def as_picture(figure: Chart | Drawing, format: str, heading: str) -> bytes:
    with _part("").rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        title = f"{heading}\n{figure.title}" if heading else figure.title
        made = _chart(figure, title) if isinstance(figure, Chart) else _drawing(figure, title)
        out, longest = io.BytesIO(), max(made.get_size_inches())
        made.savefig(out, format=format, dpi=min(2 * _PIXELS, 16_000 / longest))
    return out.getvalue()


def _chart(chart: Chart, title: str) -> Any:
    figure = _part(".figure").Figure((8, (chart.height + 40) / _PIXELS), layout="constrained")
    axes, upright, handles = figure.subplots(), chart.kind == "lines", []
    places, start = np.arange(len(chart.categories)), np.zeros(len(chart.categories))
    for index, series in enumerate(chart.series):
        style = {"color": series.colour, "marker": _MARKERS[index % len(_MARKERS)]}
        if chart.kind == "bars":
            handles.append(axes.barh(places, series.values, 0.85, start, color=series.colour))
            start = start + series.values
        elif upright:
            handles += axes.plot(places, series.values, **style)
        else:
            arms = (
                np.abs(np.subtract([series.low, series.high], series.values))
                if series.low
                else None
            )
            handles.append(
                axes.errorbar(
                    series.values,
                    places + chart.offset(index),
                    xerr=arms,
                    linestyle="none",
                    capsize=3,
                    **style,
                )
            )
    values, labels = ("y", "x") if upright else ("x", "y")
    low, high, ticks = chart.scale()
    axes.set(
        **{
            f"{values}scale": "log" if chart.log else "linear",
            f"{values}label": chart.axis,
            f"{values}lim": (low, high),
        }
    )
    if chart.log:
        getattr(axes, f"set_{values}ticks")(ticks, [f"{tick:g}" for tick in ticks])
        axes.minorticks_off()
    getattr(axes, f"set_{labels}ticks")(places, [printable(label) for label in chart.categories])
    if not upright:
        axes.set_ylim(max(len(places), 1) - 0.5, -0.5)
    for mark in chart.marks:
        (axes.axhline if upright else axes.axvline)(mark, color=INK, linestyle="--", linewidth=0.8)
    for place in chart.breaks:
        axes.axhline(place - 0.5, color=INK, linewidth=1)
    axes.grid(color="#e6e6e6", axis=values if chart.kind == "bars" else "both")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    names = [printable(series.name) for series in chart.series]
    figure.legend(handles, names, loc="outside lower center", ncols=4, frameon=False)
    figure.suptitle("\n".join(_lines(title, 100)), fontsize=10)
    return figure


def _path(steps: Any) -> Any:
    path = _part(".path").Path
    codes = {
        "M": path.MOVETO,
        "L": path.LINETO,
        "Q": path.CURVE3,
        "C": path.CURVE4,
        "Z": path.CLOSEPOLY,
    }
    pairs = [(point, codes[kind]) for kind, points in steps for point in points or [(0, 0)]]
    return path(*zip(*pairs, strict=True))


def _lines(title: str, width: int) -> list[str]:
    return [line for part in title.split("\n") for line in textwrap.wrap(printable(part), width)]


def _drawing(drawing: Drawing, title: str) -> Any:
    width = max(drawing.width, 380) + 2 * MARGIN
    lines = _lines(title, int(width / 8))
    head = 18 * len(lines) + 10
    height, left = drawing.height + 2 * MARGIN + head, (drawing.width - width) / 2
    figure = _part(".figure").Figure((width / _PIXELS, height / _PIXELS))
    axes = figure.add_axes(
        (0, 0, 1, 1), xlim=(left, left + width), ylim=(drawing.height + MARGIN, -MARGIN - head)
    )
    axes.set_axis_off()
    axes.text(drawing.width / 2, -head, "\n".join(lines), ha="center", va="top", size=10)
    for shape in drawing.shapes:
        style = {"fc": shape.fill, "ec": shape.stroke, "lw": shape.width * _POINTS}
        axes.add_patch(
            _part(".patches").PathPatch(
                _path(shape.steps),
                alpha=None if shape.opacity == 1 else shape.opacity,
                fill=shape.fill != "none",
                **style,
            )
        )
    for text in drawing.texts:
        style = {
            "ha": "center" if text.centred else "left",
            "weight": "bold" if text.bold else "normal",
        }
        axes.text(
            *text.at,
            printable(text.text),
            size=text.size * _POINTS * 0.95,
            color=text.colour,
            va="center",
            **style,
        )
    return figure
