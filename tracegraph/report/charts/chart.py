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
    """Stacked `bars` and `dots` have their values across the page, and `lines` have them up it."""

    kind: Literal["bars", "dots", "lines"]
    title: str
    axis: str
    categories: Sequence[str]
    series: Sequence[Series]
    log: bool = False
    marks: Sequence[float] = ()  # values at which a line is drawn
    breaks: Sequence[int] = ()  # categories before which a line is drawn
    dodge: bool = True  # whether a category may have a dot of each series

    @property
    def upright(self) -> bool:
        return self.kind == "lines"

    @property
    def height(self) -> int:
        """In pixels."""
        if self.upright:
            return 420
        row = 22 if len(self.categories) < 30 else 14
        if self.kind == "dots" and self.dodge:
            row = max(row, 7 * len(self.series) + 9)
        return 120 + len(self.categories) * row

    def offset(self, index: int) -> float:
        """How far a series' dots stand from their category's line, so that none hides another."""
        if self.kind != "dots" or not self.dodge:
            return 0.0
        return (index - (len(self.series) - 1) / 2) * 0.7 / len(self.series)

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
        steps: Sequence[float] = (1, 1.2, 1.5, 2, 3, 5, 8)
        if high / low > 5:
            steps = (1,) if high / low > 3000 else (1, 2, 5)
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        ticks = [step * 10.0**decade for decade in decades for step in steps]
        return low, high, [tick for tick in ticks if low <= tick <= high]
