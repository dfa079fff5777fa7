"""A fuel that is drawn from a table of real analyses."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import itemgetter
from typing import Any

import numpy as np

from tracegraph.data.parameters import Origin, Parameter
from tracegraph.fuel.figures import Figures
from tracegraph.fuel.fuel import BULK_PROPERTIES, Fuel, side_by_side
from tracegraph.fuel.sums import ash_misfit
from tracegraph.fuel.warnings import once_with_ids
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import HEATING_VALUE, SHARE
from tracegraph.reading.document import Document


@dataclass(frozen=True, eq=False)
class Population(Document):
    """The usable fuels of a table. Whole analyses are drawn, which keeps their correlations."""

    fuels: Sequence[Fuel] = ()
    ids: Sequence[str] = ()  # of the fuels

    @cached_property
    def _batch(self) -> Fuel:
        ranks = Counter(fuel.rank for fuel in self.fuels)
        rank, warnings = max(ranks, key=ranks.__getitem__), self.warnings
        by_id = {i: fuel.warnings for i, fuel in zip(self.ids, self.fuels, strict=True)}
        warnings += tuple(once_with_ids(by_id))
        if len(ranks) > 1:
            warnings += (f"the table holds several ranks, and all are run as {rank}",)
        name = f"{len(self.fuels):,} fuels of {self.file}"
        return replace(side_by_side(self.fuels), name=name, rank=rank, warnings=warnings)

    def drawn(self, rows: Any) -> Fuel:
        """A batch, with the fuel of one row in each run."""
        return self._taken(itemgetter(rows), itemgetter(rows))

    def mean(self) -> Fuel:
        """Each value's mean over the fuels that give it, with the marks of them all."""
        fuel = self._taken(_mean, lambda marks: int(np.bitwise_or.reduce(marks)))
        # Each value is the mean of other rows, so together they need not fit as each row does.
        if misfit := ash_misfit(Figures(fuel.rank, fuel.ash, fuel.moisture, fuel.contents)):
            fuel = replace(fuel, warnings=(*fuel.warnings, f"their mean: {misfit.warning}"))
        origin = Origin("derived", f"Mean of the {fuel.name}")
        ash = Parameter("ash", fuel.ash, SHARE, origin)
        heat = Parameter("lower_heating_value", fuel.lower_heating_value, HEATING_VALUE, origin)
        return replace(fuel, origins=dict.fromkeys(fuel.contents, origin), properties=(ash, heat))

    def _taken(self, of_values: Callable[..., Any], of_marks: Callable[..., Any]) -> Fuel:
        """The fuel that these functions take from each array of values and of marks."""
        batch = self._batch
        bulk = {key: of_values(getattr(batch, key)) for key in BULK_PROPERTIES}
        contents = {symbol: of_values(values) for symbol, values in batch.contents.items()}
        marks = {symbol: of_marks(marks) for symbol, marks in batch.marks.items()}
        return replace(batch, contents=contents, marks=marks, **bulk)


def _mean(values: Value) -> float:
    known = np.asarray(values)[~np.isnan(values)]
    return float(known.mean()) if known.size else np.nan
