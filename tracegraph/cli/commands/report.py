"""`tracegraph report`."""

from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import (
    DEFAULT_BAND,
    BandOption,
    FuelOption,
    LimitsOption,
    MaybeSamplesOption,
    MeasuredOption,
    PlantArgument,
    ScenariosOption,
    SeedOption,
    SetOption,
)
from tracegraph.cli.output import FAILED, emit, warn
from tracegraph.cli.values import band_of, plant_of
from tracegraph.progress import with_bar
from tracegraph.reading.text import file_error
from tracegraph.report.dossier import Dossier
from tracegraph.report.page import as_page


def command(
    plant: PlantArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="FILE.html.")],
    limits: LimitsOption = None,
    scenarios: ScenariosOption = None,
    measured: MeasuredOption = None,
    band: BandOption = DEFAULT_BAND,
    samples: MaybeSamplesOption = None,
    seed: SeedOption = 0,
    settings: SetOption = None,
    fuel: FuelOption = None,
) -> None:
    """Write one HTML file that opens offline and prints well.

    \b
    Example:
      tracegraph report dutch-600mw --limits de-13bimschv --samples 10000 -o report.html
    """
    if output.suffix.lower() not in (".html", ".htm", ""):
        raise file_error(output, "a report is HTML", "End the name in .html. A browser prints PDF.")
    loaded = plant_of(plant, settings, fuel)
    dossier = Dossier(
        loaded, limits or (), scenarios, measured or (), band_of(band), samples, seed, with_bar
    )
    warn(dossier.warnings)
    emit(as_page(dossier), output)
    raise typer.Exit(0 if dossier.result.closure.ok else FAILED)
