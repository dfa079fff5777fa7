"""A picture as paths and texts, and that picture as SVG."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from itertools import pairwise
from typing import NamedTuple

from tracegraph.drawing.colours import INK
from tracegraph.errors import printable

Point = tuple[float, float]
Step = tuple[str, Sequence[Point]]  # M, L, Q, C or Z, as in SVG
MARGIN = 14


class Shape(NamedTuple):
    steps: Sequence[Step]
    fill: str = "none"
    stroke: str = "none"
    width: float = 1.0
    opacity: float = 1.0


class Caption(NamedTuple):
    at: Point  # of the middle of the line's height
    text: str
    size: float = 12
    centred: bool = False
    bold: bool = False
    colour: str = INK


@dataclass
class Drawing:
    """In pixels, with y running down."""

    title: str
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    texts: list[Caption] = field(default_factory=list)


def text_width(text: str, size: float = 12) -> float:
    """A generous guess, as the reader's font is not known."""
    wide = sum(unicodedata.east_asian_width(c) in "WF" or c in "mwMW%" for c in text)
    return (len(text) + 0.6 * wide) * size * 0.62


def box(left: float, top: float, width: float, height: float) -> list[Step]:
    corners = [(left + width, top), (left + width, top + height), (left, top + height)]
    return [("M", [(left, top)]), *(("L", [corner]) for corner in corners), ("Z", [])]


def curve(points: Sequence[Point]) -> list[Step]:
    """Smooth steps on from the first point, which leave and reach each point vertically."""
    return [
        ("C", [(x0, (y0 + y1) / 2), (x1, (y0 + y1) / 2), (x1, y1)])
        for (x0, y0), (x1, y1) in pairwise(points)
    ]


def turn(start: Point, end: Point, level: float) -> list[Step]:
    """A U from `start` to `end` by way of the height `level`."""
    (x0, y0), (x1, _) = start, end
    radius = math.copysign(min(abs(x1 - x0) / 2, abs(level - y0)), x1 - x0)
    return [
        ("Q", [(x0, level), (x0 + radius, level)]),
        ("L", [(x1 - radius, level)]),
        ("Q", [(x1, level), end]),
    ]


def arrowhead(tip: Point, colour: str, way: float = 1.0) -> Shape:
    """It points down if `way` is 1, and up if it is -1."""
    x, y = tip
    back = y - 8 * way
    steps = [("M", [tip]), ("L", [(x - 4.5, back)]), ("L", [(x + 4.5, back)]), ("Z", [])]
    return Shape(steps, colour)


def as_svg(drawing: Drawing) -> str:
    width, height = drawing.width + 2 * MARGIN, drawing.height + 2 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(drawing.title)}" '
        f'width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{-MARGIN} {-MARGIN} {width:.0f} {height:.0f}" '
        'font-family="system-ui, sans-serif" style="background:#fff;max-width:100%;height:auto">'
    ]
    for shape in drawing.shapes:
        path = "".join(
            kind + " ".join(f"{x:.1f},{y:.1f}" for x, y in at) for kind, at in shape.steps
        )
        parts.append(
            f'<path d="{path}" fill="{shape.fill}" stroke="{shape.stroke}" '
            f'stroke-width="{shape.width:.3g}" opacity="{shape.opacity:g}"/>'
        )
    for text in drawing.texts:
        x, y = text.at
        style = ' text-anchor="middle"' if text.centred else ""
        style += ' font-weight="600"' if text.bold else ""
        parts.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * text.size:.1f}" '
            f'font-size="{text.size:g}" fill="{text.colour}"{style}>'
            f"{escape(printable(text.text))}</text>"
        )
    return "".join([*parts, "</svg>"])
