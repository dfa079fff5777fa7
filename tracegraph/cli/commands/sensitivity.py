from dataclasses import replace
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import argument, option
from tracegraph.errors import InputError, Problem
from tracegraph.result.result import Result, run
from tracegraph.studies.uncertainty.sensitivity import SAMPLES, sensitivity_table


def command(
    plant: options.PlantName,
    substance: Annotated[str, argument("SUBSTANCE", "Such as Hg, PM or SO2.")],
    per: Annotated[str, option("BASIS", "m3, hour, GJ, kWh or year.")] = "hour",
    split: Annotated[
        str | None, option("DESTINATION", "Its share to there, not its emission.")
    ] = None,
    content: Annotated[str | None, option("STREAM", "Its content there, not its emission.")] = None,
    samples: options.Samples = SAMPLES,
    seed: options.Seed = 0,
    defaults: options.VaryDefaults = True,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Rank what drives an emission, a split or a content.

    \b
    Example:
      tracegraph sensitivity dutch-600mw Hg
    """
    if split and content:
        raise InputError(Problem("--split and --content are two results", "Give one."))

    def chosen(result: Result) -> object:
        if content:
            return result.concentration(content, substance)
        return result.split(substance, split) if split else result.emission(substance, per)

    loaded = values.resampled_plant(plant, settings, fuel)
    where = f"to {split}" if split else f"at the stack, per {per}"
    if content:
        where = f"in {content}"
    table = sensitivity_table(loaded, chosen, samples, seed, defaults=defaults)
    table = replace(table, title=f"{loaded.name}. What drives {substance} {where}")
    console.emit_tables([table], format, output, run(loaded).warnings)
