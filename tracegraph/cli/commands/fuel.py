from dataclasses import replace
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import argument, option
from tracegraph.errors import InputError
from tracegraph.fuel import loading
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.reading.document import Document, given
from tracegraph.result.fuel import fuel_table, listing_table
from tracegraph.tables.table import Table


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
) -> None:
    """Show what is understood of a fuel analysis, and what is ignored.

    \b
    Example:
      tracegraph fuel coals.xlsx --id W1
    """
    keys = {"id": fuel_id, "sheet": sheet, "layout": layout, "basis": basis}
    document = _reference(files, keys | {"below_detection": below_detection})
    table = loading.table_behind(document, FUEL)
    if table and len(table.ids) > 1 and document.get((*FUEL, "id")) is None:
        listing = listing_table(table, {i: _analysis(document, table, i) for i in table.ids})
        console.emit_tables([_noted(listing, table)], format, output, table.warnings)
        return
    document = loading.with_fuel_inlined(document, FUEL)
    try:
        fuel = read_fuel(document, FUEL)
    except InputError:
        if table and output is None:  # what was read helps to see what is missing
            console.emit_tables([_noted(fuel_table(document, None), table)], format, None)
        raise
    console.emit_tables([_noted(fuel_table(document, fuel), table)], format, output, fuel.warnings)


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


def _analysis(document: Document, table: FuelTable, fuel_id: str) -> Document | InputError:
    try:
        return loading.with_source(document, FUEL, table.document(fuel_id))
    except InputError as error:
        return error


def _noted(shown: Table, table: FuelTable | None) -> Table:
    """`shown`, with notes on how the fuel's table was read."""
    if table is None:
        return replace(shown, notes=())
    layouts = dict.fromkeys(shape.layout.name for shape in table.shapes if shape.layout.name)
    read = [f"Read with the layout {name}." for name in layouts]
    return replace(shown, notes=(*read, f"Ignored: {', '.join(table.ignored) or 'nothing'}."))
