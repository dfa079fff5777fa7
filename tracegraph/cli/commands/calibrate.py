import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import option
from tracegraph.studies.calibration.calibration import calibrate
from tracegraph.tables.table import all_tables

_OUTPUT_HELP = "FILE.yaml is the calibration, for a plant to name. Any other holds the tables."


class CalibrationTable(StrEnum):
    FIGURES = "figures"
    CLASSES = "classes"
    RATIOS = "ratios"
    STACK = "stack"


def command(
    plant: options.PlantName,
    measured: Annotated[list[Path], option("FILE", "A measured campaign. May be repeated.")],
    default_weight: Annotated[float, option("RUNS", "How many runs the defaults count as.")] = 1.0,
    table: Annotated[CalibrationTable | None, options.ONLY_TABLE] = None,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: Annotated[Path | None, options.output_file(_OUTPUT_HELP)] = None,
) -> None:
    """Turn campaigns into a plant's own RE factors, vaporisation and removals.

    \b
    Example:
      tracegraph calibrate plant.yaml --measured may.csv --measured june.csv -o own.yaml
    """
    loaded = values.plant_of(plant, settings, fuel)
    calibration = calibrate(loaded, measured, default_weight=default_weight)
    tables = [t for t in all_tables(calibration) if t.name == table or (table is None and len(t))]
    if output and console.ending_of(output) in ("yaml", "yml"):
        calibration.save(output)
        print(f"Wrote {output}. Name it in the plant, as 'calibration: {output}'.", file=sys.stderr)
        output = None
    console.emit_tables(tables, format, output, calibration.warnings)
