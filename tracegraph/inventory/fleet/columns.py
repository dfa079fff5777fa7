"""One column of a table, read for every unit of a fleet at once."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from tracegraph.errors import BadValueError, Problem, quoted
from tracegraph.inventory.fleet.remarks import Remarks, indices
from tracegraph.quantities.amounts import PLUS_MINUS
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import FRACTION, Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion
from tracegraph.reading.sheets.records import Heading
from tracegraph.reading.sheets.sheet import Cell, Sheet
from tracegraph.reading.values import split_basis

T = TypeVar("T")

NO_ROW = -1
SWAP_BACK = "Exchange the latitude and the longitude."

_PER_YEAR = re.compile(r" ?(?:/|per ) ?(?:yr|year|a|y|annum)$", re.IGNORECASE)
# What parts a value from its spread, or the ends of a range. In `mg kg-1` the dash does not.
SPREAD = re.compile(
    rf"{PLUS_MINUS.pattern}|(?:\bto|\.\.+|[–—]|-(?!(?<=[a-zA-Z]-)[123](?![0-9.,])))(?= ?[0-9.])"
)
_DEGREES = re.compile(r"(?:°|º|deg(?:rees?)?)?[ _]?(north|south|east|west|[nsew])?", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Column:
    sheet: Sheet
    heading: Heading
    rows: Sequence[int]  # the sheet's row for each unit, or NO_ROW
    remarks: Remarks

    def cells(self) -> list[Cell]:
        """Each unit's cell, with the empty text for every kind of blank."""
        sheet, column = self.sheet, self.heading.column
        return [
            "" if row == NO_ROW or sheet.is_blank(row, column) else sheet.cell(row, column)
            for row in self.rows
        ]

    def texts(self) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in self.cells()]

    def problem(self, unit: int, message: str, hint: str = "") -> Problem:
        place = self.sheet.place(self.rows[unit], self.heading.column)
        return Problem(message, hint, self.heading.name, place)

    def fault(self, units: Any, message: str, hint: str = "") -> None:
        """Record a fault in the cells of `units`, a mask or indices."""
        for unit in indices(units):
            self.remarks.fault(unit, self.problem(unit, message, hint))

    def read(self, read_cell: Callable[[Cell], float]) -> Array:
        """Each cell's value. A blank is NaN, and so is a cell that `read_cell` finds at fault."""
        values = np.full(len(self.rows), np.nan)
        for unit, cell in enumerate(self.cells()):
            try:
                if cell != "":
                    values[unit] = read_cell(cell)
            except BadValueError as error:
                if error.path:  # the heading is at fault, so one report does for all rows
                    self.remarks.refuse(self.problem(unit, error.message, error.hint))
                    break
                self.fault([unit], error.message, error.hint)
        return values

    def quantities(self, kind: Kind) -> Array:
        return self.read(lambda cell: self.quantity(cell, kind))

    def quantity(self, cell: Cell, kind: Kind) -> float:
        """The unit is the cell's own, or the heading's, or both if they agree."""
        number, cell_unit = self.sheet.split(cell)
        if cell_unit and SPREAD.search(cell_unit):
            hint = "Give one value. A column headed by a path, such as fuel.ash, takes a spread."
            raise BadValueError(f"{quoted(cell)} has a spread, and this column is exact", hint)
        heading_unit = self.heading.unit
        try:
            scale = _scale(kind, cell_unit or heading_unit)
        except BadValueError as error:
            raise error if cell_unit else error.under("heading") from None
        if cell_unit and heading_unit and _scale(kind, heading_unit) != scale:
            raise two_units(cell_unit, heading_unit)
        if number < 0:
            hint = "Write 0 for a unit that used more than it made." if kind.unit == "MJ" else ""
            raise BadValueError("it is negative", hint or f"Give {kind.range}.")
        return float(kind.checked(number * scale))

    def measures(self, cell: Cell, kind: Kind) -> bool:
        unit = _PER_YEAR.sub("", self.sheet.split(cell)[1] or self.heading.unit)
        try:
            return bool(unit) and conversion(unit, kind.unit) is not None
        except BadValueError:
            return False

    def degrees(self, positive: str, negative: str) -> Array:
        """Decimal degrees, on an axis whose sides have these letters, such as N and S."""

        def read_cell(cell: Cell) -> float:
            # No position has a thousands mark, so 48,317 is never in doubt.
            number, rest = split_number(str(cell).replace(",", "."), ".")
            match = _DEGREES.fullmatch(rest or self.heading.unit)
            side = match[1][0].upper() if match and match[1] else ""
            if not match or (side and rest and number < 0):
                hint = "Write decimal degrees, such as 55.68, -3.7 or 3.7 W."
                raise BadValueError(f"{quoted(cell)} is not in decimal degrees", hint)
            if side not in ("", positive, negative):
                raise BadValueError(f"{quoted(cell)} belongs to the other axis", SWAP_BACK)
            return -number if side == negative else number

        return self.read(read_cell)


def two_units(cell_unit: str, heading_unit: str) -> BadValueError:
    message = f"the cell is in {cell_unit}, but its heading says {heading_unit}"
    return BadValueError(message, "Keep one unit.")


@lru_cache(maxsize=1024)
def _scale(kind: Kind, written: str) -> float:
    unit, basis = split_basis(_PER_YEAR.sub("", written))
    if basis not in (None, "as_received"):
        hint = "Give it as received, or name a fuel file in the fuel column."
        raise BadValueError(f"{quoted(written)} is not of the fuel as received", hint)
    if kind.unit == FRACTION and unit.lower() in ("fraction", "-"):
        return 1.0
    if kind.unit and not unit:
        others = " or '[fraction]'" if kind.unit == FRACTION else ""
        hint = f"Put it in the heading or in each cell, as in '[{kind.shown}]'{others}."
        raise BadValueError("the unit is missing", hint)
    return kind.scale(unit)


def distinct(values: Iterable[T]) -> tuple[list[T], Any]:
    """The different values in order of appearance, and the index of each row's among them."""
    seen: dict[T, int] = {}
    index = np.array([seen.setdefault(value, len(seen)) for value in values], dtype=int)
    return list(seen), index


def with_rows(groups: Sequence[T], index: Any) -> Iterator[tuple[T, Any]]:
    """Each of `groups`, with the rows whose `index` points to it."""
    order = np.argsort(index, kind="stable")
    starts = np.searchsorted(index[order], np.arange(1, len(groups)))
    return zip(groups, np.split(order, starts), strict=False)


def repeats(values: Iterable[object]) -> Iterator[tuple[int, int]]:
    """Each row that repeats the value of an earlier one, with the first row that has it."""
    first: dict[object, int] = {}
    for row, value in enumerate(values):
        if first.setdefault(value, row) != row:
            yield row, first[value]


def or_else(values: Array, fallback: Array) -> Array:
    """`values`, with `fallback` where they are NaN."""
    return np.where(np.isnan(values), fallback, values)
