from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.dossier import dossier_of
from tracegraph.reading.text import file_error
from tracegraph.report.page import as_page


def command(
    plant: options.PlantName,
    output: Annotated[Path, options.output_file("FILE.html.")],
    limits: options.LimitFiles = None,
    scenarios: options.ScenariosPath = None,
    measured: options.Campaigns = None,
    band: options.Band = options.DEFAULT_BAND,
    samples: options.OptionalSamples = None,
    seed: options.Seed = 0,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
) -> None:
    """Write one HTML file that opens offline and prints well.

    \b
    Example:
      tracegraph report dutch-600mw --limits de-13bimschv --samples 10000 -o report.html
    """
    if console.ending_of(output) not in ("html", "htm", ""):
        raise file_error(output, "a report is HTML", "End the name in .html. A browser prints PDF.")
    loaded = values.plant_of(plant, settings, fuel)
    dossier = dossier_of(loaded, limits, scenarios, measured, band, samples, seed)
    console.emit(as_page(dossier), output)
    console.fail_unless(dossier.result.closure.ok)
