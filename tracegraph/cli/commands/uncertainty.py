"""`tracegraph uncertainty`."""

from typing import Annotated

import typer

from tracegraph.cli.options import (
    FormatOption,
    FuelOption,
    LimitsOption,
    OutputOption,
    PlantArgument,
    SamplesOption,
    SeedOption,
    SetOption,
)
from tracegraph.cli.sampled import (
    DefaultsOption,
    IntervalOption,
    SampledTable,
    resampled_plant,
    show_uncertainty,
)
from tracegraph.studies.uncertainty.intervals import SAMPLES


def command(
    plant: PlantArgument,
    samples: SamplesOption = SAMPLES,
    seed: SeedOption = 0,
    limits: LimitsOption = None,
    interval: IntervalOption = "95 %",
    per: Annotated[
        list[str] | None,
        typer.Option(metavar="BASIS", help="m3, hour, GJ, kWh or year. Default: m3 and hour."),
    ] = None,
    defaults: DefaultsOption = True,
    table: Annotated[SampledTable | None, typer.Option(help="Show only this table.")] = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Give the median and interval of every split and emission.

    A table of several fuels is resampled.

    \b
    Example:
      tracegraph uncertainty dutch-600mw --samples 10000 --seed 1 --limits us-mats
    """
    loaded = resampled_plant(plant, settings, fuel)
    options = {"interval": interval, "per": per or ("m3", "hour"), "limits": limits or ()}
    show_uncertainty(
        {loaded.name: loaded},
        samples,
        seed,
        options | {"defaults": defaults},
        table,
        format,
        output,
    )
