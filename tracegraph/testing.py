"""Assertions for users' own test suites."""

import warnings

from tracegraph.plant.plant import Plant, load
from tracegraph.reading.text import PathLike
from tracegraph.result.result import Result, run, solution_of
from tracegraph.studies.campaigns.closure import BAND, closure_findings, measured_closure
from tracegraph.studies.campaigns.reading import read_campaign
from tracegraph.studies.checks.findings import model_findings

__all__ = ["assert_closes"]


def assert_closes(
    plant: PathLike | Plant | Result,
    measured: PathLike | None = None,
    *,
    band: tuple[float, float] = BAND,
    allow_incomplete: bool = False,
) -> None:
    """Raise AssertionError, naming each element and place, unless the balances close.

    The model's own are always checked. Those of the campaign `measured` must be within `band`,
    in percent. What was doubtful in reading it is given as Python warnings.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    if not isinstance(plant, Result):
        plant = run(plant if isinstance(plant, Plant) else load(plant))
    findings, solution = list(model_findings(plant)), solution_of(plant)
    if measured is not None:
        if solution.runs:
            raise TypeError("a campaign is checked against one run, not a batch")
        campaign = read_campaign(measured, solution)
        findings += closure_findings(measured_closure(campaign, solution, band))
        for warning in campaign.warnings:
            warnings.warn(warning, stacklevel=2)
    passing = ("ok", "incomplete") if allow_incomplete else ("ok",)
    if failures := [finding.message for finding in findings if finding.verdict not in passing]:
        raise AssertionError("\n".join([f"{solution.plant.name} does not close:", *failures]))
