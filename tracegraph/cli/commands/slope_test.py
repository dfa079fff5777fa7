"""`tracegraph slope-test`."""

from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, OutputOption
from tracegraph.cli.output import emit_tables
from tracegraph.studies.research.impactor import slope_tests


def command(
    stages: Annotated[Path, typer.Argument(metavar="STAGES", help="A CSV, TSV or xlsx table.")],
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Name the mechanism that put each element on the ash, from impactor data.

    The table has a row for each stage: its diameter, and each element's content in its ash, under
    headings such as 'diameter [um]' and 'As [mg/kg]'.

    \b
    Example:
      tracegraph slope-test impactor.csv
    """
    table, warnings = slope_tests(stages)
    emit_tables([table], format, output, warnings)
