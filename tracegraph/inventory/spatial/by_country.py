"""Tables that give a weight to countries: their people, or the places of a proxy."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import BadValueError, quoted
from tracegraph.inventory.fleet.columns import Column, columns_of, repeats
from tracegraph.inventory.fleet.countries import Country, country_named
from tracegraph.inventory.fleet.fuel_kinds import kind_named
from tracegraph.inventory.fleet.layouts import COLUMNS
from tracegraph.inventory.fleet.positions import read_countries, read_positions
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.record_columns import Synonyms, TableForm
from tracegraph.reading.sheets.records import read_records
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


class _Places(TableForm):
    def translated(self, name: str) -> str:
        key = meaning_of("fleet column", name)
        return key if key in self.names else ""

    def is_record(self, texts: Mapping[str, str]) -> bool:
        return bool(country_named(texts["country"]).code)


def _read(
    path: PathLike, names: Synonyms, required: tuple[str, ...]
) -> tuple[dict[str, Column], list[str]]:
    """The columns by key, and warnings of what was set aside."""
    records = read_records(path, _Places(names, required), ("country", "fuel"))
    if not (units := [(record.table, record.row) for record in records]):
        raise file_error(path, "the table has no rows under its header")
    remarks = Remarks(len(units))
    columns = columns_of(units, remarks)
    for table, row in units:
        remarks.attempt(check_width, table.sheet, row, table.header)
    for key in required:
        if key != "country":
            columns[key].fault([cell == "" for cell in columns[key].cells], "the cell is empty")
    remarks.raise_any()
    return columns, records.warnings


def read_population(path: PathLike) -> tuple[dict[str, float], list[str]]:
    """People by each country's key, and warnings."""
    names = {"country": COLUMNS["country"], "population": ("people", "inhabitants")}
    columns, warnings = _read(path, names, tuple(names))
    column = columns["country"]
    countries, index = read_countries(column)
    people = columns["population"].quantities(_PEOPLE)
    for row, first in repeats(index):
        message = f"the country repeats row {column.sheet.numbers[column.rows[first]]}"
        column.fault([row], message, "Keep one.")
    column.remarks.raise_any()
    by_key = {country.key: float(count) for country, count in zip(countries, people, strict=True)}
    return by_key, [*warnings, *column.remarks.cells.lines()]


def read_proxy(path: PathLike) -> Proxy:
    names = {key: COLUMNS[key] for key in (*_PLACE, "fuel")}
    names["weight"] = ("capacity", "population", "share", "fraction")
    columns, warnings = _read(path, names, (*_PLACE, "weight"))
    column = columns["country"]
    countries, index = read_countries(column)
    latitude, longitude = read_positions(columns, countries, index)
    weight = _weights(columns["weight"])
    fuels = _fuels(columns["fuel"]) if "fuel" in columns else [""] * len(index)
    column.remarks.raise_any()
    numbers = np.array(column.sheet.numbers)[column.rows]
    prefix = f"{column.sheet.file}: "
    warnings += [prefix + line.removeprefix(prefix) for line in column.remarks.warnings(numbers)]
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

    def read_unit(place: int) -> float:
        if (written := column.written(place)) is None:
            return np.nan
        units.append(written.unit)
        if units[-1] != units[0]:
            raise BadValueError("the weights differ in their unit", "Give all in one.")
        return written._replace(amount=written.amount._replace(unit="")).exact(_WEIGHT)

    return column.read(read_unit)
