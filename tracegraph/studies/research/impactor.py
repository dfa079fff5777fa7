"""The slope test: which mechanism put an element on the ash, from impactor data."""

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, InputError
from tracegraph.methods.helble2000 import MECHANISMS, Slope, slope_test
from tracegraph.quantities.kinds import CONTENT, Kind
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.records import Heading, Records, read_records
from tracegraph.reading.text import PathLike
from tracegraph.tables.table import NOTE, Table

_COLUMNS = {"diameter": ("size", "particle size", "particle diameter", "dp", "d50")}
_NOTES = (
    "The slope is that of log concentration against log diameter, with its 95 % interval. "
    "A mechanism is named if its power (0, -1 or -2) is the only one inside that interval or "
    "within 0.25 of the slope.",
)


def slope_tests(path: PathLike) -> tuple[Table, list[str]]:
    """A row for each element on each side of 1 µm, and warnings."""
    records = read_records(path, _COLUMNS, _COLUMNS)
    sheet, faults = records.sheet, Faults()
    columns: dict[str, Heading] = {}
    warnings = []
    for heading in records.others:
        if (symbol := find_element(heading.name)) is None:
            warnings.append(f"the column '{heading.text}' is not an element, and is left out")
        elif columns.setdefault(symbol, heading) is not heading:
            message = f"there are two columns for {symbol}"
            raise sheet.error(records.header, heading.column, message, "Keep one.")
    if not columns:
        hint = "Give each element's content in the ash a column, such as 'As [mg/kg]'."
        raise sheet.error(records.header, None, "no column is an element", hint)
    if not records.rows:
        raise sheet.error(records.header, None, "the table has no stages", "Give a row for each.")

    def column(heading: Heading, kind: Kind) -> list[float | None]:
        return [faults.attempt(_positive, records, heading, kind, row) for row in records.rows]

    diameters = np.array(column(records.columns["diameter"], DIAMETER), dtype=float)
    contents = {s: np.array(column(h, CONTENT), dtype=float) for s, h in columns.items()}
    faults.raise_any()
    if lacking := [sheet.numbers[records.rows[i]] for i in np.flatnonzero(np.isnan(diameters))]:
        warnings.append(f"rows without a diameter are left out: {', '.join(map(str, lacking))}")
    rows = []
    for symbol, content in contents.items():
        for side, inside in (("submicron", diameters < 1), ("supermicron", diameters >= 1)):
            used = inside & ~np.isnan(content)
            slope = slope_test(diameters[used], content[used])
            numbers = (int(used.sum()), slope.exponent, slope.low, slope.high)
            rows.append((symbol, side, *numbers, *_verdict(slope, side)))
    names = ("element", "side", "stages", "slope", "low", "high", "mechanism", NOTE)
    title = "The mechanism that each element's sizes point to"
    table = Table.of_rows(
        "slopes", title, names, rows, keys=names[:2], notes=_NOTES, decimals=dict.fromkeys(names, 2)
    )
    return table, warnings


def _positive(records: Records, heading: Heading, kind: Kind, row: int) -> float | None:
    sheet = records.sheet
    check_width(sheet, row, records.header)
    if sheet.is_blank(row, heading.column):
        return None
    try:
        value = sheet.quantity(sheet.cell(row, heading.column), kind, heading.unit)
        if not value:
            hint = "Leave a stage that is not detected blank."
            raise BadValueError("zero has no logarithm", hint)
    except BadValueError as error:
        raise InputError(sheet.problem(row, heading.column, error, heading.name)) from None
    return value


def _verdict(slope: Slope, side: str) -> tuple[str, str]:
    """The mechanism as a plant file names it, and a note."""
    if np.isnan(slope.exponent):
        return "undecided", "three sizes or more are needed on each side"
    if not slope.candidates:
        return "none", "no single mechanism fits: it may be a mixture"
    if len(slope.candidates) > 1:
        return "undecided", "the scatter allows more than one mechanism"
    (power,) = slope.candidates
    twin = "free-molecular condensation gives the same slope"
    name = next(name for name, exponent in MECHANISMS.items() if exponent == power)
    return name, twin if (power, side) == (-1, "submicron") else ""
