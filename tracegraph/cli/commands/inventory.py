"""`tracegraph inventory`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, OutputOption, option
from tracegraph.cli.output import FAILED, Format, emit_tables, format_for, tell, warn
from tracegraph.errors import InputError, Problem, unknown
from tracegraph.inventory.inventory import PER_PERSON, TABLES, Inventory, only, parts_of, run_fleet
from tracegraph.inventory.spatial.gridding import GRID_TABLES, Gridded
from tracegraph.inventory.spatial.grids import grid_named
from tracegraph.inventory.totals import gaps, totals_table
from tracegraph.reading.writing import write_whole
from tracegraph.report.grid_files import as_emep_text, as_geojson, as_netcdf
from tracegraph.report.maps import as_map
from tracegraph.tables.table import NOTE, Table, table_of

_GRID_FILES: dict[str, Callable[[Gridded], str | bytes]] = {
    "txt": as_emep_text,
    "geojson": as_geojson,
    "nc": as_netcdf,
}
_MAPS = ("png", "svg", "pdf")


def command(
    fleet: Annotated[
        list[str],
        typer.Argument(
            metavar="FLEET...", help="A CSV or xlsx of units. Further tables are joined."
        ),
    ],
    method: Annotated[str, option("NAME", "pacyna1982, pacyna1982-corrected, emep or graph.")],
    table: Annotated[
        str | None,
        option("NAME", f"{', '.join([*TABLES, PER_PERSON])}; of a grid, cells or balance."),
    ] = None,
    substances: Annotated[
        list[str] | None, option("NAME", "Only this one. May be repeated.", "--substance")
    ] = None,
    year: Annotated[
        int | None, option("YYYY", "Default: the fleet's latest.", min=1800, max=2200)
    ] = None,
    layout: Annotated[str | None, option("NAME", "A shipped column layout, or a file.")] = None,
    sheet: Annotated[str | None, option("NAME", "Which sheet of a workbook.")] = None,
    population: Annotated[str | None, option("FILE", "A table of country and population.")] = None,
    grid: Annotated[str | None, option("NAME", "emep150, emep50 or emep0.1.")] = None,
    proxy: Annotated[
        str | None, option("FILE", "Places and weights, for rows without a position.")
    ] = None,
    samples: Annotated[int | None, option("N", "For graph: draw intervals.", min=2)] = None,
    seed: Annotated[int, option("S", "Of the samples.", min=0)] = 0,
    workers: Annotated[int | None, option("N", "Run on N Dask processes here.", min=1)] = None,
    scheduler: Annotated[str | None, option("ADDRESS", "Run on this Dask cluster.")] = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Add up a fleet's emissions by country, or on a grid.

    With --grid, -o may also end in .txt for EMEP's text, .nc, .geojson, or .png, .svg or .pdf for a
    map.

    \b
    Examples:
      tracegraph inventory examples/europe-1979.csv --method pacyna1982
      tracegraph inventory fleet.csv --method graph --grid emep50 --substance Hg -o hg.png
    """
    ending = output.suffix.lower().lstrip(".") if output and format is None else ""
    _check_options(table, grid, proxy, ending)
    format = format_for(format, output)
    inventory = run_fleet(
        fleet,
        method,
        year=year,
        layout=layout,
        sheet=sheet,
        population=population,
        samples=samples,
        seed=seed,
        workers=workers,
        scheduler=scheduler,
        progress=True,
    )
    inventory = only(inventory, substances) if substances else inventory
    if grid is None:
        name = table or ("intervals" if samples else PER_PERSON if population else "totals")
        _emit(inventory, name, format, output)
    else:
        _emit_grid(inventory, inventory.on_grid(grid, proxy), table, ending, format, output)
    if not parts_of(inventory)[1].closes:
        warn(["the mass balance of a plant does not close"])
        raise typer.Exit(FAILED)


def _check_options(table: str | None, grid: str | None, proxy: str | None, ending: str) -> None:
    """Before the work, which may be long."""
    if grid is not None:
        grid_named(grid)
    elif proxy or table in GRID_TABLES or ending in (*_MAPS, "nc", "geojson"):
        raise InputError(Problem("this needs a grid", "Give --grid emep150, emep50 or emep0.1."))
    names = [*TABLES, PER_PERSON] if grid is None else list(GRID_TABLES)
    if table is not None and table not in names:
        raise unknown("table" if grid is None else "table of a grid", table, names)
    if table and grid and ending in (*_MAPS, *_GRID_FILES):
        hint = "Leave out --table, or give --format."
        raise InputError(Problem(f"a grid's .{ending} file is not a table", hint))


def _warnings(inventory: Inventory) -> list[str]:
    listed = len(inventory.warnings) and any(parts_of(inventory)[0].remarks.groups())
    return [*inventory.warnings, *["--table rows lists each such row"] * bool(listed)]


def _emit(inventory: Inventory, name: str, format: Format, output: Path | None) -> None:
    parts, warnings = parts_of(inventory), _warnings(inventory)
    if name == "totals" and format == Format.TEXT:
        tables = [totals_table(*parts, and_all=True)]
    else:
        tables = [table_of(inventory, name)]
    if name in ("totals", PER_PERSON) and format == Format.CSV:
        columns = {key: values for key, values in tables[0].columns.items() if key != NOTE}
        tables, warnings = [replace(tables[0], columns=columns)], [*warnings, *gaps(*parts)]
    warnings = inventory.warnings if name == "rows" else warnings
    emit_tables([*tables, *_more(inventory, name, format)], format, output, warnings, noted=True)


def _more(inventory: Inventory, first: str, format: Format) -> list[Table]:
    """A workbook holds all that is needed to trace its figures."""
    if format != Format.XLSX:
        return []
    fleet, estimate = parts_of(inventory)
    names = ["totals", *["intervals"] * bool(estimate.intervals), "units", "rows", "assumptions"]
    files = Table.of_rows("inputs", "Files", ("file", "sha256"), fleet.source.digests.items())
    return [*(table_of(inventory, name) for name in names if name != first), files]


def _emit_grid(
    inventory: Inventory,
    gridded: Gridded,
    table: str | None,
    ending: str,
    format: Format,
    output: Path | None,
) -> None:
    warnings = [*_warnings(inventory), *gridded.warnings]
    if output and ending in (*_MAPS, *_GRID_FILES):
        warn(warnings)
        content = as_map(gridded, ending) if ending in _MAPS else _GRID_FILES[ending](gridded)
        write_whole(output, content)
        tell(gridded.notes)
        return
    others = GRID_TABLES if format in (Format.XLSX, Format.JSON) else ()
    tables = [table_of(gridded, name) for name in dict.fromkeys([table or "cells", *others])]
    emit_tables([*tables, *_more(inventory, "", format)], format, output, warnings, noted=True)
