from enum import StrEnum
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import option
from tracegraph.report.diagrams import as_dot, as_mermaid
from tracegraph.result.result import run, solution_of


class Language(StrEnum):
    MERMAID = "mermaid"
    DOT = "dot"


def command(
    plant: options.PlantName,
    format: Annotated[
        Language | None, option(None, "Default: dot for FILE.dot or .gv, or else mermaid.")
    ] = None,
    settings: options.Settings = None,
    output: options.OutputFile = None,
) -> None:
    """Print a plant's graph as Mermaid or DOT.

    \b
    Example:
      tracegraph diagram dutch-600mw-refiring --format dot
    """
    if format is None and console.ending_of(output) in ("dot", "gv"):
        format = Language.DOT
    write = as_dot if format == Language.DOT else as_mermaid
    console.emit(write(solution_of(run(values.plant_of(plant, settings)))), output)
