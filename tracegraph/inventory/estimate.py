"""What a method makes of a fleet, and sums of it in which unknown is not zero."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from tracegraph.fuel.fuel import Mark
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.quantities.arrays import Array

INCOMPLETE = int(Mark.LOWER_BOUND)
GUESSED = int(Mark.NOT_ANALYSED)  # that bit is free here, as what was not analysed is NaN
_WORDS = {
    INCOMPLETE: "incomplete",
    GUESSED: "rests on a default load factor",
    int(Mark.ESTIMATED): "rests on an estimated content",
    int(Mark.BELOW_DETECTION): "rests on a detection limit",
}


class Assumption(NamedTuple):
    figure: str
    value: str
    status: str
    source: str


class Intervals(NamedTuple):
    """Each column holds the countries, and then all of them together, by substances."""

    columns: dict[str, Array]
    note: str


@dataclass(eq=False)
class Estimate:
    """`values` is units by substances in kg/yr, and `marks` holds the bits of `_WORDS`."""

    title: str
    activity: Activity
    substances: list[str]
    values: Array
    marks: Any
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    intervals: Intervals | None = None
    closes: bool = True


def settled(values: Array, activity: Activity) -> Array:
    """`values`, made unknown for units that were skipped and zero for those that burned nothing."""
    remarks = activity.remarks
    values[~remarks.active] = np.nan
    burned = np.fmax(activity.mass, activity.heat)
    values[remarks.idle | (np.where(np.isnan(burned), activity.generation, burned) == 0)] = 0.0
    return values


def marks_of(values: Array, activity: Activity) -> Any:
    marks = np.zeros(values.shape, dtype=np.uint8)
    marks[activity.partial & activity.remarks.active] |= INCOMPLETE
    marks[activity.guessed & activity.remarks.active] |= GUESSED
    return marks


class Sums(NamedTuple):
    """Groups by substances. A sum of which nothing is known is NaN."""

    values: Array
    marks: Any

    @property
    def incomplete(self) -> Any:
        return (self.marks & INCOMPLETE).astype(bool) & ~np.isnan(self.values)

    @property
    def notes(self) -> Any:
        words = [
            "; ".join(text for bit, text in _WORDS.items() if bits & bit)
            for bits in range(sum(_WORDS) + 1)
        ]
        return np.where(np.isnan(self.values), "", np.array(words, dtype=object)[self.marks])


def summed(
    values: Array, marks: Any, group: Any, count: int, rows: Any = slice(None), share: Any = 1.0
) -> Sums:
    """Add `share` of each of `rows` to its `group`, one substance at a time to spare memory."""
    totals = np.empty((count, values.shape[1]))
    bits = np.zeros(totals.shape, dtype=np.uint8)
    for column in range(values.shape[1]):
        each = values[rows, column] * share
        unknown = np.isnan(each)
        total = np.bincount(group, np.where(unknown, 0.0, each), count)
        gaps = np.bincount(group[unknown], minlength=count) > 0
        totals[:, column] = np.where(gaps & (total == 0), np.nan, total)
        flags = np.where(unknown, INCOMPLETE, marks[rows, column]).astype(np.uint8)
        marked = flags.nonzero()
        np.bitwise_or.at(bits[:, column], group[marked], flags[marked])
    return Sums(totals, bits)


def with_all(sums: Sums) -> Sums:
    """`sums`, and then the sum of them all."""
    whole = summed(*sums, np.zeros(len(sums.values), dtype=int), 1)
    return Sums(np.vstack([sums.values, whole.values]), np.vstack([sums.marks, whole.marks]))
