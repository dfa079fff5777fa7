"""A fleet: one array for each column, with an entry for each unit. NaN is not given."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from tracegraph.data.defaults import default, written_default
from tracegraph.errors import quoted, suggest
from tracegraph.fuel.fuel import Fuel
from tracegraph.inventory.fleet.columns import distinct, rows_by
from tracegraph.inventory.fleet.fuels import Files, FuelKind, read_fuels
from tracegraph.inventory.fleet.positions import read_countries, read_positions
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.sources import FleetTables
from tracegraph.inventory.fleet.total_rows import check_total_rows
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE, HOURS, POWER, SHARE, Kind
from tracegraph.reading.sheets.headings import squeezed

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
_ADDITIVE = ("generation", "heat", "mass", "capacity")


class Fleet:
    def __init__(self, source: FleetTables, track: Track) -> None:
        self.source, self.remarks, self.year = source, source.remarks, source.year
        self.files = Files(source)
        self.numbers = np.array([source.sheet.numbers[row] for row in source.rows])
        self.ids, self.names = source.texts("id"), source.texts("name")
        self._check_ids()
        self.countries, self.country = read_countries(source.columns["country"], self.remarks)
        self.latitude, self.longitude = read_positions(
            source.columns, self.countries, self.country, self.remarks
        )
        self.fuels, self.fuel = read_fuels(self.files)
        keys = [key for key in KINDS if key in source.columns]
        self._figures = {
            key: source.columns[key].quantities(KINDS[key], self.remarks)
            for key in track(keys, len(keys), "Reading")
        }
        self._read_fuel_burned()
        self._check_percentages()
        adding = [self._figures[key] for key in _ADDITIVE if key in self._figures]
        check_total_rows(source, adding, self.country, self.fuel)
        self.used: dict[str, None] = {}  # the defaults that were taken, in order

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, key: str) -> Array:
        """A copy of a column of `KINDS`, or the fuel burned as `mass` or as `heat`."""
        return self._figures[key].copy() if key in self._figures else np.full(len(self), np.nan)

    @cached_property
    def labels(self) -> list[str]:
        return [unit_id or name for unit_id, name in zip(self.ids, self.names, strict=True)]

    def of_analysis(self, figure: Callable[[Fuel], Any]) -> Array:
        """A figure of each row's fuel, where that is an analysis."""
        each = [figure(fuel.analysis) if fuel.analysis else np.nan for fuel in self.fuels]
        values: Array = np.array(each, dtype=float)[self.fuel]
        return values

    def by_kind(self) -> list[tuple[FuelKind | None, Any]]:
        """Each kind of fuel, with a mask of its rows."""
        kinds, index = distinct([fuel.kind for fuel in self.fuels])
        return [(kind, index[self.fuel] == number) for number, kind in enumerate(kinds)]

    def fill(self, values: Array, wanted: Any, name: str, kind: Kind, what: str) -> None:
        """Put the default `name` where `values` has nothing and a row needs it, and say so."""
        missing = wanted & np.isnan(values) & self.remarks.active
        if missing.any():
            values[missing], self.used[name] = default(name, kind).value, None
            text, origin = written_default(name)
            self.remarks.add(Action.FILLED, f"no {what}, so {text} ({origin.status})", missing)

    def choices(
        self, key: str, options: Sequence[str], others: Mapping[str, str], rows: Any
    ) -> Any:
        """Each row's index among `options`, or -1 where it has none. Only `rows` are checked."""
        words, index = distinct(self.source.texts(key))
        chosen = np.full(len(self), -1)
        for word, named in zip(words, rows_by(index, len(words)), strict=True):
            if (meant := others.get(squeezed(word), squeezed(word))) in options:
                chosen[named] = options.index(meant)
            elif word:
                hint = suggest(word, options)
                for row in named[rows[named]]:
                    self.source.fault(row, key, f"unknown {key} {quoted(word)}", hint)
        return chosen

    def _check_ids(self) -> None:
        first: dict[str, int] = {}
        for row, unit_id in enumerate(self.ids):
            if unit_id and first.setdefault(unit_id, row) != row:
                message = f"the id {quoted(unit_id)} repeats row {self.numbers[first[unit_id]]}"
                self.source.fault(row, "id", message, "Give each unit its own, or remove one.")
        if not any(self.ids):
            rows = [tuple(self.source.sheet.rows[row]) for row in self.source.rows]
            index = distinct(rows)[1]
            again = np.ones(len(rows), dtype=bool)
            again[np.unique(index, return_index=True)[1]] = False
            self.remarks.add(Action.DOUBTFUL, "the same as an earlier row, and counted too", again)

    def _read_fuel_burned(self) -> None:
        if column := self.source.columns.get("fuel_burned"):

            def one(cell: str | float) -> float:
                # The sign keeps the two kinds apart until the column is read.
                heat = column.measures(cell, ENERGY)
                return -column.quantity(cell, ENERGY) if heat else column.quantity(cell, MASS)

            values = column.read(one, self.remarks)
            is_heat = np.signbit(values)
            self._figures["heat"] = np.where(is_heat, -values, np.nan)
            self._figures["mass"] = np.where(is_heat, np.nan, values)

    def _check_percentages(self) -> None:
        for key in ("load_factor", "ash", "dust_removal", "coverage"):
            given = self[key] > 0
            if given.any() and self[key][given].max() <= 0.01:
                reason = f"no {key.replace('_', ' ')} is above 1 %: are they fractions of one?"
                self.remarks.add(Action.DOUBTFUL, reason, given)
