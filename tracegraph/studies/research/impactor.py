"""The slope test: which mechanism put an element on the ash, from impactor data."""

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of
from tracegraph.methods.helble2000 import MECHANISMS, Slope, slope_test
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import CONTENT, Kind
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.record_columns import TableForm
from tracegraph.reading.sheets.records import Record, read_records
from tracegraph.reading.text import PathLike
from tracegraph.tables.table import NOTE, Table

_COLUMNS = {"diameter": ("size", "particle size", "particle diameter", "dp", "d50")}
_NOTES = (
    "The slope is that of log concentration against log diameter, with its 95 % interval. "
    "A mechanism is named if its power (0, -1 or -2) is the only one inside that interval or "
    "within 0.25 of the slope.",
)


class _Stages(TableForm):
    """A column of diameters, and one for each element."""

    unknown = "not an element"

    def key_of(self, name: str) -> str:
        return super().key_of(name) or find_element(name) or ""

    def translated(self, name: str) -> str:
        return meaning_of("element", name)


def slope_tests(path: PathLike) -> tuple[Table, list[str]]:
    """A row for each element on each side of 1 µm, and warnings."""
    records, faults = read_records(path, _Stages(_COLUMNS, _COLUMNS)), Faults()
    stages, sheet, header = list(records), records.tables[0].sheet, records.tables[0].header
    keys = (key for table in records.tables for key in table.columns if key != "diameter")
    if not (symbols := list(dict.fromkeys(keys))):
        hint = "Give each element's content in the ash a column, such as 'As [mg/kg]'."
        raise sheet.error(header, None, "no column is an element", hint)
    if not stages:
        raise sheet.error(header, None, "the table has no stages", "Give a row for each.")

    def column(key: str, kind: Kind) -> Array:
        return np.array([faults.attempt(_positive, each, key, kind) for each in stages], float)

    diameters = column("diameter", DIAMETER)
    contents = {symbol: column(symbol, CONTENT) for symbol in symbols}
    faults.raise_any()
    warnings = records.warnings
    if lacking := [sheet.numbers[stages[i].row] for i in np.flatnonzero(np.isnan(diameters))]:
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


def _positive(stage: Record, key: str, kind: Kind) -> float | None:
    if (value := stage.quantity(key, kind)) == 0:
        raise stage.error(key, "zero has no logarithm", "Leave a stage that is not detected blank.")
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
