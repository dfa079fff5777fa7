"""`tracegraph check`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Annotated

import typer

from tracegraph.cli.options import (
    DEFAULT_BAND,
    BandOption,
    FormatOption,
    FuelOption,
    LimitsOption,
    MeasuredOption,
    OutputOption,
    SetOption,
)
from tracegraph.cli.output import (
    BAD_INPUT,
    FAILED,
    Format,
    emit,
    emit_tables,
    format_for,
    report_error,
    titled,
    warn,
    width,
)
from tracegraph.cli.values import band_of, plant_of, share_of
from tracegraph.errors import InputError, Problem
from tracegraph.reading.writing import write_whole
from tracegraph.report.verdicts import as_junit, verdict_lines, verdicts_table
from tracegraph.result.result import run
from tracegraph.studies.checks.baseline import Baseline, baseline_text, figures_of
from tracegraph.studies.checks.checking import Checked, Checks
from tracegraph.studies.finding import Finding
from tracegraph.studies.limits.spec import read_limits
from tracegraph.tables.table import Table, joined_tables
from tracegraph.tables.text import as_text

_DRIFT = "0.0001 %"


def command(
    plants: Annotated[list[str], typer.Argument(metavar="PLANT...", help="Files or names.")],
    measured: MeasuredOption = None,
    band: BandOption = DEFAULT_BAND,
    limits: LimitsOption = None,
    allow_incomplete: Annotated[
        bool, typer.Option("--allow-incomplete", help="Do not fail on what cannot be judged.")
    ] = False,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fail if results drift from these.")
    ] = None,
    save_baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the results as a baseline.")
    ] = None,
    tolerance: Annotated[
        str, typer.Option(metavar="PERCENT", help="The drift that --baseline allows.")
    ] = _DRIFT,
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the verdicts as JUnit XML.")
    ] = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Check plants, measured balances, limits and drift, for CI.

    \b
    Example:
      tracegraph check plant.yaml --measured campaign.csv --limits us-mats --junit junit.xml
    """
    format = format_for(format, output)
    for option, stated, needed, given in (
        ("--band", band != DEFAULT_BAND, "--measured", measured),
        ("--tolerance", tolerance != _DRIFT, "--baseline", baseline),
    ):
        if stated and not given:
            raise InputError(Problem(f"{option} has no effect without {needed}"))
    with _reported(junit):
        checks = Checks(
            measured or (),
            band_of(band),
            [read_limits(name) for name in limits or ()],
            Baseline(baseline) if baseline else None,
            share_of(tolerance, "--tolerance"),
        )
    checked: dict[str, Checked] = {}
    figures = {}
    for name in plants:
        key = PurePath(name).as_posix()
        try:
            result = run(plant_of(name, settings, fuel))
            checked[name] = checks.of(key, result)
            figures[key] = figures_of(result) if save_baseline else {}
        except InputError as error:
            report_error(error)
            checked[name] = Checked(_invalid(error))
    findings = {name: own.findings for name, own in checked.items()}
    verdicts = {finding.verdict for own in findings.values() for finding in own}
    if junit:
        write_whole(junit, as_junit(findings, allow_incomplete=allow_incomplete))
    if save_baseline and "invalid" not in verdicts:
        write_whole(save_baseline, baseline_text(figures), updates=save_baseline == baseline)
    _show(checked, format, output)
    failed = "fail" in verdicts or ("incomplete" in verdicts and not allow_incomplete)
    raise typer.Exit(BAD_INPUT if "invalid" in verdicts else FAILED if failed else 0)


def _invalid(error: InputError) -> list[Finding]:
    return [Finding("input", "the files", "invalid", error.summary)]


@contextmanager
def _reported(junit: Path | None) -> Iterator[None]:
    """CI gets a report of bad input too, and never the one from the run before."""
    try:
        yield
    except InputError as error:
        if junit:
            write_whole(junit, as_junit({"check": _invalid(error)}, allow_incomplete=False))
        raise


def _show(checked: dict[str, Checked], format: Format, output: Path | None) -> None:
    findings = {name: own.findings for name, own in checked.items()}
    warnings = [f"{name}: {warning}" for name, own in checked.items() for warning in own.warnings]
    tables = [(name, table) for name, own in checked.items() for table in own.tables]
    if format == Format.TEXT:
        warn(warnings)
        blocks = [
            as_text(titled(table, name if len(checked) > 1 else ""), width())
            for name, table in tables
        ]
        emit("\n".join([*blocks, verdict_lines(findings)]), output)
        return
    kinds: dict[str, list[Table]] = {}
    for name, table in tables:
        kinds.setdefault(table.name, []).append(table.labelled("plant", name))
    whole = [*map(joined_tables, kinds.values()), verdicts_table(findings)]
    emit_tables(whole, format, output, warnings)
