"""`tracegraph plot`."""

from collections.abc import Sequence
from enum import StrEnum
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
from tracegraph.cli.output import warn
from tracegraph.cli.values import band_of, element_of, plant_of
from tracegraph.drawing.drawing import Drawing
from tracegraph.errors import InputError, Problem
from tracegraph.plant.diagram import MOST_UNITS
from tracegraph.plant.picture import flowsheet
from tracegraph.progress import with_bar
from tracegraph.reading.text import file_error
from tracegraph.reading.writing import write_whole
from tracegraph.report.charts import contents as charts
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
    plant: PlantArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="FILE.png, .svg or .pdf.")
    ],
    figure: Annotated[
        Picture | None, typer.Option(help="Default: that of the option given, or else splits.")
    ] = None,
    element: Annotated[
        str | None, typer.Option(metavar="SYMBOL", help="For sankey. Default: Hg.")
    ] = None,
    limits: LimitsOption = None,
    scenarios: ScenariosOption = None,
    measured: MeasuredOption = None,
    band: BandOption = DEFAULT_BAND,
    samples: MaybeSamplesOption = None,
    seed: SeedOption = 0,
    settings: SetOption = None,
    fuel: FuelOption = None,
) -> None:
    """Save one of the report's figures, without a browser.

    \b
    Example:
      tracegraph plot dutch-600mw --figure sankey --element As -o arsenic.png
    """
    ending = output.suffix.lower().lstrip(".")
    if ending not in FORMATS:
        raise file_error(output, "a figure is PNG, SVG or PDF", "End the name in one of those.")
    options: dict[Picture, tuple[str, Sequence[object]]] = {
        Picture.SANKEY: ("--element", [element] if element else []),
        Picture.LIMITS: ("--limits", limits or []),
        Picture.SCENARIOS: ("--scenarios", [scenarios] if scenarios else []),
        Picture.INTERVALS: ("--samples", [] if samples is None else [samples]),
        Picture.CAMPAIGN: ("--measured", measured or []),
    }
    figure = figure or next((name for name, (_, given) in options.items() if given), Picture.SPLITS)
    for name, (option, given) in options.items():
        if given and name != figure:
            raise InputError(Problem(f"{option} is for the figure {name}, not for {figure}"))
        if name == figure != Picture.SANKEY and len(given) != 1:
            raise InputError(Problem(f"the figure {figure} needs {option}, once"))
    loaded = plant_of(plant, settings, fuel)
    dossier = Dossier(
        loaded, limits or (), scenarios, measured or (), band_of(band), samples, seed, with_bar
    )
    warn(dossier.warnings)
    made = _made(figure, dossier, element_of(loaded, element or "Hg"))
    write_whole(output, as_picture(made, ending, loaded.name))


def _made(figure: Picture, dossier: Dossier, symbol: str) -> Chart | Drawing:
    solution = dossier.solution
    if figure in (Picture.FLOWSHEET, Picture.SANKEY):
        if len(solution.plant.flowsheet.units) > MOST_UNITS:
            message = f"a plant of more than {MOST_UNITS} units is not drawn"
            raise InputError(Problem(message, "`tracegraph diagram` gives its graph."))
        return flowsheet(solution) if figure == Picture.FLOWSHEET else Sankeys(solution).of(symbol)
    if dossier.limits:
        return charts.limits_chart(dossier.limits[0])
    if dossier.changes is not None:
        return charts.scenarios_chart(dossier.changes)
    if dossier.sampled:
        return charts.intervals_chart(dossier.sampled[0])
    if dossier.campaigns:
        return charts.campaign_chart(dossier.campaigns[0])
    return (charts.splits_chart if figure == Picture.SPLITS else charts.enrichment_chart)(solution)
