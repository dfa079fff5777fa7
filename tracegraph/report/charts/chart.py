"""A chart as data, for plotly in a page and for matplotlib in a file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Series:
    """A value for each category. NaN is left out."""

    name: str
    colour: str
    values: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()


@dataclass(frozen=True)
class Chart:
    """`bars` are stacked, and they and `dots` run across the page. `lines` have values up it."""

    kind: Literal["bars", "dots", "lines"]
    title: str
    axis: str
    categories: Sequence[str]
    series: Sequence[Series]
    log: bool = False
    marks: Sequence[float] = ()  # values at which a line is drawn
    breaks: Sequence[int] = ()  # categories before which one is
    dodge: bool = True  # whether a category may have a dot of each series

    @property
    def height(self) -> int:
        """In pixels."""
        if self.kind == "lines":
            return 420
        each = 14 if self.kind == "bars" else 7 * len(self.series) * self.dodge + 9
        return 120 + len(self.categories) * max(each, 22 if len(self.categories) < 30 else 14)

    def offset(self, index: int) -> float:
        """How far a series' dots stand from their category's line, so that none hides another."""
        count = len(self.series)
        return (
            (index - (count - 1) / 2) * 0.7 / count if self.kind == "dots" and self.dodge else 0.0
        )

    def scale(self) -> tuple[float, float, list[float]]:
        """The ends of the axis of values and, if it is logarithmic, its ticks."""
        if self.kind == "bars":
            return 0, 100, []
        every = (v for series in self.series for v in (*series.values, *series.low, *series.high))
        shown = [v for v in (*every, *self.marks) if math.isfinite(v) and (v > 0 or not self.log)]
        low, high = min(shown, default=1.0), max(shown, default=1.0)
        if not self.log:
            return min(low, 0), high * 1.1, []
        low, high = low / 1.4, high * 1.4
        steps = (
            (1,)
            if high / low > 3000
            else (1, 2, 5)
            if high / low > 5
            else (1, 1.2, 1.5, 2, 3, 5, 8)
        )
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        return (
            low,
            high,
            [t for d in decades for step in steps if low <= (t := step * 10.0**d) <= high],
        )
