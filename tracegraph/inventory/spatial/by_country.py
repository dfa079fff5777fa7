"""Tables that give a weight to countries: their people, or the places of a proxy."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import BadValueError, quoted
from tracegraph.inventory.fleet.columns import Column
from tracegraph.inventory.fleet.countries import Country
from tracegraph.inventory.fleet.fuels import kind_named
from tracegraph.inventory.fleet.layouts import COLUMNS
from tracegraph.inventory.fleet.positions import read_countries, read_positions
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.records import Records, Synonyms, read_records
from tracegraph.reading.text import PathLike, file_error

_PEOPLE = Kind("a number of people", "", "", "5100000", low=100, high=1e11)
_WEIGHT = Kind("a weight", "", "", "600", high=1e100)
_PLACE = ("country", "latitude", "longitude")


class Proxy(NamedTuple):
    """An entry for each place."""

    country: Any  # its key
    fuel: Any  # the name of a kind, or empty for any
    latitude: Array
    longitude: Array
    weight: Array
    warnings: list[str]

    def places(self, country: Country, fuel: str) -> Any:
        """Those for this fuel, or else those that name none."""
        usable = (self.country == country.key) & (self.weight > 0)
        own = usable & (self.fuel == fuel)
        return np.flatnonzero(own if own.any() else usable & (self.fuel == ""))


def _read(path: PathLike, names: Synonyms, required: tuple[str, ...]) -> tuple[Records, Remarks]:
    table = read_records(path, names, required)
    if not table.rows:
        raise file_error(path, "the table has no rows under its header")
    faults = Faults()
    for record in table:
        faults.attempt(record.check_width)
        for key in required:
            if key != "country" and record.is_blank(key):
                faults.problems += record.error(key, "the cell is empty").problems
    faults.raise_any()
    return table, Remarks(len(table.rows))


def _columns(table: Records) -> Mapping[str, Column]:
    return {key: Column(table.sheet, head, table.rows) for key, head in table.columns.items()}


def read_population(path: PathLike) -> dict[str, float]:
    """People, by each country's key."""
    names = {"country": COLUMNS["country"], "population": ("people", "inhabitants")}
    table, remarks = _read(path, names, tuple(names))
    columns = _columns(table)
    countries, index = read_countries(columns["country"], remarks)
    people = columns["population"].quantities(_PEOPLE, remarks)
    first: dict[int, int] = {}
    for row, country in enumerate(index):
        if first.setdefault(country, row) != row:
            message = f"the country repeats row {table.sheet.numbers[table.rows[first[country]]]}"
            remarks.fault(row, columns["country"].problem(row, message, "Keep one."))
    remarks.raise_any()
    return {countries[country].key: float(people[row]) for country, row in first.items()}


def read_proxy(path: PathLike) -> Proxy:
    names = {key: COLUMNS[key] for key in (*_PLACE, "fuel")}
    names["weight"] = ("capacity", "population", "share", "fraction")
    table, remarks = _read(path, names, (*_PLACE, "weight"))
    columns = _columns(table)
    countries, index = read_countries(columns["country"], remarks)
    latitude, longitude = read_positions(columns, countries, index, remarks)
    weight = _weights(columns["weight"], remarks)
    words = columns["fuel"].texts() if "fuel" in columns else [""] * len(index)
    for row, word in enumerate(words):
        if word and not kind_named(word):
            hint = "Write a word such as lignite or oil, or nothing for any fuel."
            remarks.fault(row, columns["fuel"].problem(row, f"unknown fuel {quoted(word)}", hint))
    remarks.raise_any()
    fuels = [kind.name if (kind := kind_named(word)) else "" for word in words]
    numbers = np.array([table.sheet.numbers[row] for row in table.rows])
    warnings = [f"{table.sheet.file}: {line}" for line in remarks.warnings(numbers)]
    keys = np.array([country.key for country in countries])[index]
    return Proxy(keys, np.array(fuels), latitude, longitude, weight, warnings)


def _weights(column: Column, remarks: Remarks) -> Array:
    """Only their ratios count, so any unit will do, if it is one and the same."""
    units: list[str] = []

    def one(cell: str | float) -> float:
        number, unit = column.sheet.split(cell)
        units.append(unit or column.heading.unit)
        if units[-1] != units[0]:
            raise BadValueError("the weights differ in their unit", "Give all in one.")
        return float(_WEIGHT.checked(number))

    return column.read(one, remarks)
