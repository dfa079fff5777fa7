"""The cells of a campaign's table, long or with a column for each stream."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from tracegraph.errors import quoted
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import split_unit
from tracegraph.reading.sheets.records import Heading, Record, Records, find_records
from tracegraph.reading.sheets.sheet import Cell
from tracegraph.reading.text import PathLike, file_error

_UNCERTAINTY = ("uncertainty", "sd", "sigma", "std", "unc", "standard uncertainty", "error")
_NAMES = {
    "stream": (),
    "substance": ("element", "parameter", "analyte"),
    "value": ("result",),
    "unit": ("units",),
    "uncertainty": _UNCERTAINTY,
    "run": ("test", "replicate", "case"),
    "phase": (),
    "qualifier": ("flag",),
}
_OF_STREAM = re.compile(rf"(.+?)[ _]*(?:[ _](?:{'|'.join(_UNCERTAINTY)})|±|\+/?-)", re.IGNORECASE)
_UNUSED = re.compile(r"notes?|comments?|remarks?|method|date|lab(oratory)?|source", re.IGNORECASE)


class ValueCell(NamedTuple):
    """One value of a record, with the headings and the cells that say what it is."""

    record: Record
    heading: Heading
    stream: str
    stream_at: tuple[int, int | None]  # the row and the column that name the stream
    uncertainty_heading: Heading | None
    uncertainty_is_shared: bool = False  # by the streams of its row

    @property
    def uncertainty(self) -> Cell:
        sheet, heading = self.record.table.sheet, self.uncertainty_heading
        if heading is None or sheet.is_blank(self.record.row, heading.column):
            return ""
        return sheet.cell(self.record.row, heading.column)


def campaign_tables(path: PathLike) -> tuple[list[Records], list[str]]:
    """Each worksheet that holds measurements, and a warning for each of the others."""
    tables, warnings = [], []
    for sheet in read_sheets(path):
        if table := find_records(sheet, _NAMES, ["substance"]):
            tables.append(table)
        elif table := find_records(sheet, _NAMES, ["stream", "value"]):
            column = table.others[0].column if table.others else None
            hint = "Give that heading to the column that names what was measured."
            raise sheet.error(table.header, column, "the column 'substance' is missing", hint)
        else:
            why = "no row has the heading 'substance'"
            warnings.append(f"the worksheet {quoted(sheet.title)} is not read: {why}")
    if tables:
        return tables, warnings
    hint = "Use the columns stream, substance, value, unit; or substance and one for each stream."
    raise file_error(path, "no row has the heading 'substance'", hint)


def _is_long(table: Records) -> bool:
    return "stream" in table.columns or "value" in table.columns


def ignored_columns(table: Records) -> list[str]:
    others = table.others if _is_long(table) else []
    return [heading.text for heading in others if not _UNUSED.fullmatch(heading.name)]


def value_cells(table: Records) -> list[ValueCell]:
    """Every value that is not blank."""
    cells = _long_cells(table) if _is_long(table) else _wide_cells(table)
    return [c for c in cells if not table.sheet.is_blank(c.record.row, c.heading.column)]


def _long_cells(table: Records) -> Iterator[ValueCell]:
    if lacking := {"stream", "value"} - table.columns.keys():
        raise table.sheet.error(table.header, None, f"the column '{lacking.pop()}' is missing")
    value, uncertainty = table.columns["value"], table.columns.get("uncertainty")
    for record in table:
        stream_at = (record.row, record.column("stream"))
        yield ValueCell(record, value, record.text("stream"), stream_at, uncertainty)


def _wide_cells(table: Records) -> Iterator[ValueCell]:
    """Each stream has a column, such as `fuel`, and may have one for its errors, `fuel sd`."""
    spreads = {
        split_unit(match[1])[0]: heading
        for heading in table.others
        if (match := _OF_STREAM.fullmatch(heading.name))
    }
    others = [heading for heading in table.others if heading not in spreads.values()]
    streams = [heading for heading in others if not _UNUSED.fullmatch(heading.name)]
    for name, heading in spreads.items():
        if not any(stream.name == name for stream in streams):
            raise table.sheet.error(table.header, heading.column, f"there is no column '{name}'")
    for record, stream in product(table, streams):
        spread = spreads.get(stream.name, table.columns.get("uncertainty"))
        stream_at = (table.header, stream.column)
        yield ValueCell(record, stream, stream.name, stream_at, spread, stream.name not in spreads)
