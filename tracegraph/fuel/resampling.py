"""A fuel that is drawn from a table of real analyses."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from tracegraph.data.parameters import Origin, Parameter
from tracegraph.fuel.fuel import Fuel, side_by_side
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import HEATING_VALUE, SHARE
from tracegraph.reading.document import Document

_PROPERTIES = ("ash", "moisture", "lower_heating_value", "higher_heating_value", "flue_gas")


@dataclass(frozen=True, eq=False)
class Population(Document):
    """The usable fuels of a table. Whole analyses are drawn, which keeps their correlations."""

    fuels: Sequence[Fuel] = field(default_factory=tuple)

    @cached_property
    def _columns(self) -> Fuel:
        ranks = Counter(fuel.rank for fuel in self.fuels)
        rank = ranks.most_common(1)[0][0]
        mixed = [f"the table holds several ranks, and all are run as {rank}"] * (len(ranks) > 1)
        name = f"{len(self.fuels):,} fuels of {self.file}"
        return replace(
            side_by_side(self.fuels), name=name, rank=rank, warnings=(*self.warnings, *mixed)
        )

    def drawn(self, rows: Any) -> Fuel:
        """A batch, with the fuel of one row in each run."""
        every = self._columns
        chosen: dict[str, Any] = {name: getattr(every, name)[rows] for name in _PROPERTIES}
        return replace(
            every,
            contents={
                symbol: np.asarray(values)[rows] for symbol, values in every.contents.items()
            },
            marks={symbol: marks[rows] for symbol, marks in every.marks.items()},
            **chosen,
        )

    def mean(self) -> Fuel:
        """Each figure's mean over the fuels that give it."""
        every, origin = self._columns, Origin("derived", f"Mean of the {self._columns.name}")
        means: dict[str, Any] = {name: _mean(getattr(every, name)) for name in _PROPERTIES}
        kinds = {"ash": SHARE, "lower_heating_value": HEATING_VALUE}
        return replace(
            every,
            contents={symbol: _mean(values) for symbol, values in every.contents.items()},
            marks={
                symbol: int(np.bitwise_or.reduce(marks)) for symbol, marks in every.marks.items()
            },
            origins=dict.fromkeys(every.contents, origin),
            properties=tuple(
                Parameter(name, means[name], kind, origin) for name, kind in kinds.items()
            ),
            **means,
        )


def _mean(values: Value) -> float:
    known = np.asarray(values)[~np.isnan(values)]
    return float(known.mean()) if known.size else np.nan
