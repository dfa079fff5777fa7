"""`tracegraph methods`."""

from tracegraph.cli.options import FormatOption, FuelOption, OutputOption, PlantArgument, SetOption
from tracegraph.cli.output import emit_tables, titled
from tracegraph.cli.values import plant_of
from tracegraph.studies.research.side_by_side import side_by_side


def command(
    plant: PlantArgument,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Set a plant's stack emissions by every method side by side.

    \b
    Example:
      tracegraph methods us-bituminous
    """
    loaded = plant_of(plant, settings, fuel)
    table, warnings = side_by_side(loaded)
    emit_tables([titled(table, loaded.name)], format, output, warnings)
