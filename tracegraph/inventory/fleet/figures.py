"""The columns of a fleet that hold numbers, and the kind of quantity in each."""

import re
from bisect import bisect_left

import numpy as np

from tracegraph.inventory.fleet.columns import Column
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE, HOURS, POWER, SHARE, Kind

MJ_PER_MWH = 3600
ENERGY = Kind("an energy", "MJ", "GWh", "3500 GWh", high=1e15)
MASS = Kind("a mass", "kg", "t", "1200 kt", high=1e14)
EFFICIENCY = SHARE.within(0.01, 1)
_YEAR = Kind("a year", "", "", "1985", low=1800, high=2200)
KINDS = {
    "generation": ENERGY,
    "national_generation": ENERGY,
    "capacity": POWER.within(0, 1e7),
    "load_factor": SHARE,
    "full_load_hours": HOURS,
    "efficiency": EFFICIENCY,
    "heating_value": HEATING_VALUE,
    "ash": SHARE,
    "sulfur": SHARE.within(0, 0.2),
    "dust_removal": SHARE,
    "coverage": SHARE,
    "opened": _YEAR,
    "closed": _YEAR,
    "stack_height": Kind("a height", "m", "m", "150 m", high=1000),
}
ADDITIVE = ("generation", "fuel_burned", "capacity")
_NET = re.compile(r"(?<![a-z])(?:net|netto|lower|lhv|lcv|ncv|nar)(?![a-z])", re.IGNORECASE)


def read_figures(key: str, column: Column) -> dict[str, Array]:
    """A column under its key, or the fuel burned as `heat` and as `mass`."""
    if key == "fuel_burned":
        figures = dict(zip(("heat", "mass"), column.of_kinds(ENERGY, MASS), strict=True))
    else:
        figures = {key: column.quantities(KINDS[key], dates=KINDS[key] is _YEAR)}
    if key in ("fuel_burned", "heating_value"):
        reason = (
            f"its {column.name} in Btu is taken as net, though US figures are usually gross: "
            "give the net figure, in GJ or MJ/kg"
        )
        column.remarks.add(Action.DOUBTFUL, reason, _may_be_gross(column))
    if key in ADDITIVE and (lower := _lower_in_a_merge(column)):
        reason = f"its {column.name} is merged with that of a row above, and is counted there"
        column.remarks.add(Action.DOUBTFUL, reason, lower)
        for values in figures.values():
            values[lower] = np.where(np.isnan(values[lower]), np.nan, 0.0)
    return figures


def _may_be_gross(column: Column) -> list[int]:
    """The units whose figure is in Btu, under a heading that does not say that it is net."""
    unsaid = {own for own in set(column.under) if not (own and _NET.search(own.label))}
    units = []
    for unit in column.with_values():
        if (own := column.under[unit]) in unsaid:
            around = [own.meaning.unit, *own.beside(column.rows[unit], "unit")] if own else []
            if column.cells[unit] != "" and "btu" in f"{column.cells[unit]} {around}".lower():
                units.append(unit)
    return units


def _lower_in_a_merge(column: Column) -> list[int]:
    """The units whose cell is only the lower part of another unit's.

    Alpha 1, 6000
    Alpha 2, (merged)
    """
    if not (merges := column.sheet.merges):
        return []
    numbers = column.sheet.numbers
    cells = enumerate(zip(column.under, column.rows, strict=True))
    places = sorted((own.index, numbers[row], unit) for unit, (own, row) in cells if own)
    lower: list[int] = []
    for rows, columns in merges:
        first, end = (bisect_left(places, (columns.start, n, 0)) for n in (rows.start, rows.stop))
        lower += [unit for _, _, unit in places[first + 1 : end]]
    return lower
