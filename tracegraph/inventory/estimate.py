"""What a method makes of a fleet, and sums of it in which unknown is not zero."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from tracegraph.fuel.fuel import Mark
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.columns import or_else
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.quantities.arrays import Array

INCOMPLETE = int(Mark.LOWER_BOUND)
GUESSED = int(Mark.NOT_ANALYSED)  # that bit is free here, as what was not analysed is NaN
MARK_WORDS = {
    INCOMPLETE: "incomplete",
    GUESSED: "rests on a default load factor",
    int(Mark.ESTIMATED): "rests on an estimated content",
    int(Mark.BELOW_DETECTION): "rests on a detection limit",
}


class Amounts(NamedTuple):
    """A row for each unit or group, and a column for each substance. NaN is wholly unknown."""

    values: Array
    marks: Any  # the bits of `MARK_WORDS`

    @property
    def incomplete(self) -> Any:
        return (self.marks & INCOMPLETE).astype(bool) & ~np.isnan(self.values)

    @property
    def notes(self) -> Any:
        words = [
            "; ".join(text for bit, text in MARK_WORDS.items() if bits & bit)
            for bits in range(sum(MARK_WORDS) + 1)
        ]
        return np.where(np.isnan(self.values), "", np.array(words, dtype=object)[self.marks])

    def summed(self, group: Any, count: int, rows: Any = slice(None), share: Any = 1) -> "Amounts":
        """Add `share` of each of `rows` to its `group`, one substance at a time to spare memory."""
        totals = np.empty((count, self.values.shape[1]))
        bits = np.zeros(totals.shape, dtype=np.uint8)
        for column in range(self.values.shape[1]):
            parts = self.values[rows, column] * share
            unknown = np.isnan(parts)
            total = np.bincount(group, np.where(unknown, 0.0, parts), count)
            gaps = np.bincount(group[unknown], minlength=count) > 0
            totals[:, column] = np.where(gaps & (total == 0), np.nan, total)
            flags = np.where(unknown, INCOMPLETE, self.marks[rows, column]).astype(np.uint8)
            marked = flags.nonzero()
            np.bitwise_or.at(bits[:, column], group[marked], flags[marked])
        return Amounts(totals, bits)

    def by_country(self, fleet: Fleet) -> "Amounts":
        return self.summed(fleet.country, len(fleet.countries))

    def with_all(self) -> "Amounts":
        """These rows, and a last one that is their sum."""
        values, marks = self.summed(np.zeros(len(self.values), dtype=int), 1)
        return Amounts(np.vstack([self.values, values]), np.vstack([self.marks, marks]))


def of_units(values: Array, activity: Activity, marks: Any = 0) -> Amounts:
    """The units' emissions: unknown for those that were skipped, and zero if nothing was burned."""
    remarks = activity.remarks
    values[~remarks.active] = np.nan
    burned = or_else(np.fmax(activity.mass, activity.heat), activity.generation)
    values[remarks.idle | (burned == 0)] = 0.0
    marks = np.full(values.shape, marks, dtype=np.uint8)
    marks[activity.partial & remarks.active] |= INCOMPLETE
    marks[activity.guessed & remarks.active] |= GUESSED
    return Amounts(values, marks)


class Assumption(NamedTuple):
    parameter: str
    value: str
    status: str
    source: str


class Intervals(NamedTuple):
    """Each column, such as `low`, has a row for each country and a last one for them all."""

    columns: dict[str, Array]
    note: str


@dataclass(eq=False)
class Estimate:
    title: str
    activity: Activity
    substances: list[str]
    emissions: Amounts  # of each unit, in kg/yr
    notes: list[str]
    assumptions: list[Assumption]
    intervals: Intervals | None = None
    warnings: list[str] = field(default_factory=list)
    closes: bool = True
    # By substance: whether each unit's emission comes from a default factor.
    by_default: dict[str, Any] = field(default_factory=dict)
