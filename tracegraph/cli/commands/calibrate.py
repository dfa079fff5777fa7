"""`tracegraph calibrate`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, FuelOption, PlantArgument, SetOption
from tracegraph.cli.output import emit_tables
from tracegraph.cli.values import plant_of
from tracegraph.studies.calibration.calibration import calibrate
from tracegraph.tables.table import all_tables


class CalibrationTable(StrEnum):
    FIGURES = "figures"
    CLASSES = "classes"
    RATIOS = "ratios"


def command(
    plant: PlantArgument,
    measured: Annotated[
        list[Path], typer.Option(metavar="FILE", help="A measured campaign. May be repeated.")
    ],
    default_weight: Annotated[
        float, typer.Option(metavar="RUNS", help="How many runs the defaults count as.")
    ] = 1.0,
    table: Annotated[CalibrationTable | None, typer.Option(help="Show only this table.")] = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="FILE.yaml is the calibration, for a plant to name. Any other holds the tables.",
        ),
    ] = None,
) -> None:
    """Turn campaigns into a plant's own RE factors, vaporisation and removals.

    \b
    Example:
      tracegraph calibrate plant.yaml --measured may.csv --measured june.csv -o own.yaml
    """
    done = calibrate(plant_of(plant, settings, fuel), measured, default_weight=default_weight)
    tables = [t for t in all_tables(done) if t.name == table or (table is None and len(t))]
    if output is not None and output.suffix.lower() in (".yaml", ".yml"):
        done.save(output)
        print(f"Wrote {output}. Name it in the plant, as 'calibration: {output}'.", file=sys.stderr)
        output = None
    emit_tables(tables, format, output, done.warnings)
