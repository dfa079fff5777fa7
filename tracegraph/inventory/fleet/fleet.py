"""A fleet: one array for each column, with an entry for each unit. NaN is not given."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from tracegraph.data.defaults import default, written_default
from tracegraph.errors import quoted, suggest
from tracegraph.fuel.fuel import Fuel
from tracegraph.inventory.fleet.columns import distinct, or_else, repeats, with_rows
from tracegraph.inventory.fleet.figures import KINDS, read_figures
from tracegraph.inventory.fleet.fuel_kinds import NO_KIND, FuelKind
from tracegraph.inventory.fleet.fuels import Files, read_fuels
from tracegraph.inventory.fleet.positions import read_countries, read_positions
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.sources import FleetTables
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE, Kind
from tracegraph.reading.sheets.headings import squeezed

_USUAL_LOAD = 0.1  # a fleet whose median is lower is one of reserves


class Fleet:
    def __init__(self, source: FleetTables, track: Track) -> None:
        self.source, self.remarks, self.year = source, source.remarks, source.year
        self.files = Files(source)
        self.numbers = np.array([source.sheet.numbers[row] for row in source.rows])
        self.ids, self.names = source.labels("id"), source.labels("name")
        self._check_ids()
        self.countries, self.country = read_countries(source.columns["country"])
        self.latitude, self.longitude = read_positions(source.columns, self.countries, self.country)
        self.fuels, self.fuel = read_fuels(self.files)
        keys = [key for key in source.columns if key in (*KINDS, "fuel_burned")]
        self._values: dict[str, Array] = {}
        for key in track(keys, len(keys), "Reading"):
            self._values |= read_figures(key, source.columns[key])
        self._check_percentages()
        self.defaults_used: list[str] = []

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, key: str) -> Array:
        """A copy of a column of `KINDS`, or the fuel burned as `mass` or as `heat`."""
        return self._values[key].copy() if key in self._values else np.full(len(self), np.nan)

    def of_analysis(self, value_of: Callable[[Fuel], Any]) -> Array:
        """A value from each row's fuel analysis, which is NaN for a fuel that is only named."""
        by_fuel = [value_of(fuel.analysis) if fuel.analysis else np.nan for fuel in self.fuels]
        values: Array = np.array(by_fuel, dtype=float)[self.fuel]
        return values

    def likely_heating_value(self) -> Array:
        """In MJ/kg: each row's own, or else that of its analysis, or else that of its kind."""
        values = or_else(self["heating_value"], self.of_analysis(lambda f: f.lower_heating_value))
        for kind, burning in self.by_kind():
            if kind != NO_KIND:
                usual = default(kind.default_heating_value, HEATING_VALUE).value
                values[burning & np.isnan(values)] = usual
        return values

    def by_kind(self) -> list[tuple[FuelKind, Any]]:
        """Each kind of fuel, with a mask of its rows."""
        kinds, index = distinct(fuel.kind for fuel in self.fuels)
        return [(kind, index[self.fuel] == number) for number, kind in enumerate(kinds)]

    def fill(self, values: Array, wanted: Any, name: str, kind: Kind, what: str) -> None:
        """Put the default `name` where `values` has nothing and a row needs it, and say so."""
        missing = wanted & np.isnan(values) & self.remarks.active
        if missing.any():
            values[missing] = default(name, kind).value
            self.defaults_used.append(name)
            text, origin = written_default(name)
            self.remarks.add(Action.FILLED, f"no {what}, so {text} ({origin.status})", missing)

    def choices(self, key: str, options: Sequence[str], words: Mapping[str, str], rows: Any) -> Any:
        """Each row's option, which `words` may spell otherwise, or "". Only `rows` are checked."""
        chosen = np.full(len(self), "", dtype=np.array(options).dtype)
        for word, naming in with_rows(*distinct(self.source.texts(key))):
            meant = words.get(squeezed(word), squeezed(word))
            if meant in options:
                chosen[naming] = meant
            elif word:
                message = f"unknown {key} {quoted(word)}"
                self.source.fault(naming[rows[naming]], key, message, suggest(word, options))
        return chosen

    def _check_ids(self) -> None:
        if not all(self.ids) and len(set(self.names)) < len(self):
            cells = (tuple(self.source.sheet.rows[row]) for row in self.source.rows)
            again = [row for row, _ in repeats(cells) if not self.ids[row]]
            self.remarks.add(Action.DOUBTFUL, "the same as an earlier row, and counted too", again)
        for row, first in repeats(self.ids):
            if self.ids[row]:
                message = f"the id {quoted(self.ids[row])} repeats row {self.numbers[first]}"
                self.source.fault([row], "id", message, "Give each unit its own, or remove one.")

    def _check_percentages(self) -> None:
        for key in ("load_factor", "ash", "dust_removal", "coverage"):
            given = self[key] > 0
            if given.any() and self[key][given].max() <= 0.01:
                reason = f"no {key.replace('_', ' ')} is above 1 %: are they fractions of one?"
                self.remarks.add(Action.DOUBTFUL, reason, given)
        load, column = self["load_factor"], self.source.columns.get("load_factor")
        if column and (load > 0).any() and np.median(load[load > 0]) > _USUAL_LOAD:
            low = np.flatnonzero((load > 0) & (load <= 0.01)).tolist()
            in_percent = [row for row in low if (own := column.written(row)) and own.unit == "%"]
            reason = "a load factor of at most 1 %, unlike the others: is it a fraction of one?"
            self.remarks.add(Action.DOUBTFUL, reason, in_percent)
