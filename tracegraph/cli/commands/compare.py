"""`tracegraph compare`."""

from pathlib import Path
from typing import Annotated

import typer

from tracegraph.cli.options import (
    FormatOption,
    FuelOption,
    LimitsOption,
    MaybeSamplesOption,
    OutputOption,
    SeedOption,
    SetOption,
    TableName,
    TableOption,
)
from tracegraph.cli.output import FAILED, Format, emit_tables, format_for, titled
from tracegraph.cli.sampled import (
    DefaultsOption,
    IntervalOption,
    SampledTable,
    show_uncertainty,
)
from tracegraph.cli.values import changes_of
from tracegraph.errors import InputError, Problem
from tracegraph.plant.plant import definition_of
from tracegraph.report.side_by_side import side_by_side
from tracegraph.result.inputs import inputs_table
from tracegraph.result.result import solution_of, table_names
from tracegraph.studies.limits.compliance import limits_table
from tracegraph.studies.limits.spec import read_limits
from tracegraph.studies.scenarios.comparison import (
    CHANGES,
    Comparison,
    by_scenario,
    scenario_plants,
)
from tracegraph.studies.scenarios.scenarios import BASE
from tracegraph.tables.table import table_of


def command(
    scenarios: Annotated[Path, typer.Argument(metavar="SCENARIOS", help="A scenario file.")],
    samples: MaybeSamplesOption = None,
    seed: SeedOption = 0,
    interval: IntervalOption = "95 %",
    defaults: DefaultsOption = True,
    limits: LimitsOption = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    table: TableOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Run scenarios side by side, with the largest changes first.

    --set and --fuel change the base plant, and so every scenario.

    \b
    Example:
      tracegraph compare scenarios.yaml -o results.xlsx
    """
    format = format_for(format, output)
    plants = scenario_plants(scenarios, changes_of(settings, fuel))
    if samples is not None:
        if table not in (None, TableName.EMISSIONS, TableName.SPLITS):
            raise InputError(Problem("--samples gives the table emissions or splits"))
        options = {
            "interval": interval,
            "per": ("hour",),
            "limits": limits or (),
            "defaults": defaults,
        }
        show_uncertainty(
            plants, samples, seed, options, table or SampledTable.EMISSIONS, format, output
        )
        return
    comparison = Comparison(plants)
    shared = min(map(table_names, comparison.values()), key=len)
    names = [table or CHANGES, *([CHANGES, *shared] if format == Format.XLSX else [])]
    tables = [table_of(comparison, name) for name in dict.fromkeys(names)]
    if format == Format.XLSX:
        documents = {name: definition_of(p).document for name, p in comparison.plants.items()}
        tables.append(by_scenario({name: inputs_table(d) for name, d in documents.items()}))
    elif format == Format.TEXT:
        tables = side_by_side(tables[0])
    for rules in map(read_limits, limits or ()):
        tables.append(
            by_scenario({n: limits_table(solution_of(r), rules) for n, r in comparison.items()})
        )
    tables[0] = titled(tables[0], comparison.plants[BASE].name)
    leaks = [f"{n}: {failure}" for n, r in comparison.items() for failure in r.closure.failures]
    emit_tables(tables, format, output, [*comparison.warnings, *leaks])
    raise typer.Exit(FAILED if leaks else 0)
