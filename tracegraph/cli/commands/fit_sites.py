from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import argument
from tracegraph.studies.research.site_fit import fit_sites


def command(
    sites: Annotated[Path, argument("SITES", "A CSV, TSV or xlsx table.")],
    settings: options.Settings = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Fit Helble's regression and submicron share to measured sites.

    The columns are element, content, ash, higher_heating_value, dust and emission, each with its
    unit. Dust and emission are per gross heat. --set alters the sized plant that is fitted, whose
    units are boiler, esp and stack.

    \b
    Example:
      tracegraph fit-sites sites.csv --set 'elements.Se.vaporisation=10 %'
    """
    table, warnings = fit_sites(sites, values.changes_of(settings))
    console.emit_tables([table], format, output, warnings)
