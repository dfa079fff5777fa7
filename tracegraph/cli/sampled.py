"""What the commands that sample have in common."""

from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from tracegraph.cli.output import Format, emit_tables, format_for, titled
from tracegraph.cli.values import fuelled
from tracegraph.fuel.loading import FUEL
from tracegraph.plant.plant import Plant
from tracegraph.progress import with_bar
from tracegraph.report.intervals import interval_tables

IntervalOption = Annotated[
    str, typer.Option("--interval", metavar="PERCENT", help="The share of samples in an interval.")
]
DefaultsOption = Annotated[
    bool,
    typer.Option(
        "--vary-defaults/--fix-defaults", help="Whether shipped defaults are uncertain too."
    ),
]


class SampledTable(StrEnum):
    EMISSIONS = "emissions"
    SPLITS = "splits"
    LIMITS = "limits"
    INPUTS = "inputs"


def resampled_plant(name: str, settings: list[str] | None, fuel: str | None) -> Plant:
    """The plant. If its fuel is a table of several with none chosen, that table is resampled."""
    found = fuelled(name, settings, fuel)
    if found.table is None:
        return found.plant()
    document = found.document
    given = document.get(FUEL)
    reference = {**({"file": given} if isinstance(given, str) else given), "resample": "true"}
    document = document.grafted(FUEL, document.derived(reference, FUEL))
    for change in found.within_fuel:  # these go beside the file's name, before it is read
        document = document.grafted(tuple(change.path.split(".")), change.source)
    return Plant(document)


def show_uncertainty(
    plants: Mapping[str, Plant],
    samples: int,
    seed: int,
    options: Mapping[str, Any],
    part: str | None,
    format: Format | None,
    output: Path | None,
) -> None:
    from tracegraph.studies.uncertainty.intervals import Uncertainty
    from tracegraph.tables.table import all_tables

    format = format_for(format, output)
    done = Uncertainty(plants, samples, seed, track=with_bar, **options)
    intervals, limits, inputs = all_tables(done)
    if part in (SampledTable.EMISSIONS, SampledTable.SPLITS):
        intervals = intervals.where(intervals.columns["result"] == part.removesuffix("s"))
    tables = interval_tables(intervals) if format == Format.TEXT else [intervals]
    tables += [limits] if len(limits) else []
    tables += [inputs] if format == Format.XLSX else []
    tables = {SampledTable.LIMITS.value: [limits], SampledTable.INPUTS.value: [inputs]}.get(
        part or "", tables
    )
    tables[0] = titled(tables[0], next(iter(plants.values())).name)
    emit_tables(tables, format, output, done.warnings)
