"""Countries by any of their names, and roughly where they lie."""

import unicodedata
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.files import table
from tracegraph.data.vocabulary import meaning_of
from tracegraph.quantities.arrays import Array
from tracegraph.reading.sheets.headings import squeezed

_MARGIN = 0.5  # degrees, for small islands and plants off the coast


class Country(NamedTuple):
    name: str  # as the fleet first spells it
    code: str = ""  # ISO 3166, if the name is known
    boxes: tuple[tuple[int, ...], ...] = ()  # west, south, east and north

    @property
    def key(self) -> str:
        """The same for every spelling of one country."""
        return self.code or _plain(self.name)

    def may_hold(self, latitude: Array, longitude: Array) -> Any:
        """Whether each position is in or near the country. One that is unknown may be anywhere."""
        inside = np.full(len(latitude), not self.boxes) & (np.abs(latitude) <= 90)
        for west, south, east, north in self.boxes:
            across = (west - _MARGIN <= longitude) & (longitude <= east + _MARGIN)
            inside |= across & (south - _MARGIN <= latitude) & (latitude <= north + _MARGIN)
        return inside


def _plain(name: str) -> str:
    return squeezed(unicodedata.normalize("NFKD", name))


@cache
def _by_name() -> dict[str, dict[str, str]]:
    return {
        _plain(name): row
        for row in table("countries")
        for name in (row["iso2"], row["iso3"], *row["names"].split(";"))
    }


def country_named(name: str) -> Country:
    """A name that is not known, such as a region's, is a country without a code."""
    row = _by_name().get(_plain(meaning_of("country", name) or name))
    if row is None:
        return Country(name)
    boxes = tuple(tuple(map(int, box.split())) for box in row["boxes"].split(";") if box)
    return Country(name, row["iso2"], boxes)
