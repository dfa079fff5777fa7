"""`tracegraph run`."""

from pathlib import Path

import typer

from tracegraph.cli.options import (
    FormatOption,
    FuelOption,
    OutputOption,
    PlantArgument,
    SetOption,
    TableOption,
)
from tracegraph.cli.output import FAILED, Format, emit_tables, format_for, titled
from tracegraph.cli.values import fuelled
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.result.inputs import inputs_table
from tracegraph.result.result import run, table_names
from tracegraph.studies.scenarios.fuels import SUMMARY, FuelRuns, remarks
from tracegraph.tables.table import table_of


def command(
    plant: PlantArgument,
    settings: SetOption = None,
    fuel: FuelOption = None,
    table: TableOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Show where each element of a plant's fuel ends up.

    The default table is splits. A table of several fuels runs them all, and gives a row for each.

    \b
    Example:
      tracegraph run dutch-600mw --table emissions --set 'units.esp.dust_removal=99 %'
    """
    format, given = format_for(format, output), fuelled(plant, settings, fuel)
    if given.table:
        runs = FuelRuns(given.document, given.table, given.within_fuel)
        tables = [table_of(runs, table or SUMMARY)]
        if format == Format.XLSX:
            tables.append(inputs_table(given.document, given.table.digests))
        emit_tables(tables, format, output, [*runs.warnings, *remarks(runs)])
        closes = runs.closes
    else:
        closes = _run_one(given.plant(), table or "splits", format, output)
    raise typer.Exit(0 if closes else FAILED)


def _run_one(plant: Plant, table: str, format: Format, output: Path | None) -> bool:
    result = run(plant)
    names = dict.fromkeys([table, *table_names(result)] if format == Format.XLSX else [table])
    tables = [titled(table_of(result, name), plant.name) for name in names]
    tables += [inputs_table(definition_of(plant).document)] if format == Format.XLSX else []
    emit_tables(tables, format, output, [*result.warnings, *map(str, result.closure.failures)])
    return result.closure.ok
