"""The country and the position in each row of a table, checked against each other."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tracegraph.errors import quoted
from tracegraph.inventory.fleet.columns import SWAP_BACK, Column, distinct, with_rows
from tracegraph.inventory.fleet.countries import Country, country_named
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.quantities.arrays import Array
from tracegraph.reading.values import split_footnote

_NAMIBIA = "NA"  # which in any other column is a sign for a blank


def read_countries(column: Column) -> tuple[list[Country], Any]:
    """The different countries, however each is spelt, and each row's index among them."""
    texts = column.texts()
    for unit in (unit for unit, cell in enumerate(column.cells) if cell is column.constant):
        texts[unit] = _NAMIBIA if column.typed(unit) == _NAMIBIA else texts[unit]
    names, index = distinct(texts)
    spelt = [country_named(split_footnote(name)[0] or "no country") for name in names]
    column.fault([not text for text in texts], "no country is given", "Give one in every row.")
    for country, rows in with_rows(spelt, index):
        if not country.code:
            reason = f"{quoted(country.name)} is not a known country, and is kept as a region"
            column.remarks.add(Action.DOUBTFUL, reason, rows)
    first = {country.key: country for country in reversed(spelt)}
    keys, merged = distinct([country.key for country in spelt])
    return [first[key] for key in keys], merged[index]


def read_positions(
    columns: Mapping[str, Column], countries: list[Country], index: Any
) -> tuple[Array, Array]:
    """Latitudes and longitudes, which are NaN where a row has none that can be used."""
    north, east = columns.get("latitude"), columns.get("longitude")
    if not (north and east):
        if lone := north or east:
            other = "longitude" if north else "latitude"
            lone.remarks.refuse(lone.problem(0, f"the table has no {other} column to go with this"))
        return np.full(len(index), np.nan), np.full(len(index), np.nan)
    remarks = north.remarks
    latitude, longitude = north.degrees("N", "S"), east.degrees("E", "W")
    for row in np.flatnonzero((np.isnan(latitude) != np.isnan(longitude)) & remarks.active):
        given = east if np.isnan(latitude[row]) else north
        given.fault([row], "half a position is given", "Give both or neither.")
    placed = ~np.isnan(latitude + longitude)
    fits, fits_swapped = np.zeros((2, len(index)), dtype=bool)
    for country, rows in with_rows(countries, index):
        fits[rows] = country.may_hold(latitude[rows], longitude[rows])
        fits_swapped[rows] = country.may_hold(longitude[rows], latitude[rows])
    swapped = placed & ~fits & fits_swapped & (np.abs(latitude) <= 180)
    for row in np.flatnonzero(swapped):
        name, _, boxes = countries[index[row]]
        how = f"only the other way round is it in {name}" if boxes else "it is past 90°"
        north.fault([row], f"the latitude and the longitude are swapped: {how}", SWAP_BACK)
    for column, values, most in ((north, latitude, 90), (east, longitude, 180)):
        beyond = (np.abs(values) > most) & ~swapped
        column.fault(beyond, "it is out of range", f"Give decimal degrees from -{most} to {most}.")
        placed &= ~beyond
    remarks.add(Action.DOUBTFUL, "the position is not in the row's country", placed & ~fits)
    placed &= ~swapped
    return np.where(placed, latitude, np.nan), np.where(placed, longitude, np.nan)
