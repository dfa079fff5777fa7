"""One column of a table, read for every unit of a fleet at once."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar

import numpy as np

from tracegraph.errors import BadValueError, Problem, quoted
from tracegraph.inventory.fleet.remarks import Remarks, indices
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import FRACTION, HOURS, Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion, is_unit
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.record_columns import RATIO_SIGN
from tracegraph.reading.sheets.record_tables import RecordTable
from tracegraph.reading.sheets.record_units import split_multiple
from tracegraph.reading.sheets.records import value_at
from tracegraph.reading.sheets.sheet import Cell, Sheet
from tracegraph.reading.values import Written, missing_marks, read_value

T = TypeVar("T")

TableRow = tuple[RecordTable, int]

NO_ROW = -1
SWAP_BACK = "Exchange the latitude and the longitude."

_PER_YEAR = re.compile(
    r" ?(?:/|per |p\.) ?(?:yr|year|a|y|annum|an|año|Jahr|jaar|rok|年)$", re.IGNORECASE
)
_DEGREES = re.compile(r"(?:°|º|deg(?:rees?)?)?[ _]?(north|south|east|west|[nsew])?", re.IGNORECASE)
_DECIMAL = re.compile(r"-?[0-9]{1,3}\.[0-9]+")
_MONTH = "[0-9]{1,2}|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DAY = "[-/.月][0-9]{1,2}(?:日|[ T][0-9:.Z]+)?"
_DATE = re.compile(
    rf"(?:the date )?([0-9]{{4}})[-/.年](?:{_MONTH})(?:月|{_DAY})?"
    rf"|(?:[0-9]{{1,2}}[-/. ]+)?(?:{_MONTH})[-/. ]+(?:[0-9]{{1,2}}, )?([0-9]{{4}})",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Column:
    """Each unit's cell is in the column of its own header. A `constant` stands in for a blank."""

    sheet: Sheet
    name: str
    under: Sequence[SheetColumn | None]  # for each unit
    rows: Sequence[int]  # the sheet's row for each unit, or NO_ROW
    remarks: Remarks
    constant: str = ""

    @cached_property
    def cells(self) -> list[Cell]:
        """Each unit's cell, with the empty text for every kind of blank."""
        lines, marks = self.sheet.rows, missing_marks()
        cells = [
            lines[row][own.index] if own and own.index < len(lines[row]) else ""
            for own, row in zip(self.under, self.rows, strict=True)
        ]
        blanks = {cell for cell in set(cells) if isinstance(cell, str) and cell.lower() in marks}
        return [self.constant if cell in blanks else cell for cell in cells] if blanks else cells

    def texts(self) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in self.cells]

    def reporting_to(self, remarks: Remarks) -> "Column":
        """The same column, with all that has been read of it."""
        column = replace(self, remarks=remarks)
        vars(column).update(vars(self), remarks=remarks)
        return column

    def typed(self, unit: int) -> str:
        """A unit's cell before a layout reworded it, or a sign for a blank was taken as one."""
        own = self.under[unit]
        return self.sheet.typed(self.rows[unit], own.index) if own else ""

    def problem(self, unit: int, message: str, hint: str = "") -> Problem:
        own, row = self.under[unit], self.rows[unit]
        place = None if row == NO_ROW else self.sheet.place(row, own.index if own else None)
        return Problem(message, hint, own.meaning.name if own else self.name, place)

    def fault(self, units: Any, message: str, hint: str = "") -> None:
        """Record a fault in the cells of `units`, a mask or indices."""
        for unit in indices(units):
            self.remarks.fault(unit, self.problem(unit, message, hint))

    def written(self, unit: int) -> Written | None:
        """A unit's value, with all that its heading and the columns about it say."""
        own = self.under[unit]
        row, warnings = self.rows[unit], self.remarks.cells
        written = value_at(own, row, warnings, plain_fleet_unit) if own else None
        if written or not self.constant:
            return written
        try:
            constant = read_value(self.constant)
        except BadValueError as error:
            raise error.under("constants") from None
        return constant._replace(
            amount=constant.amount._replace(unit=plain_fleet_unit(constant.amount.unit))
        )

    @cached_property
    def bare_numbers(self) -> Array:
        """Each unit's number if the heading says the rest, or else NaN.

        Nearly every cell is such a number, and is read many times faster than by `written`.
        """
        numbers = np.array(list(map(self.sheet.number, self.cells)), dtype=float)
        if self.constant or any(not own or own.companions for own in set(self.under)):
            pairs = zip(self.under, self.cells, strict=True)
            says_more = [not own or bool(own.companions) or c is self.constant for own, c in pairs]
            numbers[says_more] = np.nan
        return numbers

    def with_values(self) -> Iterator[int]:
        """The units that may have a value."""
        pairs = enumerate(zip(self.under, self.cells, strict=True))
        return (unit for unit, (own, cell) in pairs if cell != "" or (own and own.companions))

    def read(self, read_unit: Callable[[int], float], units: Iterable[int] | None = None) -> Array:
        """The value of each of `units`. It is NaN for a blank, and for a cell that is at fault."""
        values = np.full(len(self.rows), np.nan)
        for unit in self.with_values() if units is None else units:
            try:
                values[unit] = read_unit(unit)
            except BadValueError as error:
                if error.path:  # the heading is at fault, so one report does for all rows
                    self.remarks.refuse(self.problem(unit, error.message, error.hint))
                    break
                self.fault([unit], error.message, error.hint)
        return values

    def quantities(self, kind: Kind, *, dates: bool = False) -> Array:
        """In the unit of `kind`. With `dates`, a date stands for its year."""
        return self.of_kinds(kind, dates=dates)[0]

    def of_kinds(self, *kinds: Kind, dates: bool = False) -> list[Array]:
        """An array for each kind. A value is of the first that its unit fits, or else the last."""
        values = [np.full(len(self.rows), np.nan) for _ in kinds]
        is_read = np.zeros(len(self.rows), dtype=bool)
        for own, units in with_rows(*distinct(self.under)):
            if own:
                which, scale = _heading_scale(own, kinds)
                scaled = self.bare_numbers[units] * scale + 0.0
                is_read[units] = fits = (kinds[which].low <= scaled) & (scaled <= kinds[which].high)
                values[which][units[fits]] = scaled[fits]
        others = [] if is_read.all() else [u for u in self.with_values() if not is_read[u]]
        kind_of = np.zeros(len(self.rows), dtype=int)

        def read_unit(unit: int) -> float:
            if dates and (date := _DATE.fullmatch(str(self.cells[unit]))):
                return float(kinds[0].checked(float(date[1] or date[2])))
            if (written := self.written(unit)) is None:
                return np.nan
            kind_of[unit] = _fitting(written.unit, kinds)
            return self._exact(unit, written, kinds[kind_of[unit]])

        rest = self.read(read_unit, others)
        return [or_else(v, np.where(kind_of == i, rest, np.nan)) for i, v in enumerate(values)]

    def _exact(self, unit: int, written: Written, kind: Kind) -> float:
        if written.amount.joint:
            hint = "Give one value. A column headed by a path, such as fuel.ash, takes a spread."
            raise BadValueError(
                f"{quoted(self.cells[unit])} has a spread, and this column is exact", hint
            )
        own = self.under[unit]
        try:
            scale = _scale(kind, written.unit, written.basis)
        except BadValueError as error:
            heading = (plain_fleet_unit(own.meaning.unit), own.meaning.basis) if own else None
            is_of_heading = heading == (written.unit, written.basis)
            raise error.under("heading") if is_of_heading else error from None
        if written.bound:
            return written.exact(kind)
        if written.amount.number < 0:
            hint = "Write 0 for a unit that used more than it made." if kind.unit == "MJ" else ""
            raise BadValueError("it is negative", hint or f"Give {kind.range}.")
        return float(kind.checked(written.amount.number * scale))

    def degrees(self, positive: str, negative: str) -> Array:
        """Decimal degrees, on an axis whose sides have these letters, such as N and S."""

        def read_unit(unit: int) -> float:
            # No position has a thousands mark, so 48,317 is never in doubt.
            cell, own = self.cells[unit], self.under[unit]
            if cell == "":
                return np.nan
            text = str(cell).replace(",", ".")
            number, rest = (
                (float(text), "") if _DECIMAL.fullmatch(text) else split_number(text, ".")
            )
            match = _DEGREES.fullmatch(rest or (own.meaning.unit if own else ""))
            side = match[1][0].upper() if match and match[1] else ""
            if not match or (side and rest and number < 0):
                hint = "Write decimal degrees, such as 55.68, -3.7 or 3.7 W."
                raise BadValueError(f"{quoted(cell)} is not in decimal degrees", hint)
            if side not in ("", positive, negative):
                raise BadValueError(f"{quoted(cell)} belongs to the other axis", SWAP_BACK)
            return -number if side == negative else number

        return self.read(read_unit, range(len(self.rows)))


def columns_of(units: Sequence[TableRow | None], remarks: Remarks) -> dict[str, Column]:
    """By key, for rows of one sheet. A unit that has no row there is None."""
    tables = list(dict.fromkeys(unit[0] for unit in units if unit))
    rows = [unit[1] if unit else NO_ROW for unit in units]
    own_tables = [unit[0] if unit else None for unit in units]
    named = {key: column for table in tables[::-1] for key, column in table.columns.items()}
    columns = {}
    for key, first in named.items():
        of_table: dict[object, SheetColumn | None] = {t: t.columns.get(key) for t in tables}
        under = list(map(of_table.get, own_tables))
        columns[key] = Column(first.sheet, first.meaning.name, under, rows, remarks)
    return columns


def note_marks(units: Sequence[TableRow | None], remarks: Remarks) -> None:
    """Warn of the cells that are read though they are hidden, struck out or the like."""
    for table in dict.fromkeys(unit[0] for unit in units if unit):
        own = {unit[1] for unit in units if unit and unit[0] is table} if table.sheet.marks else ()
        read = {column.index for column in table.columns.values()}
        for (row, index), mark in table.sheet.marks.items():
            if row in own and index in read:
                remarks.cells.add(table.sheet, row, index, mark)


@lru_cache(maxsize=1024)
def plain_fleet_unit(unit: str) -> str:
    """Every figure of a fleet is of one year, so `GWh/a` is `GWh`."""
    return FRACTION if unit.lower() == "fraction" else _PER_YEAR.sub("", unit)


def _fitting(unit: str, kinds: Sequence[Kind]) -> int:
    _, plain = split_multiple(unit)
    for index, kind in enumerate(kinds[:-1]):
        if is_unit(plain) and conversion(plain, kind.unit) is not None:
            return index
    return len(kinds) - 1


def _heading_scale(column: SheetColumn, kinds: Sequence[Kind]) -> tuple[int, float]:
    """The index of the kind that a heading's unit is of, and its scale, which may be NaN."""
    unit = plain_fleet_unit(column.meaning.unit)
    which = _fitting(unit, kinds)
    try:
        return which, _scale(kinds[which], unit, column.meaning.basis)
    except BadValueError:
        return which, np.nan


@lru_cache(maxsize=1024)
def _scale(kind: Kind, unit: str, basis: str | None) -> float:
    if basis not in (None, "as_received"):
        hint = "Give it as received, or name a fuel file in the fuel column."
        written = f"{unit} {basis}".replace("_", " ")
        raise BadValueError(f"{quoted(written)} is not of the fuel as received", hint)
    if kind.unit == FRACTION and unit == RATIO_SIGN:
        return 1.0
    if kind is HOURS and not unit:  # the heading says it
        return kind.scale("h")
    if kind.unit and not unit:
        others = " or '[fraction]'" if kind.unit == FRACTION else ""
        hint = f"Put it in the heading or in each cell, as in '[{kind.shown}]'{others}."
        raise BadValueError("the unit is missing", hint)
    multiple, plain = split_multiple(unit)
    return multiple * kind.scale(plain)


def distinct(values: Iterable[T]) -> tuple[list[T], Any]:
    """The different values in order of appearance, and the index of each row's among them."""
    values = list(values)
    seen = {value: index for index, value in enumerate(dict.fromkeys(values))}
    return list(seen), np.fromiter(map(seen.__getitem__, values), dtype=int)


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
