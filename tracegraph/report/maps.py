"""A map of a gridded inventory."""

import io
import math
import textwrap
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tracegraph import data
from tracegraph.errors import InputError, Problem
from tracegraph.extras import import_extra
from tracegraph.inventory.spatial.gridding import Gridded
from tracegraph.inventory.spatial.grids import PolarGrid, corners
from tracegraph.inventory.totals import UNIT
from tracegraph.quantities.arrays import Array
from tracegraph.tables.arranging import number

# Pacyna's marks: the share of the largest cell above which each applies, and up to which.
MARKS = {"s": (0.5, 0.75, "50 to 75 % of the largest cell"), "o": (0.75, 1.0, "above 75 %")}
_DECADES = 3  # of the colour scale
_MOST_PANELS = 4


@cache
def _outlines() -> list[Array]:
    text = (Path(data.__file__).parent / "outlines" / "emep.txt").read_text("utf-8")
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return [np.array(line.split(), dtype=float).reshape(-1, 2) for line in lines]


def as_map(gridded: Gridded, ending: str) -> bytes:
    out = io.BytesIO()
    map_figure(gridded).savefig(out, format=ending, dpi=150, bbox_inches="tight")
    return out.getvalue()


def map_figure(gridded: Gridded) -> Any:
    """A panel for each substance."""
    count = len(gridded.substances)
    if count > _MOST_PANELS:
        hint = "Choose them, as in --substance As."
        raise InputError(Problem(f"a map shows up to {_MOST_PANELS} substances", hint))
    columns, rows = min(count, 2), math.ceil(count / 2)
    figure = import_extra("matplotlib.figure", "maps", "a map").Figure(
        figsize=(7.5 * columns, 7 * rows), layout="constrained"
    )
    i, j, sums = gridded.merged()
    for column, substance in enumerate(gridded.substances):
        if not (sums.values[:, column] > 0).any():
            hint = "Give the units positions inside the grid, or spread them with --proxy."
            raise InputError(Problem(f"no cell has an emission of {substance} to draw", hint))
        axes = figure.add_subplot(rows, columns, column + 1)
        _draw(axes, gridded, i, j, sums.values[:, column])
        year = f" in {gridded.year}" if gridded.year else ""
        axes.set_title(f"{substance} from power plants{year}\n{gridded.method}", loc="left")
        axes.set_xlabel(f"{axes.get_xlabel()}\n\n{_caption(gridded, column)}")
    return figure


def _drawn(gridded: Gridded, x: Any, y: Any) -> Any:
    """Points as they are drawn: in a polar grid's own coordinates, or else in degrees."""
    polar = isinstance(gridded.grid, PolarGrid)
    return np.stack((x, y) if polar else gridded.grid.degrees(x, y), axis=-1)


def _draw(axes: Any, gridded: Gridded, i: Any, j: Any, values: Array) -> None:
    from matplotlib import collections, colormaps, colors, patheffects

    lines = [_drawn(gridded, *gridded.grid.project(*line.T)) for line in _outlines()]
    axes.add_collection(collections.LineCollection(lines, colors="0.45", linewidths=0.45, zorder=2))
    shapes, centres = _drawn(gridded, *corners(i, j)), _drawn(gridded, i, j)
    largest = np.nanmax(values)
    order = np.argsort(values)
    order = order[values[order] > 0]
    span = _frame(axes, gridded, centres[values != 0])
    # Cells that would be specks at this scale are drawn larger.
    growth = max(1.0, span / 110 / np.ptp(shapes[0, :, 1]))
    shapes = centres[:, None] + (shapes - centres[:, None]) * growth
    cells = collections.PolyCollection(
        shapes[order],
        array=values[order],
        cmap=colors.ListedColormap(colormaps["YlOrRd"](np.linspace(0.12, 0.95, 128))),
        norm=colors.LogNorm(largest / 10**_DECADES, largest),
        linewidths=0,
        zorder=3 if growth > 1 else 1,
    )
    axes.add_collection(cells, autolim=False)
    scale = axes.inset_axes((1.03, 0.1, 0.03, 0.8))
    axes.figure.colorbar(cells, cax=scale, extend="min", label=f"{UNIT} from a cell")
    for marker, (above, up_to, label) in MARKS.items():
        marked = centres[(values > above * largest) & (values <= up_to * largest)]
        halo = [patheffects.withStroke(linewidth=3.2, foreground="white")]
        style = {"facecolors": "none", "edgecolors": "#0b2a6b", "linewidths": 1.4, "zorder": 4}
        axes.scatter(*marked.T, 110, marker=marker, label=label, path_effects=halo, **style)
    unknown = np.isnan(values)
    if unknown.any():
        axes.scatter(*centres[unknown].T, 14, "0.2", "x", linewidths=0.7, zorder=4, label="unknown")
    axes.legend(loc="lower right", bbox_to_anchor=(1.16, 1), fontsize="small", frameon=False)


def _frame(axes: Any, gridded: Gridded, points: Array) -> float:
    """Show the emissions and the land round them. Gives the height of the view."""
    grid = gridded.grid
    low, high = points.min(axis=0), points.max(axis=0)
    x, y = (low + high) / 2
    width, height = high - low
    if isinstance(grid, PolarGrid):
        least, aspect = 600e3 / grid.size, 1.0
        axes.set(xlabel=f"i of {grid.title}", ylabel="j")
    else:
        least, aspect = 5.0, 1 / np.cos(np.radians(y))
        axes.set(xlabel=f"Longitude, on {grid.title}", ylabel="Latitude")
    span = 1.1 * max(width / aspect, height) + least
    half = np.array([-span, span]) / 2
    axes.set(xlim=x + aspect * half, ylim=y + half)
    axes.set_aspect(aspect)
    return float(span)


def _caption(gridded: Gridded, column: int) -> str:
    sentences = [
        f"{name.replace('_', ' ').capitalize()}: {number(part.values[-1, column])} {UNIT}."
        for name, part in gridded.parts.items()
        if part.values[-1, column] != 0
    ]
    if gridded.total.incomplete[-1, column]:
        sentences.append("The total is incomplete.")
    if gridded.substances[column] in ("Hg", "Se"):
        sentences += [note for note in gridded.notes if "Hg and Se" in note]
    return textwrap.fill(" ".join([*sentences, "Outlines: Natural Earth."]), 75)
