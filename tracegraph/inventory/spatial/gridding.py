"""An inventory on a grid. The cells, what lies outside and what has no position make the total."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from tracegraph.errors import shortened
from tracegraph.inventory.estimate import Estimate, Sums, summed, with_all
from tracegraph.inventory.fleet.columns import distinct, rows_by
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.remarks import counted_rows
from tracegraph.inventory.spatial.by_country import Proxy
from tracegraph.inventory.spatial.grids import Grid
from tracegraph.inventory.totals import ALL, UNIT, long_columns
from tracegraph.quantities.arrays import Array
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers

if TYPE_CHECKING:
    import xarray as xr

PARTS = ("in_cells", "outside_grid", "no_position")


class _Pieces(NamedTuple):
    """Each is `share` of the emissions of the entry `source`, at one place."""

    source: Any
    share: Array
    latitude: Array
    longitude: Array


class Cells(NamedTuple):
    i: Any
    j: Any
    sums: Sums


class Gridded(HasTables):
    """Emissions in the cells of a grid. A cell on a border is listed once for each country.

    The tables are the `cells`, and the `balance` of the total: in cells, outside, and unplaced.
    """

    _table_noun = "table of a grid"

    def __init__(self, fleet: Fleet, estimate: Estimate, grid: Grid, proxy: Proxy | None) -> None:
        self.grid, self.countries, self.year = grid, fleet.countries, fleet.year
        self.substances, self.method = estimate.substances, estimate.title
        self.notes = [*estimate.notes, fleet.remarks.summary()]
        self.warnings = list(proxy.warnings) if proxy else []
        sums, country, pieces = self._pieces(fleet, estimate, proxy)
        country = country[pieces.source]
        placed = ~np.isnan(pieces.latitude)
        i, j = np.zeros((2, len(placed)))
        i[placed], j[placed] = grid.cell(pieces.longitude[placed], pieces.latitude[placed])
        inside = grid.holds(i, j)
        keys = np.column_stack([country, j, i])[inside].astype(int)
        cells, cell = np.unique(keys, axis=0, return_inverse=True)
        self.country = cells[:, 0]
        in_cells = summed(
            *sums, cell.ravel(), len(cells), pieces.source[inside], pieces.share[inside]
        )
        self.cells = Cells(cells[:, 2], cells[:, 1], in_cells)
        count = len(self.countries)
        # Each part has the countries and then all of them. The first is summed from the cells.
        self.parts = {PARTS[0]: with_all(summed(*in_cells, self.country, count))}
        for name, mask in zip(PARTS[1:], (placed & ~inside, ~placed), strict=True):
            part = summed(*sums, country[mask], count, pieces.source[mask], pieces.share[mask])
            self.parts[name] = with_all(part)
            self._warn(name, country[mask])
        self.total = with_all(summed(estimate.values, estimate.marks, fleet.country, count))

    def _pieces(
        self, fleet: Fleet, estimate: Estimate, proxy: Proxy | None
    ) -> tuple[Sums, Any, _Pieces]:
        """Units are summed by position first, and those without one by country and fuel."""
        rows = np.flatnonzero(~fleet.remarks.idle)
        placed = ~np.isnan(fleet.latitude[rows])
        kinds = np.array([fuel.kind.name if fuel.kind else "" for fuel in fleet.fuels])
        columns = (
            fleet.country[rows],
            np.where(placed, "", kinds[fleet.fuel[rows]]),
            np.where(placed, fleet.latitude[rows], np.inf),
            np.where(placed, fleet.longitude[rows], np.inf),
        )
        sites, site = distinct(list(zip(*(column.tolist() for column in columns), strict=True)))
        sums = summed(estimate.values, estimate.marks, site, len(sites), rows)
        pieces: list[tuple[int, float, float, float]] = []
        spread = 0
        for number, members in enumerate(rows_by(site, len(sites))):
            country, fuel, latitude, longitude = sites[number]
            if np.isfinite(latitude):
                pieces.append((number, 1.0, latitude, longitude))
            elif proxy and (at := proxy.places(self.countries[country], fuel)).size:
                shares = proxy.weight[at] / proxy.weight[at].sum()
                where = (proxy.latitude[at], proxy.longitude[at])
                pieces += zip([number] * len(at), shares, *where, strict=True)
                spread += len(members)
            else:
                pieces.append((number, 1.0, np.nan, np.nan))
        if spread:
            self.notes = [
                *self.notes,
                f"The proxy spreads {counted_rows(spread)} without a position.",
            ]
        source, *others = np.array(pieces).reshape(-1, 4).T
        return (
            sums,
            np.array([s[0] for s in sites], dtype=int),
            _Pieces(source.astype(int), *others),
        )

    def _warn(self, part: str, countries: Any) -> None:
        if not countries.size:
            return
        names = shortened(", ".join(self.countries[c].name for c in np.unique(countries)), 300)
        if part == "outside_grid":
            self.warnings.append(f"emissions outside the grid are in no cell: {names}")
        else:
            self.warnings.append(
                f"emissions without a position are in no cell, unless a proxy spreads them: {names}"
            )

    def merged(self) -> Cells:
        """The cells, with the countries in each added up."""
        cells, cell = np.unique(np.column_stack(self.cells[1::-1]), axis=0, return_inverse=True)
        return Cells(cells[:, 1], cells[:, 0], summed(*self.cells.sums, cell.ravel(), len(cells)))

    def _table_makers(self) -> TableMakers:
        return {name: partial(make, self) for name, make in GRID_TABLES.items()}

    def to_xarray(self) -> "xr.Dataset":
        """A variable for each substance, in kg/yr for each cell, by the CF conventions."""
        from tracegraph.inventory.spatial.dataset import dataset_of

        return dataset_of(self)

    def __repr__(self) -> str:
        return f"<Gridded: {len(self.country):,} cells of {self.grid.title}>"


def _names(gridded: Gridded) -> Sequence[str]:
    return [country.name for country in gridded.countries]


def _cells(gridded: Gridded) -> Table:
    i, j, sums = gridded.cells
    longitude, latitude = gridded.grid.degrees(i, j)
    country = np.array(_names(gridded), dtype=object)[gridded.country]
    keys = {"country": country, "i": i, "j": j, "longitude": longitude, "latitude": latitude}
    return Table(
        "cells",
        f"{gridded.method}: emissions on {gridded.grid.title}, in {UNIT}",
        long_columns(keys, gridded.substances, {"value": sums.values}) | {NOTE: sums.notes.ravel()},
        keys=(*keys, "substance"),
        notes=(*gridded.notes, "A position is that of the cell's centre."),
        headings={"unit": None, "value": ""},
        across="substance",
        subject="substance",
        decimals={"longitude": 2, "latitude": 2},
    )


def _balance(gridded: Gridded) -> Table:
    values = {name: sums.values for name, sums in gridded.parts.items()}
    values["total"] = gridded.total.values
    columns = long_columns({"country": [*_names(gridded), ALL]}, gridded.substances, values)
    return Table(
        "balance",
        f"{gridded.method}: where the total lies on {gridded.grid.title}, in {UNIT}",
        columns | {NOTE: gridded.total.notes.ravel()},
        keys=("country", "substance"),
        notes=tuple(gridded.notes),
        headings={"unit": None},
        subject="substance",
    )


GRID_TABLES = {"cells": _cells, "balance": _balance}
