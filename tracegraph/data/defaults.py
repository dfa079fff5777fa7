"""The registry of defaults: the rows of `tables/defaults.csv` and `tables/fitted.csv`."""

from functools import cache
from typing import NamedTuple

from tracegraph.data.files import table
from tracegraph.data.parameters import DefaultKey, Origin, Parameter
from tracegraph.quantities.kinds import Kind

ANY = "any"  # the subject that covers every element without a row of its own


class Default(NamedTuple):
    text: str  # as a user would write it
    origin: Origin


class Spread(NamedTuple):
    factor: float  # a geometric standard deviation; for a share, that of its odds
    origin: Origin


@cache
def _rows() -> dict[DefaultKey, dict[str, str]]:
    return {(row["name"], row["subject"]): row for row in (*table("defaults"), *table("fitted"))}


def has_default(name: str, subject: str = "") -> bool:
    return bool(_rows().get((name, subject), {}).get("value"))


def written_default(name: str, subject: str = "") -> Default:
    row = _rows()[name, subject]
    return Default(row["value"], Origin.of(row))


@cache
def default(name: str, kind: Kind, subject: str = "") -> Parameter:
    """A default, read as a quantity of `kind`."""
    text, origin = written_default(name, subject)
    return Parameter(name, kind.read(text), kind, origin, default=(name, subject))


def spread_of(name: str, subject: str = "") -> Spread | None:
    """How far a default scatters between plants. None if it is not varied."""
    for key in ((name, subject), (name, ANY)):
        if (row := _rows().get(key)) and row["spread"]:
            return Spread(float(row["spread"]), Origin.of(row, "spread_"))
    return None
