"""`tracegraph topem`."""

from tracegraph.cli.options import FormatOption, FuelOption, OutputOption, PlantArgument, SetOption
from tracegraph.cli.output import emit_tables, titled
from tracegraph.cli.values import plant_of
from tracegraph.result.result import run, solution_of
from tracegraph.studies.research.burning_char import submicron_ash


def command(
    plant: PlantArgument,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Show the amount and make-up of the submicron ash of a plant's coal.

    \b
    Example:
      tracegraph topem us-lignite --set 'ash_sizes.combustion.oxygen=30 %'
    """
    loaded = plant_of(plant, settings, fuel)
    table, warnings = submicron_ash(solution_of(run(loaded)))
    emit_tables([titled(table, loaded.name)], format, output, warnings)
