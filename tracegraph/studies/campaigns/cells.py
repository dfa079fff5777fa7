"""The cells of a campaign's table, long or with a column for each stream."""

import re
from collections.abc import Iterator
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
    """One value, with the texts that say what it is. Columns locate its faults."""

    record: Record
    run: str
    stream: str
    stream_at: tuple[int, int | None]
    column: int
    units: tuple[str, ...]  # of its row and of its column
    uncertainty: Cell
    uncertainty_unit: str
    uncertainty_column: int | None
    uncertainty_is_shared: bool  # by the streams of its row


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


def is_long(table: Records) -> bool:
    return "stream" in table.columns or "value" in table.columns


def ignored(table: Records) -> list[str]:
    others = table.others if is_long(table) else []
    return [heading.text for heading in others if not _UNUSED.fullmatch(heading.name)]


def entries(table: Records) -> Iterator[ValueCell]:
    """Every value that is not blank."""
    sheet, shared = table.sheet, table.columns.get("uncertainty")
    if is_long(table) and (lacking := {"stream", "value"} - table.columns.keys()):
        raise sheet.error(table.header, None, f"the column '{lacking.pop()}' is missing")
    columns = [(table.columns["value"], None)] if is_long(table) else _stream_columns(table)
    for record in table:
        for heading, own in columns:
            if sheet.is_blank(record.row, heading.column):
                continue
            long, spread = is_long(table), own or shared
            given = spread and not sheet.is_blank(record.row, spread.column)
            yield ValueCell(
                record,
                record.text("run"),
                record.text("stream") if long else heading.name,
                (record.row, record.column("stream")) if long else (table.header, heading.column),
                heading.column,
                tuple(filter(None, (record.text("unit"), heading.unit))),
                sheet.cell(record.row, spread.column) if spread and given else "",
                spread.unit if spread else "",
                spread.column if spread else None,
                not long and own is None,
            )


def _stream_columns(table: Records) -> list[tuple[Heading, Heading | None]]:
    """Each stream's column, with that of its uncertainties."""
    spreads = {
        split_unit(match[1])[0]: heading
        for heading in table.others
        if (match := _OF_STREAM.fullmatch(heading.name))
    }
    streams = [
        h for h in table.others if h not in spreads.values() and not _UNUSED.fullmatch(h.name)
    ]
    for name in spreads.keys() - {heading.name for heading in streams}:
        raise table.sheet.error(table.header, spreads[name].column, f"there is no column '{name}'")
    return [(heading, spreads.get(heading.name)) for heading in streams]
