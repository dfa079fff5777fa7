"""Figures with their provenance, and the table of defaults that are not by element."""

from dataclasses import dataclass
from functools import cache
from typing import Literal, cast

from tracegraph.data.files import table
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import Kind

Status = Literal["published", "derived", "assumed", "stated"]


@dataclass(frozen=True)
class Origin:
    """Where a figure comes from."""

    status: Status
    source: str

    @classmethod
    def of(cls, row: dict[str, str]) -> "Origin":
        return cls(cast("Status", row["status"]), row["source"])


def stated(path: str) -> Origin:
    """The origin of a figure that the user gave at `path`."""
    return Origin("stated", path)


@dataclass(frozen=True, eq=False)
class Figure:
    """A figure that a result rests on. One without an `element` holds for all of them."""

    name: str
    value: Value
    kind: Kind
    origin: Origin
    element: str = ""


@cache
def _defaults() -> dict[str, dict[str, str]]:
    return {row["name"]: row for row in table("defaults")}


def has_default(name: str) -> bool:
    return name in _defaults()


def default_text(name: str) -> str:
    """A default as a user would write it."""
    return _defaults()[name]["value"]


@cache
def default(name: str, kind: Kind) -> Figure:
    row = _defaults()[name]
    return Figure(name, kind.read(row["value"]), kind, Origin.of(row))
