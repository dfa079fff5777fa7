from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options
from tracegraph.cli.options import argument
from tracegraph.studies.research.impactor import slope_tests


def command(
    stages: Annotated[Path, argument("STAGES", "A CSV, TSV or xlsx table.")],
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Name the mechanism that put each element on the ash, from impactor data.

    The table has a row for each stage: its diameter, and each element's content in its ash, under
    headings such as 'diameter [um]' and 'As [mg/kg]'.

    \b
    Example:
      tracegraph slope-test impactor.csv
    """
    table, warnings = slope_tests(stages)
    console.emit_tables([table], format, output, warnings)
