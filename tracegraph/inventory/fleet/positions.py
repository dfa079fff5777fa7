"""The country and the position in each row of a table, checked against each other."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tracegraph.errors import quoted
from tracegraph.inventory.fleet.columns import SWAP_BACK, Column, distinct, rows_by, where
from tracegraph.inventory.fleet.countries import Country, country_named
from tracegraph.inventory.fleet.remarks import Action, Remarks
from tracegraph.inventory.fleet.total_rows import TWICE, names_a_total
from tracegraph.quantities.arrays import Array

_NAMIBIA = "NA"


def read_countries(column: Column, remarks: Remarks) -> tuple[list[Country], Any]:
    """The different countries, however each is spelt, and each row's index among them."""
    written = (column.sheet.text(row, column.heading.column) for row in column.rows)
    texts = [raw if raw == _NAMIBIA else t for raw, t in zip(written, column.texts(), strict=True)]
    names, index = distinct(texts)
    spelt = [country_named(name or "no country") for name in names]
    for row in where(index == names.index("")) if "" in names else ():
        remarks.fault(row, column.problem(row, "no country is given", "Give one in every row."))
    for country, rows in zip(spelt, rows_by(index, len(names)), strict=True):
        if not country.code and names_a_total(country.name):
            for row in rows:
                remarks.fault(row, column.problem(row, TWICE, "Remove it."))
        elif not country.code:
            reason = f"{quoted(country.name)} is not a known country, and is kept as a region"
            remarks.add(Action.DOUBTFUL, reason, rows)
    first = {country.key: country for country in reversed(spelt)}
    keys, merged = distinct([country.key for country in spelt])
    return [first[key] for key in keys], merged[index]


def read_positions(
    columns: Mapping[str, Column], countries: list[Country], index: Any, remarks: Remarks
) -> tuple[Array, Array]:
    """Latitudes and longitudes, which are NaN where a row has none that can be used."""
    north, east = columns.get("latitude"), columns.get("longitude")
    nowhere = np.full(len(index), np.nan)
    if not (either := north or east):
        return nowhere, nowhere
    if not (north and east):
        lacking = "longitude" if north else "latitude"
        remarks.refuse([either.problem(0, f"the table has no {lacking} column to go with this")])
        return nowhere, nowhere
    latitude, longitude = north.degrees("NS", remarks), east.degrees("EW", remarks)
    for row in where((np.isnan(latitude) != np.isnan(longitude)) & remarks.active):
        given = east if np.isnan(latitude[row]) else north
        remarks.fault(row, given.problem(row, "half a position is given", "Give both or neither."))
    placed = ~np.isnan(latitude + longitude)
    fits, fits_swapped = np.zeros((2, len(index)), dtype=bool)
    for country, rows in zip(countries, rows_by(index, len(countries)), strict=True):
        fits[rows] = country.may_hold(latitude[rows], longitude[rows])
        fits_swapped[rows] = country.may_hold(longitude[rows], latitude[rows])
    swapped = placed & ~fits & fits_swapped & (np.abs(latitude) <= 180)
    for row in where(swapped):
        country = countries[index[row]]
        how = (
            f"only the other way round is it in {country.name}"
            if country.boxes
            else "it is past 90°"
        )
        message = f"the latitude and the longitude are swapped: {how}"
        remarks.fault(row, north.problem(row, message, SWAP_BACK))
    for column, values, most in ((north, latitude, 90), (east, longitude, 180)):
        for row in where((np.abs(values) > most) & ~swapped):
            hint = f"Give decimal degrees from -{most} to {most}."
            remarks.fault(row, column.problem(row, "it is out of range", hint))
            placed[row] = False
    remarks.add(Action.DOUBTFUL, "the position is not in the row's country", placed & ~fits)
    placed &= ~swapped
    return np.where(placed, latitude, np.nan), np.where(placed, longitude, np.nan)
