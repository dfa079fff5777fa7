"""Tables that give a weight to countries: their people, or the places of a proxy."""

from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import BadValueError, quoted
from tracegraph.inventory.fleet.columns import Column, repeats
from tracegraph.inventory.fleet.countries import Country
from tracegraph.inventory.fleet.fuels import kind_named
from tracegraph.inventory.fleet.layouts import COLUMNS
from tracegraph.inventory.fleet.positions import read_countries, read_positions
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.sheets.records import Synonyms, read_records
from tracegraph.reading.text import PathLike, file_error

_PEOPLE = Kind("a number of people", "", "", "5100000", low=100, high=1e11)
_WEIGHT = Kind("a weight", "", "", "600", high=1e100)
_PLACE = ("country", "latitude", "longitude")


class Proxy(NamedTuple):
    """An entry for each place."""

    country: Any  # each place's `Country.key`
    fuel: Any  # the name of a kind, or empty for any
    latitude: Array
    longitude: Array
    weight: Array
    warnings: list[str]

    def places(self, country: Country, fuel: str) -> Any:
        """The country's places for this kind of fuel, or else its places that name no fuel."""
        usable = (self.country == country.key) & (self.weight > 0)
        of_fuel = usable & (self.fuel == fuel)
        return np.flatnonzero(of_fuel if of_fuel.any() else usable & (self.fuel == ""))


def _read(path: PathLike, names: Synonyms, required: tuple[str, ...]) -> dict[str, Column]:
    table = read_records(path, names, required)
    if not table.rows:
        raise file_error(path, "the table has no rows under its header")
    remarks = Remarks(len(table.rows))
    columns = {key: Column(table.sheet, h, table.rows, remarks) for key, h in table.columns.items()}
    for record in table:
        remarks.attempt(record.check_width)
    for key in required:
        if key != "country":
            columns[key].fault([cell == "" for cell in columns[key].cells()], "the cell is empty")
    remarks.raise_any()
    return columns


def read_population(path: PathLike) -> dict[str, float]:
    """People, by each country's key."""
    names = {"country": COLUMNS["country"], "population": ("people", "inhabitants")}
    columns = _read(path, names, tuple(names))
    column = columns["country"]
    countries, index = read_countries(column)
    people = columns["population"].quantities(_PEOPLE)
    for row, first in repeats(index):
        message = f"the country repeats row {column.sheet.numbers[column.rows[first]]}"
        column.fault([row], message, "Keep one.")
    column.remarks.raise_any()
    return {country.key: float(count) for country, count in zip(countries, people, strict=True)}


def read_proxy(path: PathLike) -> Proxy:
    names = {key: COLUMNS[key] for key in (*_PLACE, "fuel")}
    names["weight"] = ("capacity", "population", "share", "fraction")
    columns = _read(path, names, (*_PLACE, "weight"))
    column = columns["country"]
    countries, index = read_countries(column)
    latitude, longitude = read_positions(columns, countries, index)
    weight = _weights(columns["weight"])
    fuels = _fuels(columns["fuel"]) if "fuel" in columns else [""] * len(index)
    column.remarks.raise_any()
    numbers = np.array(column.sheet.numbers)[column.rows]
    warnings = [f"{column.sheet.file}: {line}" for line in column.remarks.warnings(numbers)]
    keys = np.array([country.key for country in countries])[index]
    return Proxy(keys, np.array(fuels), latitude, longitude, weight, warnings)


def _fuels(column: Column) -> list[str]:
    names = []
    for row, word in enumerate(column.texts()):
        kind = kind_named(word)
        names.append(kind.name if kind else "")
        if word and not kind:
            hint = "Write a word such as lignite or oil, or nothing for any fuel."
            column.fault([row], f"unknown fuel {quoted(word)}", hint)
    return names


def _weights(column: Column) -> Array:
    """Only the ratios of the weights count, so any unit will do if all of them have it."""
    units: list[str] = []

    def read_cell(cell: str | float) -> float:
        number, unit = column.sheet.split(cell)
        units.append(unit or column.heading.unit)
        if units[-1] != units[0]:
            raise BadValueError("the weights differ in their unit", "Give all in one.")
        return float(_WEIGHT.checked(number))

    return column.read(read_cell)
