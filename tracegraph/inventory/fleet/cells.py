"""A cell under a path, joined with its heading's unit into what a plant file would say."""

import math
import re

from tracegraph.errors import BadValueError
from tracegraph.inventory.fleet.columns import SPREAD, Column, two_units
from tracegraph.quantities.amounts import PLUS_MINUS
from tracegraph.quantities.kinds import FRACTION
from tracegraph.quantities.units import conversion, is_unit
from tracegraph.reading.sheets.sheet import Cell
from tracegraph.reading.values import split_basis


def split_cell(column: Column, cell: Cell) -> tuple[float, str]:
    """The number that starts a cell and all that follows it, or else NaN and the whole text."""
    text = str(cell)
    is_limit = text.startswith(("<", "≤"))
    if isinstance(cell, str) and not is_limit and text[0] not in "+-.,0123456789":
        return math.nan, text
    number, rest = column.sheet.split(text[1:].strip() if is_limit else cell)
    rest = _after_number(column, rest) if rest else _unit_of(column)
    return (math.nan, f"<{number!r} {rest}") if is_limit else (number, rest)


def _unit_of(column: Column) -> str:
    return re.sub("^fraction", FRACTION, column.heading.unit.strip("-"))


def _after_number(column: Column, written: str) -> str:
    """The unit, any spread, and the basis last, which is where a batch needs it."""
    unit, basis = split_basis(_unit_of(column))
    written, last_basis = split_basis(written)
    mark = SPREAD.search(written)
    first_unit, first_basis = split_basis(written[: mark.start()].strip() if mark else written)
    bases = list(dict.fromkeys(filter(None, (first_basis, last_basis, basis))))
    if len(bases) > 1:
        cell, heading = (name.replace("_", " ") for name in (bases[0], bases[-1]))
        message = f"the cell is {cell}, but its heading says {heading}"
        raise BadValueError(message, "Keep one basis.")
    unit, spread = _agreed(first_unit, unit), ""
    if mark:
        second, second_unit = column.sheet.split(written[mark.end() :].strip())
        if not PLUS_MINUS.match(mark[0]):
            unit, spread = "", f"{first_unit} to {second!r} {_agreed(second_unit, unit)}"
        elif first_unit or _is_relative_or_points(second_unit, unit):
            spread = f"± {second!r} {second_unit or unit}"
        else:
            unit, spread = "", f"± {second!r} {_agreed(second_unit, unit)}"
    return " ".join(" ".join([unit, spread, *bases]).split())


def _is_relative_or_points(spread_unit: str, unit: str) -> bool:
    """Under mg/kg, `5 ± 30 %` has a relative spread. Under %, both its numbers are in %."""
    if spread_unit == "%":
        return bool(unit) and not _same(unit, "%")
    return bool(spread_unit) and not is_unit(spread_unit)


def _same(unit: str, other: str) -> bool:
    return unit == other or math.isclose(conversion(unit, other) or 0, 1)


def _agreed(cell_unit: str, heading_unit: str) -> str:
    if cell_unit and heading_unit and not _same(cell_unit, heading_unit):
        raise two_units(cell_unit, heading_unit)
    return heading_unit or cell_unit
