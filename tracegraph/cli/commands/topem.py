from tracegraph.cli import console, options, values
from tracegraph.result.result import run, solution_of
from tracegraph.studies.research.burning_char import submicron_ash


def command(
    plant: options.PlantName,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Show the amount and make-up of the submicron ash of a plant's coal.

    \b
    Example:
      tracegraph topem us-lignite --set 'ash_sizes.combustion.oxygen=30 %'
    """
    loaded = values.plant_of(plant, settings, fuel)
    table, warnings = submicron_ash(solution_of(run(loaded)))
    console.emit_tables([console.titled(table, loaded.name)], format, output, warnings)
