"""An inventory on a grid. The cells, what lies outside and what has no position make the total."""

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from tracegraph.errors import shortened
from tracegraph.inventory.estimate import Amounts, Estimate
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.remarks import counted_rows
from tracegraph.inventory.spatial.by_country import Proxy
from tracegraph.inventory.spatial.dataset import dataset_of
from tracegraph.inventory.spatial.grids import Grid
from tracegraph.inventory.totals import UNIT, country_names, long_table, notes_of
from tracegraph.quantities.arrays import Array
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers

if TYPE_CHECKING:
    import xarray as xr

_INCOMPLETE = "Incomplete: the emissions of some units are unknown. A cell with no others is NaN."
_IN_NO_CELL = {
    "outside_grid": "emissions outside the grid are in no cell",
    "no_position": "emissions without a position are in no cell, unless a proxy spreads them",
}
# The units that are placed together: those of a country at one position, or else on one fuel.
_SiteKey = tuple[int, str, tuple[float, float] | None]


class Cells(NamedTuple):
    i: Any
    j: Any
    sums: Amounts


class Gridded(HasTables):
    """Emissions in the cells of a grid. A cell on a border is listed once for each country.

    The tables are the `cells`, and the `balance` of the total: in cells, outside, and unplaced.
    """

    _table_noun = "table of a grid"

    def __init__(self, fleet: Fleet, estimate: Estimate, grid: Grid, proxy: Proxy | None) -> None:
        self.grid, self.countries, self.year = grid, fleet.countries, fleet.year
        self.substances, self.method = estimate.substances, estimate.title
        self.notes = list(notes_of(fleet, estimate))
        self.warnings = list(proxy.warnings) if proxy else []
        rows = np.flatnonzero(~fleet.remarks.idle)
        sites, site_of_row = distinct(_sites(fleet, rows))
        of_sites = estimate.emissions.summed(site_of_row, len(sites), rows)
        site, country, share, latitude, longitude = self._pieces(sites, site_of_row, proxy).T
        site, country = site.astype(int), country.astype(int)
        placed = ~np.isnan(latitude)
        i, j = np.zeros((2, len(placed)))
        i[placed], j[placed] = grid.cell(longitude[placed], latitude[placed])
        inside = grid.holds(i, j)
        keys = np.column_stack([country, j, i])[inside].astype(int)
        cells, cell = np.unique(keys, axis=0, return_inverse=True)
        self.country, j, i = cells.T
        in_cells = of_sites.summed(cell.ravel(), len(cells), site[inside], share[inside])
        self.cells = Cells(i, j, in_cells)
        # The total and each part of it have a row for each country, and a last one for them all.
        count = len(self.countries)
        self.total = estimate.emissions.by_country(fleet).with_all()
        self.parts = {"in_cells": in_cells.summed(self.country, count).with_all()}
        for name, part in (("outside_grid", placed & ~inside), ("no_position", ~placed)):
            sums = of_sites.summed(country[part], count, site[part], share[part])
            self.parts[name] = sums.with_all()
            if part.any():
                names = ", ".join(country_names(self.countries)[np.unique(country[part])])
                self.warnings.append(f"{_IN_NO_CELL[name]}: {shortened(names, 300)}")

    def _pieces(self, sites: list[_SiteKey], site_of_row: Any, proxy: Proxy | None) -> Array:
        """Rows of site, country, share, latitude and longitude. A proxy cuts a site in pieces."""
        pieces: list[tuple[float, ...]] = []
        spread = 0
        for number, ((country, fuel, position), rows) in enumerate(with_rows(sites, site_of_row)):
            if position:
                pieces.append((number, country, 1.0, *position))
            elif proxy and (at := proxy.places(self.countries[country], fuel)).size:
                shares = proxy.weight[at] / proxy.weight[at].sum()
                places = zip(shares, proxy.latitude[at], proxy.longitude[at], strict=True)
                pieces += [(number, country, *place) for place in places]
                spread += len(rows)
            else:
                pieces.append((number, country, 1.0, np.nan, np.nan))
        if spread:
            self.notes.append(f"The proxy spreads {counted_rows(spread)} without a position.")
        return np.array(pieces).reshape(-1, 5)

    def merged(self) -> Cells:
        """The cells, with the countries in each added up."""
        i, j, sums = self.cells
        cells, cell = np.unique(np.column_stack([j, i]), axis=0, return_inverse=True)
        j, i = cells.T
        return Cells(i, j, sums.summed(cell.ravel(), len(cells)))

    def _table_makers(self) -> TableMakers:
        return {name: partial(make, self) for name, make in GRID_TABLES.items()}

    def to_xarray(self) -> "xr.Dataset":
        """A variable for each substance, in kg/yr for each cell, by the CF conventions."""
        i, j, sums = self.merged()
        balance = {"total": self.total, **self.parts}
        fields = {}
        for column, substance in enumerate(self.substances):
            field = np.zeros((self.grid.rows, self.grid.columns))
            field[j - 1, i - 1] = sums.values[:, column]
            attributes = {name: part.values[-1, column] for name, part in balance.items()}
            if self.total.incomplete[-1, column]:
                attributes["comment"] = _INCOMPLETE
            fields[substance] = field, attributes
        return dataset_of(self.grid, fields, self.method, self.notes, self.year)

    def __repr__(self) -> str:
        return f"<Gridded: {len(self.country):,} cells of {self.grid.title}>"


def _sites(fleet: Fleet, rows: Any) -> Iterator[_SiteKey]:
    columns = (fleet.country, fleet.fuel, fleet.latitude, fleet.longitude)
    for country, fuel, north, east in zip(*(each[rows].tolist() for each in columns), strict=True):
        if math.isnan(north):
            yield country, fleet.fuels[fuel].kind.name, None
        else:
            yield country, "", (north, east)


def _cells(gridded: Gridded) -> Table:
    i, j, sums = gridded.cells
    longitude, latitude = gridded.grid.degrees(i, j)
    country = country_names(gridded.countries)[gridded.country]
    return long_table(
        "cells",
        f"{gridded.method}: emissions on {gridded.grid.title}",
        {"country": country, "i": i, "j": j, "longitude": longitude, "latitude": latitude},
        gridded.substances,
        {"value": sums.values, "unit": UNIT, NOTE: sums.notes},
        notes=(*gridded.notes, "A position is that of the cell's centre."),
        across="substance",
        decimals={"longitude": 2, "latitude": 2},
    )


def _balance(gridded: Gridded) -> Table:
    parts = {name: sums.values for name, sums in gridded.parts.items()}
    return long_table(
        "balance",
        f"{gridded.method}: where the total lies on {gridded.grid.title}",
        {"country": country_names(gridded.countries)},
        gridded.substances,
        {**parts, "total": gridded.total.values, "unit": UNIT, NOTE: gridded.total.notes},
        notes=tuple(gridded.notes),
    )


GRID_TABLES = {"cells": _cells, "balance": _balance}
