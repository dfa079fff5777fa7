from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options
from tracegraph.cli.options import argument
from tracegraph.studies.blending.best_blend import best_blend
from tracegraph.tables.table import all_tables


def command(
    problem: Annotated[Path, argument("FILE", "Fuels, bounds and limits.")],
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Find the cheapest blend, or the largest co-firing share, that complies.

    It exits 1 if no blend does.

    \b
    Example:
      tracegraph blend examples/blend.yaml
    """
    blend = best_blend(problem)
    console.emit_tables(all_tables(blend), format, output, blend.warnings)
    console.fail_unless(blend.complies)
