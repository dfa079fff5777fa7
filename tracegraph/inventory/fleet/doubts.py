"""Whether the figures in each row of a fleet could be true."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tracegraph.data.defaults import default
from tracegraph.fuel.doubts import doubt_about
from tracegraph.fuel.fuel import COALS
from tracegraph.fuel.ranges import Bounds
from tracegraph.inventory.fleet.columns import distinct, or_else
from tracegraph.inventory.fleet.figures import MJ_PER_MWH
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.names import names_the_country
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE

_MOST_HOURS = 8784  # of a leap year
_IMPOSSIBLE = 100  # times what the capacity can give. Lists often have a capacity of another year
_LEAST_LOAD = 0.001
# The efficiencies by which fuel burned is held against capacity.
_LEAST_EFFICIENCY, _USUAL_EFFICIENCY = 0.1, 0.3
_MOST_MW = 10_000  # the largest thermal stations have about 7,000 MW
_LEAST_MW_OF_COAL = 1
# A little more than the largest stations generate or burn in a year, in MJ or kg.
_MOST_OF_A_STATION = {
    "generation": (50e6 * MJ_PER_MWH, "more generation", "MWh given as GWh"),
    "heat": (5e11, "more fuel burned", "GJ given as TJ"),
    "mass": (50e9, "more fuel burned", "t given as kt"),
}
_STATIONS_OF_A_COUNTRY = 20  # only China, India and the USA exceed that many on one fuel
# Net efficiencies, from a plant that mostly makes heat to a little above the best of each kind.
_EFFICIENCIES = {"coal": (0.1, 0.5), "oil": (0.1, 0.6), "gas": (0.1, 0.65), "biomass": (0.05, 0.48)}
_OF_OIL_AND_GAS = (0.6, 1.25)  # their heating values, over the default
_OWN_COLUMNS = {"ash": "ash", "sulfur": "S", "heating_value": "lower_heating_value"}


def check_figures(fleet: Fleet) -> None:
    _check_capacity(fleet)
    _check_fuel_burned(fleet)
    _check_size(fleet)
    _check_efficiency(fleet)
    _check_oil_and_gas(fleet)
    columns = fleet.source.columns
    check_fuels(fleet, {key: fleet[name] for name, key in _OWN_COLUMNS.items() if name in columns})


def check_fuels(fleet: Fleet, figures: Mapping[str, Array]) -> None:
    """Remark on the `figures` that hardly any fuel of a row's kind has.

    They are as received, by the keys of `doubt_about`. One remark serves all the rows of a kind
    that are too high, and one those that are too low.
    """
    ash = or_else(fleet["ash"], figures.get("ash", fleet["ash"]))
    moisture = figures.get("moisture", np.full(len(fleet), np.nan))
    for rank, burning in _ranks(fleet) if figures else ():
        for key, values in figures.items():
            low, high = Bounds(rank, ash, moisture).of(key)
            # Oil and gas may have next to none of anything.
            for odd in (values > high, (values < low) & (rank is not None)):
                if (rows := np.flatnonzero(odd & burning & fleet.remarks.active)).size:
                    first = rows[0]
                    reason = doubt_about(key, values[first], rank, ash[first], moisture[first])
                    where = f"in row {fleet.numbers[first]}, " if rows.size > 1 else ""
                    fleet.remarks.add(Action.DOUBTFUL, f"{where}{reason}", rows)


def _ranks(fleet: Fleet) -> Iterator[tuple[str | None, Any]]:
    """Each rank with a mask of its rows. Oil, gas and an analysis without a rank have None."""
    named = (f.analysis.rank if f.analysis else f.kind.name for f in fleet.fuels)
    ranks, index = distinct(
        rank if rank in (*COALS, "biomass", "waste") else None for rank in named
    )
    return ((rank, index[fleet.fuel] == number) for number, rank in enumerate(ranks))


def _check_capacity(fleet: Fleet) -> None:
    capacity, generation, add = fleet["capacity"], fleet["generation"], fleet.remarks.add
    most = capacity * _MOST_HOURS * MJ_PER_MWH
    cause = "MWh given as GWh, or GW as MW"
    impossible = (generation > _IMPOSSIBLE * most) & (capacity > 0) & fleet.remarks.active
    message = f"it is over {_IMPOSSIBLE} times what the capacity can give in a year"
    fleet.source.fault(impossible, "generation", message, f"The likely cause is {cause}.")
    reason = "more generation than the capacity can give"
    add(Action.DOUBTFUL, f"{reason}: one may be a station's, or in another unit", generation > most)
    _check_hours(fleet, generation, "GWh given as MWh")
    reason = f"a capacity above {_MOST_MW:,} MW: unless the row is many stations, it may be in kW"
    add(Action.DOUBTFUL, reason, capacity > _MOST_MW)
    coal = np.array([fuel.kind.family == "coal" for fuel in fleet.fuels])[fleet.fuel]
    small = coal & (capacity > 0) & (capacity < _LEAST_MW_OF_COAL)
    add(Action.DOUBTFUL, f"a capacity below {_LEAST_MW_OF_COAL} MW on coal: it may be in GW", small)


def _check_fuel_burned(fleet: Fleet) -> None:
    """Against the capacity. A row that gives its generation is judged by its efficiency."""
    if not {"capacity", "fuel_burned"} <= fleet.source.columns.keys():
        return
    heat = or_else(fleet["heat"], fleet["mass"] * fleet.likely_heating_value())
    heat[fleet["generation"] > 0] = np.nan
    most = fleet["capacity"] * _MOST_HOURS * MJ_PER_MWH / _LEAST_EFFICIENCY
    reason = "more fuel than the capacity can burn: one may be a station's, or in another unit"
    fleet.remarks.add(Action.DOUBTFUL, reason, heat > most)
    _check_hours(fleet, heat * _USUAL_EFFICIENCY, "kt given as t, TJ as GJ")


def _check_hours(fleet: Fleet, generation: Array, cause: str) -> None:
    """A unit in reserve may run for only a few hours, but most of a fleet does not."""
    ran = (generation > 0) & (fleet["capacity"] > 0)
    little = ran & (generation < _LEAST_LOAD * fleet["capacity"] * _MOST_HOURS * MJ_PER_MWH)
    if 2 * little.sum() > ran.sum():
        reason = f"under 9 full-load hours: the likely cause is {cause}, or kW as MW"
        fleet.remarks.add(Action.DOUBTFUL, reason, little)


def _check_size(fleet: Fleet) -> None:
    """A row with no name of its own may be a whole country."""
    for key, (most, more, cause) in _MOST_OF_A_STATION.items():
        values = fleet[key]
        for row in np.flatnonzero(values > most):
            title, country = fleet.names[row] or fleet.ids[row], fleet.countries[fleet.country[row]]
            is_national = not title or names_the_country(title, country.name)
            if not is_national or values[row] > _STATIONS_OF_A_COUNTRY * most:
                whose = "nearly any country" if is_national else "any station"
                likely = cause if is_national else f"a row of totals, or {cause}"
                reason = f"{more} than {whose} has in a year: the likely cause is {likely}"
                fleet.remarks.add(Action.DOUBTFUL, reason, [row])


def _check_efficiency(fleet: Fleet) -> None:
    efficiency = fleet["efficiency"]
    for kind, burning in fleet.by_kind():
        low, high = _EFFICIENCIES[kind.family]
        reason = f"an efficiency above {high * 100:g} % on {kind.family}"
        cause = "it may be the boiler's, or include the heat that is sold"
        fleet.remarks.add(Action.DOUBTFUL, f"{reason}: {cause}", burning & (efficiency > high))
        reason = f"an efficiency below {low * 100:g} % on {kind.family}: it may be a heat rate"
        fleet.remarks.add(Action.DOUBTFUL, reason, burning & (efficiency < low))


def _check_oil_and_gas(fleet: Fleet) -> None:
    low, high = _OF_OIL_AND_GAS
    for kind, burning in fleet.by_kind():
        if kind.family in ("oil", "gas"):
            usual = float(default(kind.default_heating_value, HEATING_VALUE).value)
            ratio = fleet["heating_value"] / usual
            reason = f"a heating value far from the {usual:g} MJ/kg of {kind.name}"
            odd = burning & ((ratio < low) | (ratio > high))
            fleet.remarks.add(Action.DOUBTFUL, f"{reason}: it may be in kWh/kg or kcal/kg", odd)
