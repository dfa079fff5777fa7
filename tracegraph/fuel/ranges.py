"""The ranges that hardly any fuel of a kind lies outside: the rows of `tables/fuel_ranges.csv`."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.files import table
from tracegraph.fuel.bases import latent_heat
from tracegraph.fuel.fuel import COALS
from tracegraph.quantities.arrays import Value, anywhere, has_nan, or_else

NET, GROSS = "lower_heating_value", "higher_heating_value"
_SCALES = {"%": 1e-2, "mg/kg": 1e-6, "MJ/kg": 1.0}
_LEAST_ASH = 1e-4  # that a fuel of unknown ash is taken to have, so that a zero is still doubted


class Range(NamedTuple):
    """In kg/kg or MJ/kg, each end on its own basis."""

    low: float
    low_basis: str
    high: float
    high_basis: str


@cache
def crust() -> dict[str, float]:
    """The contents of the upper continental crust, in kg/kg."""
    return {row["element"]: float(row["mg_per_kg"]) * 1e-6 for row in table("crust")}


@cache
def ranges_of(rank: str | None) -> dict[str, Range]:
    """By element or property. A narrower kind's row takes the place of a wider kind's."""
    kinds = ("any", "coal", rank) if rank in COALS else ("any", rank)
    return {
        key: _range(row, key)
        for kind in kinds
        for row in table("fuel_ranges")
        if kind in row["kinds"].split()
        for key in row["keys"].split()
    }


def _range(row: dict[str, str], key: str) -> Range:
    scale = crust()[key] if row["unit"] == "crust" else _SCALES[row["unit"]]
    high = float(row["high"]) * scale if row["high"] else 1.0
    return Range(
        float(row["low"]) * scale, row["low_basis"], high, row["high_basis"] or "as_received"
    )


class Bounds:
    """The ranges of a rank, as received, for a fuel of this ash and moisture.

    An ash or a moisture that is NaN may be any that the rank could have, which widens the others.
    """

    def __init__(self, rank: str | None, ash: Value, moisture: Value) -> None:
        self._ranges = ranges = ranges_of(rank)
        self._driest = self._wettest = moisture
        least_ash = most_ash = ash
        least_combustible = 1 - moisture - ash
        if has_nan(least_combustible):
            self._driest = or_else(moisture, ranges["moisture"].low)
            self._wettest = or_else(moisture, ranges["moisture"].high)
            least_ash = or_else(ash, max(ranges["ash"].low, _LEAST_ASH))
            most_ash = or_else(ash, ranges["ash"].high)
            left = np.maximum(1 - self._wettest - most_ash, ranges["combustible"].low)
            least_combustible = or_else(least_combustible, left)
        # The least and the most kg on each basis in one kg as received.
        self._least: dict[str, Value] = {
            "as_received": 1.0,
            "dry": 1 - self._wettest,
            "dry_ash_free": least_combustible,
            "ash": least_ash,
        }
        self._most: dict[str, Value] = {
            "as_received": 1.0,
            "dry": 1 - self._driest,
            "dry_ash_free": 1 - self._driest - least_ash,
            "ash": most_ash,
        }

    def of(self, key: str) -> tuple[Value, Value]:
        """The least and the most of an element or a property."""
        low, low_basis, high, high_basis = self._ranges[key]
        least, most = low * self._least[low_basis], high * self._most[high_basis]
        if key == NET:
            return least - latent_heat() * self._wettest, most - latent_heat() * self._driest
        return least, most

    def outside(self, key: str, value: Value) -> Any:
        """Whether `value` is outside its range, in each run. NaN is not."""
        low, high = self.of(key)
        return (value < low) | (value > high)

    def strays(self, shares: Mapping[str, Value]) -> dict[str, Any]:
        """As `outside`, for those of many shares of the fuel's mass that are so in any run.

        This is the inner loop of reading a large table, so it makes no call for a sound figure.
        """
        ranges, least, most, strays = self._ranges, self._least, self._most, {}
        for key, value in shares.items():
            low, low_basis, high, high_basis = ranges[key]
            outside = (value < low * least[low_basis]) | (value > high * most[high_basis])
            if outside is not False and anywhere(outside):
                strays[key] = outside
        return strays
