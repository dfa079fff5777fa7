"""What became of each cell of a table of fuels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.sheets.account import Use, spans
from tracegraph.fuel.sheets.document import CellReading, SheetDocument
from tracegraph.fuel.sheets.parts import Part
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.tables.table import Table

# What came of reading a fuel: its cells, if they could be read, and the fuel, if it is whole.
Outcome = tuple[SheetDocument | None, Fuel | None]


def cells_table(table: FuelTable, outcomes: Mapping[str, Outcome]) -> Table:
    """Every cell that is not empty, as used or as set aside. `outcomes` are of the chosen fuels."""
    rows = [
        (span.sheet.file, span.cells, "used" if span.is_used else "set aside", span.reason)
        for span in spans(table.sheets, _uses(table, outcomes))
    ]
    names = ("sheet", "cells", "state", "why")
    return Table.of_rows("cells", "The cells", names, rows, keys=names[:2])


def ignored_labels(table: FuelTable, outcomes: Mapping[str, Outcome]) -> list[str]:
    """The headings of the rows and columns that are set aside."""
    documents = (document for document, _ in outcomes.values() if document)
    uses = (*table.uses, *(use for document in documents for use in document.unused))
    others = (fuel_id for fuel_id in table.others if fuel_id not in outcomes)
    return list(dict.fromkeys(filter(None, (*(use.label for use in uses), *others))))


def _uses(table: FuelTable, outcomes: Mapping[str, Outcome]) -> Iterator[Use]:
    """From the general to the particular, since a later use overrides an earlier one."""
    yield from table.uses
    for fuel_id, parts in table.parts.items():
        if fuel_id not in outcomes:
            yield from _of_parts(parts, table.others.get(fuel_id, "of another fuel"))
    for fuel_id, (document, _) in outcomes.items():
        reason = "there is no value" if document else "its fuel has a cell that is at fault"
        yield from _of_parts(table.parts[fuel_id], reason)
    for document, _ in outcomes.values():
        if document:
            yield from document.unused
            others = [cell for _, cell in document.repeats]
            yield from _of_cells(others, "the same on another basis is used")
    for document, fuel in outcomes.values():
        unused = fuel.unused if fuel else {}
        cells = {path: cell for path, cell in (document.cells if document else {}).items() if path}
        for key, reason in unused.items():
            if cell := cells.pop(("elements", key), None) or cells.pop((key,), None):
                yield from _of_cells([cell], reason)
        yield from _of_cells(cells.values(), "the analysis", is_used=True)


def _of_parts(parts: Iterable[Part], reason: str) -> Iterator[Use]:
    for part in parts:
        rows, columns = [line.row for line in part.lines], part.table.columns_of(part.values)
        yield Use(part.table.sheet, rows, columns, reason)


def _of_cells(cells: Iterable[CellReading], reason: str, is_used: bool = False) -> Iterator[Use]:
    by_row: dict[tuple[Sheet, int], set[int]] = defaultdict(set)
    for cell in cells:
        by_row[cell.sheet, cell.row].update((cell.column or 0, *cell.about))
    for (sheet, row), columns in by_row.items():
        yield Use(sheet, [row], list(columns), reason, is_used)
