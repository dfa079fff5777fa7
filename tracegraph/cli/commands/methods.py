from tracegraph.cli import console, options, values
from tracegraph.studies.research.side_by_side import side_by_side


def command(
    plant: options.PlantName,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Set a plant's stack emissions by every method side by side.

    \b
    Example:
      tracegraph methods us-bituminous
    """
    loaded = values.plant_of(plant, settings, fuel)
    table, warnings = side_by_side(loaded)
    console.emit_tables([console.titled(table, loaded.name)], format, output, warnings)
