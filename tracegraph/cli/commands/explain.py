from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import argument
from tracegraph.report.explanation import explanation
from tracegraph.result.result import run, solution_of


def command(
    plant: options.PlantName,
    element: Annotated[str, argument("ELEMENT", "A symbol or a name.")],
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    output: options.OutputFile = None,
) -> None:
    """Follow one element unit by unit, with each figure's source.

    \b
    Example:
      tracegraph explain dutch-600mw Hg
    """
    loaded = values.plant_of(plant, settings, fuel)
    symbol = values.element_of(loaded, element)
    result = run(loaded)
    console.warn(result.warnings)
    console.emit(explanation(solution_of(result), symbol, console.width()), output)
