"""Intervals of national totals. A figure that plants share is drawn once for all of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import InputError, dotted
from tracegraph.inventory.estimate import Assumption, Estimate, Intervals, with_all
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.columns import rows_by
from tracegraph.inventory.graph.batches import Job, RowBatch, per_kg
from tracegraph.inventory.graph.cluster import Mapper
from tracegraph.inventory.graph.overrides import ORIGIN
from tracegraph.inventory.totals import national
from tracegraph.plant.solving import Solution, solve
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array, Value
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import Emissions
from tracegraph.studies.uncertainty.inputs import Input
from tracegraph.studies.uncertainty.quantiles import Histograms
from tracegraph.studies.uncertainty.sampling import CHUNK, Points, Sampler

PLANTS = 16  # in one job
_CHANCES = {"median": 0.5, "low": 0.025, "high": 0.975}


class _Use(NamedTuple):
    """Fuel that a country burns in one plant, and which of the plant's figures it rests on."""

    country: int
    is_heat: bool
    by_efficiency: bool
    by_output: bool
    amount: float  # MJ or kg


class _SampledPlant(NamedTuple):
    job: Job  # of one run
    row: int  # the first that has this plant
    uses: list[_Use]


class _Draw(NamedTuple):
    """The samples from `start` up to `stop`, for some of the plants."""

    plants: Sequence[_SampledPlant]
    substances: list[str]
    points: Points
    start: int
    stop: int


class _Drawn(NamedTuple):
    totals: dict[int, Array]  # by country: substances by samples
    closes: bool = True
    failure: tuple[int, InputError] | None = None


def with_samples(
    estimate: Estimate,
    batches: Sequence[RowBatch],
    samples: int,
    seed: int,
    run: Mapper,
    track: Track,
) -> Estimate:
    fleet, substances = estimate.activity.fleet, estimate.substances
    plants = [plant for batch in batches for plant in _plants(batch, estimate.activity)]
    groups = [plants[start : start + PLANTS] for start in range(0, len(plants), PLANTS)]
    figures: dict[str, Assumption] = {}
    for found in track(run(_figures, groups), len(groups), "Finding uncertain figures"):
        figures |= found
    points = Points(figures, samples, seed)
    spans = [(start, min(start + CHUNK, samples)) for start in range(0, samples, CHUNK)]
    draws = (_Draw(group, substances, points, *span) for span in spans for group in groups)
    results = iter(track(run(_draw, draws), len(spans) * len(groups), "Sampling"))
    histograms, closes = Histograms(), estimate.closes
    for start, stop in spans:
        totals = np.zeros((len(fleet.countries) + 1, len(substances), stop - start))
        for _, drawn in zip(groups, results, strict=False):
            if drawn.failure:
                row, error = drawn.failure
                problem = fleet.source.problem(row, "", "a sample of this plant cannot be solved")
                raise InputError(problem, *error.problems)
            for country, values in drawn.totals.items():
                totals[country] += values
            closes &= drawn.closes
        totals[-1] = totals[:-1].sum(axis=0)
        histograms.add(totals.reshape(-1, stop - start))
    next(results, None)  # which ends the progress bar
    return replace(
        _with_intervals(estimate, histograms, points),
        assumptions=[*estimate.assumptions, *(figures[key] for key in points.keys)],
        closes=closes,
    )


def _with_intervals(estimate: Estimate, histograms: Histograms, points: Points) -> Estimate:
    central = with_all(national(estimate.activity.fleet, estimate)).values
    columns = {
        name: np.where(np.isnan(central), np.nan, histograms.quantile(at).reshape(central.shape))
        for name, at in _CHANCES.items()
    }
    note = (
        f"Low and high hold the middle 95 % of {points.samples:,} samples (seed {points.seed}) of "
        f"{len(points.keys):,} uncertain figures, each drawn once for all the plants that share "
        "it. Generation, fuel burned and contents without a spread are taken as exact."
    )
    warnings = list(estimate.warnings)
    gaps = (histograms.known() < points.samples).reshape(central.shape).any(axis=0)
    if lacking := ", ".join(np.array(estimate.substances)[gaps]):
        warnings.append(f"the intervals of {lacking} leave out samples whose fuel lacks them")
    return replace(estimate, intervals=Intervals(columns, note), warnings=warnings)


def _plants(batch: RowBatch, activity: Activity) -> Iterator[_SampledPlant]:
    fleet = activity.fleet
    is_heat = np.isnan(activity.mass[batch.rows])
    amounts = np.where(is_heat, activity.heat[batch.rows], activity.mass[batch.rows])
    counted = fleet.remarks.active[batch.rows] & (amounts > 0)
    for run, members in enumerate(rows_by(batch.runs, batch.job.runs)):
        uses: dict[tuple[int, bool, bool, bool], float] = {}
        for member in (members := members[counted[members]]):
            row = batch.rows[member]
            rests_on = (activity.by_plant_efficiency[row], activity.by_plant_output[row])
            key = (int(fleet.country[row]), is_heat[member], *rests_on)
            uses[key] = uses.get(key, 0.0) + amounts[member]
        if uses:
            job = replace(batch.job.part([run]), document=batch.documents[run], fuels=())
            yield _SampledPlant(job, batch.rows[members[0]], [_Use(*k, v) for k, v in uses.items()])


def _identity(sampler: Sampler, one: Input) -> tuple[str, str]:
    """A figure's name, and a key that is the same in every plant that shares it.

    A default is shared by all. Any other figure is shared by the plants that read it from the same
    place in the same file, and a row's own by the rows that have the same entry.
    """
    if one.default:
        return one.key, one.key
    source, there = sampler.plant.calibration.filled.source_of(one.path)
    if source.file == ORIGIN:
        name = f"{one.key} = {source.data}"
        return name, name
    place = source.own_place(there, of_key=False)
    name = f"{replace(place, file=Path(place.file).name)}: {dotted(there)}"
    return name, " ".join([name, *source.digests.values()])


def _figures(plants: Sequence[_SampledPlant]) -> dict[str, Assumption]:
    figures = {}
    for plant in plants:
        sampler = Sampler(plant.job.plant())
        for one in sampler.inputs:
            name, key = _identity(sampler, one)
            if key not in figures:
                figures[key] = Assumption(name, _spread(one), one.origin.status, one.origin.source)
    return figures


def _spread(one: Input) -> str:
    low, high, unit = one.shown(np.array([_CHANCES["low"], _CHANCES["high"]]))
    return str(unit) if one.picks_a_row else f"{low:.4g} to {high:.4g} {unit}".strip()


def _draw(draw: _Draw) -> _Drawn:
    count = draw.stop - draw.start
    (block,) = draw.points.chunks(count, draw.start, draw.stop)
    shared = draw.points.chances(block)
    totals: dict[int, Array] = {}
    closes = True
    for job, row, uses in draw.plants:
        sampler = Sampler(job.plant())
        chances = {one.key: shared[_identity(sampler, one)[1]] for one in sampler.inputs}
        try:
            solution = sampler.solve(chances, count)
            if (changed := job.as_fired(solution.plant)) is not solution.plant:
                solution = solve(changed, count)
        except InputError as error:
            return _Drawn({}, failure=(row, error.with_traceback(None)))
        factors = _factors(sampler.central, solution, draw.substances, count)
        for use in uses:
            emitted = factors * _mass(use, sampler.central, solution)
            totals[use.country] = totals.get(use.country, 0.0) + emitted
        closes &= Closure(solution).ok
    return _Drawn(totals, closes)


def _factors(central: Solution, solution: Solution, substances: list[str], count: int) -> Any:
    """What the plain run does not know adds nothing here either, and its total is marked."""
    plain, drawn = per_kg(Emissions(central)), per_kg(Emissions(solution))
    factors = np.zeros((len(substances), count))
    for row, name in enumerate(substances):
        if name in plain and not np.isnan(plain[name]).any():
            factors[row] = drawn[name]
    return factors


def _mass(use: _Use, central: Solution, solution: Solution) -> Value:
    plain, drawn = central.plant.spec, solution.plant.spec
    amount: Value = use.amount
    if use.by_efficiency:
        amount = amount * plain.efficiency / drawn.efficiency
    if use.by_output:
        amount = (
            amount * drawn.output * drawn.full_load_hours / plain.output / plain.full_load_hours
        )
    return amount / solution.fuel.lower_heating_value if use.is_heat else amount
