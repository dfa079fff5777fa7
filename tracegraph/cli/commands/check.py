from pathlib import Path, PurePath
from typing import Annotated

import typer

from tracegraph import __version__
from tracegraph.cli import console, options, values
from tracegraph.cli.console import Format
from tracegraph.cli.failures import BAD_INPUT
from tracegraph.cli.options import argument, option
from tracegraph.errors import InputError, Problem
from tracegraph.quantities.kinds import SHARE, read_argument
from tracegraph.reading.writing import check_kind, write_whole
from tracegraph.report.verdicts import as_junit, is_junit, verdict_lines, verdicts_table
from tracegraph.result.result import run
from tracegraph.studies.checks.baseline import Baseline, baseline_text, is_baseline, values_of
from tracegraph.studies.checks.checking import Checked, Checks
from tracegraph.studies.finding import Finding
from tracegraph.studies.limits.spec import read_limits
from tracegraph.tables.table import Table, joined_tables
from tracegraph.tables.text import as_text

_DRIFT = "0.0001 %"


def command(
    plants: Annotated[list[str], argument("PLANT...", "Files or names.")],
    measured: options.Campaigns = None,
    band: options.Band = options.DEFAULT_BAND,
    limits: options.LimitFiles = None,
    allow_incomplete: Annotated[
        bool, option(None, "Do not fail on what cannot be judged.", "--allow-incomplete")
    ] = False,
    baseline: Annotated[Path | None, option("FILE", "Fail if results drift from these.")] = None,
    save_baseline: Annotated[Path | None, option("FILE", "Save the results as a baseline.")] = None,
    tolerance: Annotated[str, option("PERCENT", "The drift that --baseline allows.")] = _DRIFT,
    junit: Annotated[Path | None, option("FILE", "Also write the verdicts as JUnit XML.")] = None,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Check plants, measured balances, limits and drift, for CI.

    \b
    Example:
      tracegraph check plant.yaml --measured campaign.csv --limits us-mats --junit junit.xml
    """
    format = console.format_for(format, output)
    _keep_other_kinds(save_baseline, junit)
    if band != options.DEFAULT_BAND and not measured:
        raise InputError(Problem("--band has no effect without --measured"))
    if tolerance != _DRIFT and not baseline:
        raise InputError(Problem("--tolerance has no effect without --baseline"))
    try:
        checks = Checks(
            measured or (),
            values.band_of(band),
            [read_limits(name) for name in limits or ()],
            Baseline(baseline, __version__) if baseline else None,
            read_argument(SHARE, tolerance, "--tolerance"),
        )
    except InputError as error:
        if junit:  # CI must not find the report of the run before
            write_whole(junit, as_junit({"check": _invalid(error)}, allow_incomplete=False))
        raise
    checked: dict[str, Checked] = {}
    new_baseline = {}
    for name in plants:
        key = PurePath(name).as_posix()
        try:
            result = run(values.plant_of(name, settings, fuel))
            checked[name] = checks.of(key, result)
            if save_baseline:
                new_baseline[key] = values_of(result)
        except InputError as error:
            console.report_error(error)
            checked[name] = Checked(_invalid(error))
    findings = {name: plant.findings for name, plant in checked.items()}
    verdicts = {finding.verdict for plant in checked.values() for finding in plant.findings}
    if junit:
        write_whole(junit, as_junit(findings, allow_incomplete=allow_incomplete))
    if save_baseline and "invalid" not in verdicts:
        write_whole(save_baseline, baseline_text(new_baseline, __version__), updates=True)
    _show(checked, format, output)
    if "invalid" in verdicts:
        raise typer.Exit(BAD_INPUT)
    failing = {"fail"} if allow_incomplete else {"fail", "incomplete"}
    console.fail_unless(verdicts.isdisjoint(failing))


def _keep_other_kinds(save_baseline: Path | None, junit: Path | None) -> None:
    """An option whose file was left out takes the first plant for it."""
    if save_baseline:
        check_kind(save_baseline, "a baseline", is_baseline)
    if junit:
        check_kind(junit, "a JUnit report", is_junit)


def _invalid(error: InputError) -> list[Finding]:
    return [Finding("input", "the files", "invalid", error.summary)]


def _show(checked: dict[str, Checked], format: Format, output: Path | None) -> None:
    findings = {name: plant.findings for name, plant in checked.items()}
    warnings = [f"{name}: {text}" for name, plant in checked.items() for text in plant.warnings]
    tables = [(name, table) for name, plant in checked.items() for table in plant.tables]
    if format == Format.TEXT:
        console.warn(warnings)
        if len(checked) > 1:
            tables = [(name, console.titled(table, name)) for name, table in tables]
        blocks = [as_text(table, console.width()) for _, table in tables]
        console.emit("\n".join([*blocks, verdict_lines(findings)]), output)
        return
    by_kind: dict[str, list[Table]] = {}
    for name, table in tables:
        by_kind.setdefault(table.name, []).append(table.labelled("plant", name))
    joined = [joined_tables(parts) for parts in by_kind.values()]
    console.emit_tables([*joined, verdicts_table(findings)], format, output, warnings)
