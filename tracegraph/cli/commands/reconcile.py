"""`tracegraph reconcile`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, FuelOption, OutputOption, PlantArgument, SetOption
from tracegraph.cli.output import FAILED, emit_tables
from tracegraph.cli.values import plant_of
from tracegraph.studies.campaigns.reconciliation import reconcile
from tracegraph.tables.table import all_tables


class ReconciledTable(StrEnum):
    MEASUREMENTS = "measurements"
    FLOWS = "flows"
    SUSPECTS = "suspects"


def command(
    plant: PlantArgument,
    measured: Annotated[Path, typer.Option(metavar="FILE", help="The campaign.")],
    uncertainty: Annotated[
        str | None, typer.Option(metavar="PERCENT", help="For measurements that give none.")
    ] = None,
    table: Annotated[ReconciledTable | None, typer.Option(help="Show only this table.")] = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Adjust a campaign so that it balances, and find what is suspect.

    It exits 1 if the measurements are not consistent with the balances.

    \b
    Example:
      tracegraph reconcile plant.yaml --measured campaign.csv
    """
    done = reconcile(plant_of(plant, settings, fuel), measured, uncertainty=uncertainty)
    tables = [own for own in all_tables(done) if table in (None, own.name)]
    emit_tables(tables, format, output, done.warnings)
    raise typer.Exit(0 if done.consistent else FAILED)
