from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options
from tracegraph.cli.console import Format
from tracegraph.cli.options import argument, option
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
_TABLES = (*TABLES, PER_PERSON)


def command(
    fleet: Annotated[
        list[str], argument("FLEET...", "A CSV or xlsx of units. Further tables are joined.")
    ],
    method: Annotated[str, option("NAME", "pacyna1982, pacyna1982-corrected, emep or graph.")],
    table: Annotated[
        str | None, option("NAME", f"{', '.join(_TABLES)}; of a grid, cells or balance.")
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
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Add up a fleet's emissions by country, or on a grid.

    With --grid, -o may also end in .txt for EMEP's text, .nc, .geojson, or .png, .svg or .pdf for a
    map.

    \b
    Examples:
      tracegraph inventory examples/europe-1979.csv --method pacyna1982
      tracegraph inventory fleet.csv --method graph --grid emep50 --substance Hg -o hg.png
    """
    ending = console.ending_of(output) if format is None else ""
    _check_options(table, grid, proxy, ending)
    format = console.format_for(format, output)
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
    if substances:
        inventory = only(inventory, substances)
    if grid is not None:
        _emit_grid(inventory, inventory.on_grid(grid, proxy), table, ending, format, output)
    elif samples:
        _emit(inventory, table or "intervals", format, output)
    else:
        _emit(inventory, table or (PER_PERSON if population else "totals"), format, output)
    _, estimate = parts_of(inventory)
    if not estimate.closes:
        console.warn(["the mass balance of a plant does not close"])
    console.fail_unless(estimate.closes)


def _check_options(table: str | None, grid: str | None, proxy: str | None, ending: str) -> None:
    """Refuse options that do not go together before the fleet is run, which may take long."""
    if grid is not None:
        grid_named(grid)
    elif proxy or table in GRID_TABLES or ending in (*_MAPS, "nc", "geojson"):
        raise InputError(Problem("this needs a grid", "Give --grid emep150, emep50 or emep0.1."))
    names = _TABLES if grid is None else GRID_TABLES
    if table is not None and table not in names:
        raise unknown("table" if grid is None else "table of a grid", table, names)
    if table and grid and ending in (*_MAPS, *_GRID_FILES):
        hint = "Leave out --table, or give --format."
        raise InputError(Problem(f"a grid's .{ending} file is not a table", hint))


def _warnings(inventory: Inventory) -> list[str]:
    fleet, _ = parts_of(inventory)
    if inventory.warnings and any(fleet.remarks.groups()):
        return [*inventory.warnings, "--table rows lists each such row"]
    return list(inventory.warnings)


def _emit(inventory: Inventory, name: str, format: Format, output: Path | None) -> None:
    warnings = inventory.warnings if name == "rows" else _warnings(inventory)
    if name == "totals" and format == Format.TEXT:
        table = totals_table(*parts_of(inventory), and_all=True)
    else:
        table = table_of(inventory, name)
    if name in ("totals", PER_PERSON) and format == Format.CSV:
        table = replace(table, columns={k: v for k, v in table.columns.items() if k != NOTE})
        warnings = [*warnings, *gaps(*parts_of(inventory))]
    tables = [table, *_audit_sheets(inventory, format, besides=name)]
    console.emit_tables(tables, format, output, warnings, noted=True)


def _audit_sheets(inventory: Inventory, format: Format, besides: str = "") -> list[Table]:
    """The further tables of a workbook, which holds all that is needed to trace its values."""
    if format != Format.XLSX:
        return []
    fleet, estimate = parts_of(inventory)
    intervals = ["intervals"] if estimate.intervals else []
    names = ["totals", *intervals, "units", "rows", "assumptions"]
    files = Table.of_rows("inputs", "Files", ("file", "sha256"), fleet.source.digests.items())
    return [*(table_of(inventory, name) for name in names if name != besides), files]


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
        console.warn(warnings)
        content = as_map(gridded, ending) if ending in _MAPS else _GRID_FILES[ending](gridded)
        write_whole(output, content)
        console.tell(gridded.notes)
        return
    others = GRID_TABLES if format in (Format.XLSX, Format.JSON) else ()
    tables = [table_of(gridded, name) for name in dict.fromkeys([table or "cells", *others])]
    tables += _audit_sheets(inventory, format)
    console.emit_tables(tables, format, output, warnings, noted=True)
