"""A cell under a path, joined with its heading's unit into what a plant file would say."""

import math
import re

from tracegraph.errors import BadValueError
from tracegraph.fuel.readings import split_basis
from tracegraph.inventory.fleet.columns import SPREAD, Column
from tracegraph.quantities.kinds import FRACTION
from tracegraph.quantities.uncertain import PLUS_MINUS
from tracegraph.quantities.units import conversion, is_unit
from tracegraph.reading.sheets.sheet import Cell


def split_cell(column: Column, cell: Cell) -> tuple[float, str]:
    """The number that starts a cell and all that follows it, or else NaN and the whole text."""
    bound = isinstance(cell, str) and cell.startswith(("<", "≤"))
    if isinstance(cell, str) and not bound and cell[0] not in "+-.,0123456789":
        return math.nan, cell
    number, rest = column.sheet.split(str(cell)[1:].strip() if bound else cell)
    rest = _after_number(column, rest) if rest else _unit_of(column)
    return (math.nan, f"<{number!r} {rest}") if bound else (number, rest)


def _unit_of(column: Column) -> str:
    return re.sub("^fraction", FRACTION, column.heading.unit.strip("-"))


def _after_number(column: Column, written: str) -> str:
    """The unit, any spread, and the basis last, which is where a batch needs it."""
    unit, basis = split_basis(_unit_of(column))
    written, last_basis = split_basis(written)
    mark = SPREAD.search(written)
    own, first_basis = split_basis(written[: mark.start()].strip() if mark else written)
    bases = list(dict.fromkeys(filter(None, (first_basis, last_basis, basis))))
    if len(bases) > 1:
        cell, heading = (name.replace("_", " ") for name in (bases[0], bases[-1]))
        raise BadValueError(
            f"the cell is {cell}, but its heading says {heading}", "Keep one basis."
        )
    unit, spread = _agreed(own, unit), ""
    if mark:
        second, its_unit = column.sheet.split(written[mark.end() :].strip())
        if not PLUS_MINUS.match(mark[0]):
            unit, spread = "", f"{own} to {second!r} {_agreed(its_unit, unit)}"
        elif own or _is_relative_or_points(its_unit, unit):
            spread = f"± {second!r} {its_unit or unit}"
        else:
            unit, spread = "", f"± {second!r} {_agreed(its_unit, unit)}"
    return " ".join(" ".join([unit, spread, *bases]).split())


def _is_relative_or_points(spread_unit: str, unit: str) -> bool:
    """As `± 30 %` is of mg/kg. Of a percentage, it is only the unit of both numbers."""
    if spread_unit == "%":
        return bool(unit) and not _same(unit, "%")
    return bool(spread_unit) and not is_unit(spread_unit)


def _same(unit: str, other: str) -> bool:
    return unit == other or math.isclose(conversion(unit, other) or 0, 1)


def _agreed(own: str, heading: str) -> str:
    if own and heading and not _same(own, heading):
        message = f"the cell is in {own}, but its heading says {heading}"
        raise BadValueError(message, "Keep one unit.")
    return heading or own
