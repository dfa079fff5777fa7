from enum import StrEnum
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import option
from tracegraph.studies.campaigns.reconciliation import reconcile
from tracegraph.tables.table import all_tables


class ReconciledTable(StrEnum):
    MEASUREMENTS = "measurements"
    FLOWS = "flows"
    SUSPECTS = "suspects"


def command(
    plant: options.PlantName,
    measured: Annotated[Path, option("FILE", "The campaign.")],
    uncertainty: Annotated[
        str | None, option("PERCENT", "For measurements that give none.")
    ] = None,
    table: Annotated[ReconciledTable | None, options.ONLY_TABLE] = None,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Adjust a campaign so that it balances, and find what is suspect.

    It exits 1 if the measurements are not consistent with the balances.

    \b
    Example:
      tracegraph reconcile plant.yaml --measured campaign.csv
    """
    reconciled = reconcile(
        values.plant_of(plant, settings, fuel), measured, uncertainty=uncertainty
    )
    tables = [each for each in all_tables(reconciled) if table in (None, each.name)]
    console.emit_tables(tables, format, output, reconciled.warnings)
    console.fail_unless(reconciled.consistent)
