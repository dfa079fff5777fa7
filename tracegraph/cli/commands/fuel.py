from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import argument, option
from tracegraph.errors import BadValueError, InputError, Problem
from tracegraph.fuel import loading
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.sheets.document import SheetDocument
from tracegraph.fuel.sheets.starter import starter_layout
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.fuel.warnings import once_with_ids
from tracegraph.memory import without_collecting
from tracegraph.reading.document import Document, given
from tracegraph.reading.text import file_error
from tracegraph.reading.writing import write_whole
from tracegraph.result.cells import Outcome, cells_table, ignored_labels
from tracegraph.result.fuel import fuel_table, listing_table
from tracegraph.tables.table import Table


class Shown(StrEnum):
    FUEL = "fuel"
    CELLS = "cells"


def command(
    files: Annotated[
        list[str], argument("FILE...", "As for --fuel. Several tables are joined by id.")
    ],
    fuel_id: Annotated[str | None, option("ID", "Which fuel of a table.", "--id")] = None,
    sheet: Annotated[str | None, option("NAME", "Which sheet of a workbook.")] = None,
    layout: Annotated[str | None, option("NAME", "A shipped layout, or a file.")] = None,
    basis: Annotated[str | None, option("BASIS", "For figures that name none.")] = None,
    below_detection: Annotated[str | None, option("RULE", "zero, half or limit.")] = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
    shown: Annotated[Shown | None, option(None, "Show only this table.", "--table")] = None,
    save_layout: Annotated[
        Path | None, option("FILE", "Write a layout with the sheet's headings, to finish.")
    ] = None,
) -> None:
    """Show what is understood of a fuel analysis, and which cells are set aside.

    \b
    Example:
      tracegraph fuel coals.xlsx --id W1
    """
    keys = {"id": fuel_id, "sheet": sheet, "layout": layout, "basis": basis}
    document = _reference(files, keys | {"below_detection": below_detection})
    if save_layout is not None:
        _save_layout(document, sheet, save_layout)
        return
    if (table := loading.table_behind(document, FUEL)) and not document.get((*FUEL, "resample")):
        _show_table(document, table, shown, format, output)
        return
    if shown == Shown.CELLS:
        raise InputError(Problem("only a CSV file or a workbook has cells"))
    document = loading.with_fuel_inlined(document, FUEL)
    fuel = read_fuel(document, FUEL)
    console.emit_tables([fuel_table(document, fuel)], format, output, fuel.warnings)


def _reference(files: list[str], keys: dict[str, str | None]) -> Document:
    source = (
        values.value_of(files[0], "FILE") if len(files) == 1 else given({"file": files}, "FILE")
    )
    document = loading.with_id_split_off(given({}, "FILE").grafted(FUEL, source), FUEL)
    for key, value in keys.items():
        if value is not None:
            if isinstance(name := document.get(FUEL), str):
                document = document.grafted(FUEL, given({"file": name}, "FILE"))
            document = document.grafted((*FUEL, key), given(value, options.flag(key)))
    return document


def _save_layout(document: Document, sheet: str | None, path: Path) -> None:
    if path.is_file() and path.stat().st_size:  # it may be one that the user has finished
        raise file_error(path, "this file exists, and is kept", "Choose another name.")
    write_whole(path, starter_layout(loading.tables_named(document, FUEL), sheet))
    console.tell([f"wrote {path}. Finish it, and give it as --layout."])


@without_collecting()
def _show_table(
    document: Document,
    table: FuelTable,
    shown: Shown | None,
    format: console.Format | None,
    output: Path | None,
) -> None:
    """Show one fuel or all, and then raise the error if none can be used."""
    chosen = document.get((*FUEL, "id"))
    is_listing = chosen is None and len(table.ids) > 1
    try:
        ids = table.ids if is_listing else [table.id_of(chosen)]
    except BadValueError as error:
        raise InputError(document.locate(error.under(*FUEL))) from None
    read = {fuel_id: _read(document, table, fuel_id, is_listing) for fuel_id in ids}
    outcomes = {i: (cells, f if isinstance(f, Fuel) else None) for i, (cells, f) in read.items()}
    fuels = {fuel_id: fuel for fuel_id, (_, fuel) in outcomes.items() if fuel}
    cells, first = read[ids[0]]
    if is_listing:
        main = listing_table(table.name, {fuel_id: fuel for fuel_id, (_, fuel) in read.items()})
        warnings = [*table.warnings, *once_with_ids({i: f.warnings for i, f in fuels.items()})]
    else:
        whole = loading.with_source(document, FUEL, cells or given({}, table.name))
        main = fuel_table(whole, fuels.get(ids[0]))
        warnings = list(first.warnings) if isinstance(first, Fuel) else []
    if fuels or output is None:  # what was read helps to see what is missing
        format = console.format_for(format, output)
        tables = _tables(main, table, outcomes, shown, format)
        console.emit_tables(tables, format, output, warnings)
    if not fuels and isinstance(first, InputError):
        heading = [Problem("no fuel of the table can be read. The first:")] if is_listing else []
        raise InputError(*heading, *first.problems)


def _read(
    document: Document, table: FuelTable, fuel_id: str, is_one_of_many: bool
) -> tuple[SheetDocument | None, Fuel | InputError]:
    cells = None
    try:
        cells = table.document(fuel_id) if is_one_of_many else table.chosen(fuel_id)
        return cells, read_fuel(loading.with_source(document, FUEL, cells), FUEL)
    except InputError as error:
        return cells, error.with_traceback(None)


def _tables(
    main: Table,
    table: FuelTable,
    outcomes: dict[str, Outcome],
    shown: Shown | None,
    format: console.Format,
) -> list[Table]:
    if shown == Shown.CELLS:
        return [cells_table(table, outcomes)]
    notes = [f"Read with the layout {name}." for name in dict.fromkeys(table.layouts)]
    notes.append(f"Ignored: {', '.join(ignored_labels(table, outcomes)) or 'nothing'}.")
    main = replace(main, notes=tuple(notes))
    if shown == Shown.FUEL or format == console.Format.CSV:
        return [main]
    cells = cells_table(table, outcomes)
    if format != console.Format.TEXT:
        return [main, cells]
    return [main, _as_sentences(cells)]


def _as_sentences(cells: Table) -> Table:
    """A long list of cells reads better as wrapped text than in a column."""
    has_several = len(set(cells.column("sheet"))) > 1
    notes = [
        f"{state.capitalize()} ({why}): {f'{Path(sheet).name} ' if has_several else ''}{names}"
        for sheet, names, state, why in cells.rows()
    ]
    return Table("cells", cells.title, {"cells": []}, notes=tuple(notes))
