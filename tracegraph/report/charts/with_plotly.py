"""A chart as a plotly figure."""

import json
import math
from html import escape
from typing import Any

import numpy as np

from tracegraph.drawing.colours import GREY, INK
from tracegraph.errors import printable
from tracegraph.extras import import_extra
from tracegraph.report.charts.chart import Chart, Series

_MARKERS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x", "star")


def plotly_script() -> str:
    return str(import_extra("plotly.offline", "report", "a report").get_plotlyjs())


def _plain(text: str) -> str:
    """plotly reads tags and links in its labels."""
    return escape(printable(text), quote=False)


def _listed(values: Any) -> list[float | None]:
    return [value if math.isfinite(value) else None for value in map(float, values)]


def _trace(chart: Chart, index: int, series: Series) -> dict[str, Any]:
    places = [place + chart.offset(index) for place in range(len(chart.categories))]
    along, across = ("y", "x") if chart.upright else ("x", "y")
    trace: dict[str, Any] = {
        "name": _plain(series.name),
        along: _listed(series.values),
        across: places,
        "customdata": [_plain(label) for label in chart.categories],
        "hovertemplate": f"%{{customdata}}: %{{{along}:.4g}}",
        "marker": {"color": series.colour},
    }
    if chart.kind == "bars":
        return trace | {"type": "bar", "orientation": "h"}
    trace["marker"] |= {"symbol": _MARKERS[index % len(_MARKERS)], "size": 9}
    if series.low:
        trace["error_x"] = {
            "color": series.colour,
            "array": _listed(np.subtract(series.high, series.values)),
            "arrayminus": _listed(np.subtract(series.values, series.low)),
        }
    mode = "lines+markers" if chart.kind == "lines" else "markers"
    return trace | {"type": "scatter", "mode": mode}


def _axis_of_values(chart: Chart) -> dict[str, Any]:
    low, high, ticks = chart.scale()
    axis = {"title": {"text": _plain(chart.axis)}, "gridcolor": "#ddd", "automargin": True}
    if not chart.log:
        return axis | {"range": [low, high]}
    axis |= {"type": "log", "range": np.log10([low, high]).tolist()}
    return axis | {"tickvals": ticks, "ticktext": [f"{tick:g}" for tick in ticks]}


def as_plotly(chart: Chart) -> dict[str, Any]:
    graphs = import_extra("plotly.graph_objects", "report", "a report")
    count = len(chart.categories)
    labels = {"tickvals": list(range(count)), "ticktext": [_plain(c) for c in chart.categories]}
    labels |= {"automargin": True, "zeroline": False, "gridcolor": "#eee"}
    values = _axis_of_values(chart)
    figure = graphs.Figure(
        [_trace(chart, index, series) for index, series in enumerate(chart.series)],
        {
            "template": "none",
            "height": chart.height,
            "barmode": "stack",
            "bargap": 0.15,
            "margin": {"l": 20, "r": 20, "t": 30, "b": 50},
            "font": {"family": "system-ui, sans-serif", "size": 11, "color": INK},
            "showlegend": True,
            "legend": {"orientation": "h", "traceorder": "normal", "y": 1, "yanchor": "bottom"},
            "xaxis": labels if chart.upright else values,
            "yaxis": values if chart.upright else {**labels, "range": [count - 0.5, -0.5]},
        },
    )
    add_line = figure.add_hline if chart.upright else figure.add_vline
    for mark in chart.marks:
        add_line(mark, line={"color": INK, "dash": "dash", "width": 1})
    for place in chart.breaks:
        figure.add_hline(place - 0.5, line={"color": GREY, "width": 2}, opacity=1)
    return dict(json.loads(figure.to_json()))
