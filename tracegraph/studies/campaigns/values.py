"""The number that a campaign takes from a written value, and its standard deviation."""

import math

from tracegraph.errors import BadValueError, InputError
from tracegraph.quantities.amounts import Amount
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.record_units import scaled_conversion
from tracegraph.reading.values import split_basis
from tracegraph.studies.campaigns.cells import ValueCell, split_coverage

UNIFORM = math.sqrt(12)  # the width of a uniform distribution, over its standard deviation


def number_and_sigma(cell: ValueCell, amount: Amount, unit: str) -> tuple[float, float]:
    """Both in `unit`. A range is its middle, and the standard deviation is NaN if none is given."""
    number, _, joint, second, second_unit = amount
    own = math.nan
    if joint == "to":
        high = second * ((scaled_conversion(second_unit, unit) or math.nan) if second_unit else 1.0)
        if not high >= number:
            raise BadValueError("the ends of a range must rise, in units of one kind")
        number, own = (number + high) / 2, (high - number) / UNIFORM
    column, sheet = cell.column, cell.table.sheet
    spreads = column.companions.get("spread", [])
    try:
        beside = column.spread(cell.row)
        in_column = _sigma(number, unit, *beside) if beside else math.nan
    except BadValueError as error:
        raise InputError(sheet.problem(cell.row, spreads[0].index, error)) from None
    if beside:
        filled = next(c for c in spreads if not sheet.is_blank(cell.row, c.index))
        in_column /= split_coverage(filled.label)[1]
    if joint == "to":
        return number, in_column if in_column > own else own
    if not joint or not sheet.written(sheet.cell(cell.row, column.index)).amount.joint:
        return number, in_column
    own = _sigma(number, unit, second, second_unit)
    is_shared = beside and "value" not in cell.table.columns and not spreads[0].meaning.name
    if beside and not is_shared and not math.isclose(own, in_column, rel_tol=1e-6):
        raise BadValueError(
            "the uncertainty in the cell differs from that in its column", "Keep one."
        )
    return number, own


def _sigma(value: float, unit: str, spread: float, spread_unit: str) -> float:
    """A percentage is of the value, unless it is said to be in points."""
    spread_unit = split_basis(spread_unit)[0]
    scale: float | None
    if "point" in spread_unit or "abs" in spread_unit:
        scale = scaled_conversion("%", unit)
    elif spread_unit == "%" or (spread_unit.startswith("%") and not is_unit(spread_unit)):
        scale = abs(value) / 100
    else:
        scale = scaled_conversion(spread_unit, unit) if spread_unit else 1.0
    if scale is None or not spread >= 0:
        raise BadValueError("the uncertainty does not fit its value", "Write 10 %, say.")
    return spread * scale
