"""`tracegraph fit-sites`."""

from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, OutputOption, SetOption
from tracegraph.cli.output import emit_tables
from tracegraph.cli.values import changes_of
from tracegraph.studies.research.site_fit import fit_sites


def command(
    sites: Annotated[Path, typer.Argument(metavar="SITES", help="A CSV, TSV or xlsx table.")],
    settings: SetOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Fit Helble's regression and submicron share to measured sites.

    The columns are element, content, ash, higher_heating_value, dust and emission, each with its
    unit. Dust and emission are per gross heat. --set alters the sized plant that is fitted, whose
    units are boiler, esp and stack.

    \b
    Example:
      tracegraph fit-sites sites.csv --set 'elements.Se.vaporisation=10 %'
    """
    table, warnings = fit_sites(sites, changes_of(settings))
    emit_tables([table], format, output, warnings)
