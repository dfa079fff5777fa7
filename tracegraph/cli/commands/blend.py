"""`tracegraph blend`."""

from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, OutputOption
from tracegraph.cli.output import FAILED, emit_tables
from tracegraph.studies.blending.best_blend import best_blend
from tracegraph.tables.table import all_tables


def command(
    problem: Annotated[Path, typer.Argument(metavar="FILE", help="Fuels, bounds and limits.")],
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Find the cheapest blend, or the largest co-firing share, that complies.

    It exits 1 if no blend does.

    \b
    Example:
      tracegraph blend examples/blend.yaml
    """
    done = best_blend(problem)
    emit_tables(all_tables(done), format, output, done.warnings)
    raise typer.Exit(0 if done.complies else FAILED)
