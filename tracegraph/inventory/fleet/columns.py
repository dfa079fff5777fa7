"""One column of a table, read for every unit of a fleet at once."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from tracegraph.errors import BadValueError, Place, Problem, quoted
from tracegraph.fuel.readings import split_basis
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import FRACTION, Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.uncertain import PLUS_MINUS
from tracegraph.quantities.units import conversion
from tracegraph.reading.sheets.records import Heading
from tracegraph.reading.sheets.sheet import Cell, Sheet

NO_ROW = -1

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

    def cells(self) -> list[Cell]:
        """With the empty text for every kind of blank."""
        sheet, column = self.sheet, self.heading.column
        return [
            "" if row == NO_ROW or sheet.is_blank(row, column) else sheet.cell(row, column)
            for row in self.rows
        ]

    def texts(self) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in self.cells()]

    def place(self, unit: int) -> Place:
        return self.sheet.place(self.rows[unit], self.heading.column)

    def problem(self, unit: int, message: str, hint: str = "") -> Problem:
        return Problem(message, hint, self.heading.name, self.place(unit))

    def read(self, one: Callable[[Cell], float], remarks: Remarks) -> Array:
        """NaN for a blank, and for a cell that `one` refuses, which is its row's fault."""
        values = np.full(len(self.rows), np.nan)
        for unit, cell in enumerate(self.cells()):
            if cell == "":
                continue
            try:
                values[unit] = one(cell)
            except BadValueError as error:
                if error.path:  # the heading's fault, which is not to be told for every row
                    remarks.refuse([self.problem(unit, error.message, error.hint)])
                    break
                remarks.fault(unit, self.problem(unit, error.message, error.hint))
        return values

    def quantities(self, kind: Kind, remarks: Remarks) -> Array:
        return self.read(lambda cell: self.quantity(cell, kind), remarks)

    def quantity(self, cell: Cell, kind: Kind) -> float:
        """The unit is the cell's own, or the heading's, or both if they agree."""
        number, own = self.sheet.split(cell)
        if own and SPREAD.search(own):
            hint = "Give one value. A column headed by a path, such as fuel.ash, takes a spread."
            raise BadValueError(f"{quoted(cell)} has a spread, and this column is exact", hint)
        unit = self.heading.unit
        try:
            scale = _scale(kind, own or unit)
        except BadValueError as error:
            raise error if own else error.under("heading") from None
        if own and unit and _scale(kind, unit) != scale:
            message = f"the cell is in {own}, but its heading says {unit}"
            raise BadValueError(message, "Keep one unit.")
        if number < 0:
            hint = "Write 0 for a unit that used more than it made." if kind.unit == "MJ" else ""
            raise BadValueError("it is negative", hint or f"Give {kind.range}.")
        return float(kind.checked(number * scale))

    def measures(self, cell: Cell, kind: Kind) -> bool:
        unit = _plain(self.sheet.split(cell)[1] or self.heading.unit)
        try:
            return bool(unit) and conversion(unit, kind.unit) is not None
        except BadValueError:
            return False

    def degrees(self, sides: str, remarks: Remarks) -> Array:
        """Decimal degrees. `sides` holds the letters of the positive and the negative side."""

        def one(cell: Cell) -> float:
            # No position has a thousands mark, so 48,317 is never in doubt.
            number, rest = split_number(str(cell).replace(",", "."), ".")
            match = _DEGREES.fullmatch(rest or self.heading.unit)
            side = match[1][0].upper() if match and match[1] else ""
            if not match or (side and rest and number < 0):
                hint = "Write decimal degrees, such as 55.68, -3.7 or 3.7 W."
                raise BadValueError(f"{quoted(cell)} is not in decimal degrees", hint)
            if side not in sides:
                raise BadValueError(f"{quoted(cell)} belongs to the other axis", SWAP_BACK)
            return -number if side == sides[1] else number

        return self.read(one, remarks)


SWAP_BACK = "Exchange the latitude and the longitude."


def _plain(unit: str) -> str:
    return _PER_YEAR.sub("", unit)


@lru_cache(maxsize=1024)
def _scale(kind: Kind, written: str) -> float:
    unit, basis = split_basis(_plain(written))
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


def distinct(texts: Sequence[Any]) -> tuple[list[Any], Any]:
    """The different values in order of appearance, and the index of each entry's among them."""
    seen: dict[Any, int] = {}
    index = np.array([seen.setdefault(text, len(seen)) for text in texts], dtype=int)
    return list(seen), index


def where(mask: Any) -> list[int]:
    return list(np.flatnonzero(mask).tolist())


def rows_by(index: Any, count: int) -> list[Any]:
    """For each of `count` groups, the rows whose `index` it is."""
    order = np.argsort(index, kind="stable")
    return np.split(order, np.searchsorted(index[order], np.arange(1, count)))[:count]
