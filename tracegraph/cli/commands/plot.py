from enum import StrEnum
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.dossier import dossier_of
from tracegraph.cli.options import option
from tracegraph.drawing.drawing import Drawing
from tracegraph.errors import InputError, Problem
from tracegraph.plant.diagram import MOST_UNITS
from tracegraph.plant.picture import flowsheet
from tracegraph.reading.text import file_error
from tracegraph.reading.writing import write_whole
from tracegraph.report.charts import contents
from tracegraph.report.charts.chart import Chart
from tracegraph.report.charts.sankey import Sankeys
from tracegraph.report.charts.with_matplotlib import FORMATS, as_picture
from tracegraph.report.dossier import Dossier


class Picture(StrEnum):
    SPLITS = "splits"
    ENRICHMENT = "enrichment"
    FLOWSHEET = "flowsheet"
    SANKEY = "sankey"
    LIMITS = "limits"
    SCENARIOS = "scenarios"
    INTERVALS = "intervals"
    CAMPAIGN = "campaign"


def command(
    plant: options.PlantName,
    output: Annotated[Path, options.output_file("FILE.png, .svg or .pdf.")],
    figure: Annotated[
        Picture | None, option(None, "Default: that of the option given, or else splits.")
    ] = None,
    element: Annotated[str | None, option("SYMBOL", "For sankey. Default: Hg.")] = None,
    limits: options.LimitFiles = None,
    scenarios: options.ScenariosPath = None,
    measured: options.Campaigns = None,
    band: options.Band = options.DEFAULT_BAND,
    samples: options.OptionalSamples = None,
    seed: options.Seed = 0,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
) -> None:
    """Save one of the report's figures, without a browser.

    \b
    Example:
      tracegraph plot dutch-600mw --figure sankey --element As -o arsenic.png
    """
    ending = console.ending_of(output)
    if ending not in FORMATS:
        raise file_error(output, "a figure is PNG, SVG or PDF", "End the name in one of those.")
    uses = {  # the option that each picture needs, and how many times it was given
        Picture.SANKEY: ("--element", 1 if element else 0),
        Picture.LIMITS: ("--limits", len(limits or ())),
        Picture.SCENARIOS: ("--scenarios", 1 if scenarios else 0),
        Picture.INTERVALS: ("--samples", 0 if samples is None else 1),
        Picture.CAMPAIGN: ("--measured", len(measured or ())),
    }
    picture = figure or next((name for name, (_, times) in uses.items() if times), Picture.SPLITS)
    for name, (flag, times) in uses.items():
        if name != picture and times:
            raise InputError(Problem(f"{flag} is for the figure {name}, not for {picture}"))
        if name == picture and times != 1 and picture != Picture.SANKEY:
            raise InputError(Problem(f"the figure {picture} needs {flag}, once"))
    loaded = values.plant_of(plant, settings, fuel)
    dossier = dossier_of(loaded, limits, scenarios, measured, band, samples, seed)
    drawn = _drawn(picture, dossier, values.element_of(loaded, element or "Hg"))
    write_whole(output, as_picture(drawn, ending, loaded.name))


def _drawn(picture: Picture, dossier: Dossier, symbol: str) -> Chart | Drawing:
    solution = dossier.solution
    if picture in (Picture.FLOWSHEET, Picture.SANKEY):
        if len(solution.plant.flowsheet.units) > MOST_UNITS:
            message = f"a plant of more than {MOST_UNITS} units is not drawn"
            raise InputError(Problem(message, "`tracegraph diagram` gives its graph."))
        return flowsheet(solution) if picture == Picture.FLOWSHEET else Sankeys(solution).of(symbol)
    if dossier.limits:
        return contents.limits_chart(dossier.limits[0])
    if dossier.changes is not None:
        return contents.scenarios_chart(dossier.changes)
    if dossier.sampled:
        return contents.intervals_chart(dossier.sampled[0])
    if dossier.campaigns:
        return contents.campaign_chart(dossier.campaigns[0])
    if picture == Picture.SPLITS:
        return contents.splits_chart(solution)
    return contents.enrichment_chart(solution)
