"""Pacyna's model plant, worked out from the inputs that his reports print."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from tracegraph.data.defaults import default
from tracegraph.data.files import table
from tracegraph.methods import pacyna1981
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import HEATING_VALUE, POWER, SHARE, Kind

COALS = ("bituminous", "subbituminous", "lignite")
OIL = "oil"
BOILERS = ("cyclone", "stoker", "pulverised")
COLLECTORS = ("esp", "scrubber")
# Other spellings, without case, spaces or punctuation.
BOILER_WORDS = dict.fromkeys(
    ("pulverized", "pulverisedcoal", "pulverizedcoal", "pc", "pf", "drybottom"), "pulverised"
) | {"grate": "stoker"}
COLLECTOR_WORDS = {"electrostaticprecipitator": "esp", "wetscrubber": "scrubber"}

_CONTENT_SIZES = ("under_0.5", "0.5_to_1", "1_to_3", "3_to_10", "over_10")
_SHARE_SIZES = ("under_1", "1_to_3", "3_to_10", "over_10")


def elements() -> list[str]:
    return [row["element"] for row in table("pacyna_elements")]


def by_element(column: str) -> Array:
    return np.array([float(row[column] or "nan") for row in table("pacyna_elements")])


def of_boiler(boiler: str, column: str) -> float:
    return next(float(row[column]) for row in table("pacyna_boilers") if row["boiler"] == boiler)


def dust_by_size(boiler: str) -> tuple[Array, Array]:
    """Tables 7 and 8: elements by sizes in µg/g, and each size's share of the dust."""
    contents = np.column_stack([by_element(size) for size in _CONTENT_SIZES])
    return contents, np.array([of_boiler(boiler, size) for size in _SHARE_SIZES]) / 100


def stack_dust(boiler: str, *, published: bool) -> Array:
    """Table 9 in µg/g. As published, it has two decimals and the slips of its arithmetic."""
    contents = pacyna1981.stack_dust(*dust_by_size(boiler))
    if not published:
        return contents
    return _with_slips((contents + 1e-9).round(2), "9", "", boiler)  # halves go up


def _with_slips(values: Array, number: str, coal: str, boiler: str) -> Array:
    """`values`, with the misprints of the report's table of that `number`."""
    for row in table("pacyna_slips"):
        if (row["table"], row["coal"], row["boiler"]) == (number, coal, boiler):
            values[elements().index(row["element"])] = float(row["printed"])
    return values


def _reference(name: str, kind: Kind) -> Any:
    return field(default_factory=lambda: float(default(f"pacyna.{name}", kind).value))


@dataclass(frozen=True)
class ModelPlant:
    """Whatever is left out is as in the report's tables. Results are arrays by element."""

    coal: str
    boiler: str
    collector: str = "esp"
    capacity: float = _reference("capacity", POWER)
    load_factor: float = _reference("load_factor", SHARE)
    efficiency: float = _reference("efficiency", SHARE)
    ash: float = _reference("ash", SHARE)
    dust_removal: float = _reference("dust_removal", SHARE)

    @property
    def daily_coal(self) -> float:
        """Tonnes a day."""
        mj_per_kg = default(f"pacyna.heat.{self.coal}", HEATING_VALUE).value
        heat = mj_per_kg / HEATING_VALUE.scale("Btu/lb")
        return float(pacyna1981.daily_coal(self.capacity, self.load_factor, self.efficiency, heat))

    def passing(self, dust_removal: Value) -> Value:
        return pacyna1981.penetration(of_boiler(self.boiler, "removed"), dust_removal)

    def emission(self, *, corrected: bool) -> Array:
        """Grams a day: as published, or with the vapour and without the slips of Table 9."""
        dust = pacyna1981.uncontrolled_dust(of_boiler(self.boiler, "dust"), self.ash)
        content = stack_dust(self.boiler, published=not corrected)
        coal = self.daily_coal
        if not corrected:  # the report goes on from the whole tonnes of Table 2
            exact = ModelPlant(self.coal, self.boiler).daily_coal
            coal *= round(exact) / exact
        grams = pacyna1981.daily_emission(coal, dust, self.passing(self.dust_removal), content)
        if corrected:
            grams = pacyna1981.with_vapour(grams, by_element("on_dust"))
        return np.asarray(grams * (by_element("scrubber") if self.collector == "scrubber" else 1.0))

    def factor(self, *, corrected: bool) -> Array:
        """µg/MJ: as published, of the nameplate's MJ, or corrected, of those that are generated."""
        grams = self.emission(corrected=corrected)
        if corrected:
            return np.asarray(pacyna1981.per_generated(grams, self.capacity, self.load_factor))
        return np.asarray(pacyna1981.per_nameplate(grams, self.capacity))


@cache
def factors_of_1982(coal: str, boiler: str, collector: str) -> Array:
    """Table 15 or 16 to the digit that is printed, which is what the 1982 report multiplies.

    It matters for mercury, whose 0.37 µg/MJ is printed and then used as 0.4.
    """
    rounded = ModelPlant(coal, boiler, collector).factor(corrected=False).round(1)
    return _with_slips(rounded, "15", coal, boiler) if collector == "esp" else rounded
