"""Intervals of national totals. A parameter that plants share is drawn once for all of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import InputError, Problem, dotted
from tracegraph.inventory.estimate import Assumption, Estimate, Intervals
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.columns import or_else, with_rows
from tracegraph.inventory.graph.batches import ORIGIN, Job, RowBatch, per_kg
from tracegraph.inventory.graph.cluster import Mapper
from tracegraph.memory import need_memory
from tracegraph.plant.solution import Solution
from tracegraph.plant.solving import solve
from tracegraph.plant.supply import efficiency_of
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array, Value, has_nan
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import Emissions
from tracegraph.studies.uncertainty.inputs import Input
from tracegraph.studies.uncertainty.quantiles import BYTES_PER_ROW, Histograms
from tracegraph.studies.uncertainty.sampling import CHUNK, Points, Sampler

PLANTS = 16  # in one job
_CHANCES = {"median": 0.5, "low": 0.025, "high": 0.975}
_UNSOLVED = "a sample of this plant cannot be solved"


class _Use(NamedTuple):
    """Fuel that a country burns in one plant, and which of the plant's parameters it rests on."""

    country: int
    is_heat: bool
    by_efficiency: bool
    by_output: bool


class _SampledPlant(NamedTuple):
    job: Job  # of one run
    failure: Problem  # what to report if a sample cannot be solved
    uses: dict[_Use, float]  # in MJ or kg


class _Draw(NamedTuple):
    """The samples from `start` up to `stop`, for some of the plants."""

    plants: Sequence[_SampledPlant]
    substances: list[str]
    points: Points
    start: int
    stop: int


def add_intervals(
    estimate: Estimate, batches: list[RowBatch], samples: int, seed: int, run: Mapper, track: Track
) -> None:
    """Give `estimate` its intervals, and list the sampled parameters among its assumptions."""
    fleet, substances = estimate.activity.fleet, estimate.substances
    # Each total has a histogram, and one chunk of samples with two working copies.
    for_each_total = BYTES_PER_ROW + 3 * 8 * min(samples, CHUNK)
    size = len(fleet.countries) * len(substances) * for_each_total
    what = f"the intervals of {len(fleet.countries):,} countries"
    need_memory(size, what, "Split the fleet by country.", "samples")
    plants = [plant for batch in batches for plant in _plants(batch, estimate.activity)]
    groups = [plants[start : start + PLANTS] for start in range(0, len(plants), PLANTS)]
    parameters: dict[str, Assumption] = {}
    for of_group in track(run(_parameters, groups), len(groups), "Finding uncertain figures"):
        parameters |= of_group
    points = Points(parameters, samples, seed)
    estimate.assumptions += [parameters[key] for key in points.keys]
    spans = [(start, min(start + CHUNK, samples)) for start in range(0, samples, CHUNK)]
    draws = (_Draw(group, substances, points, *span) for span in spans for group in groups)
    results = iter(track(run(_draw, draws), len(spans) * len(groups), "Sampling"))
    histograms = Histograms()
    for start, stop in spans:
        totals = np.zeros((len(fleet.countries) + 1, len(substances), stop - start))
        for by_country, closes in islice(results, len(groups)):
            for country, values in by_country.items():
                totals[country] += values
            estimate.closes &= closes
        totals[-1] = totals[:-1].sum(axis=0)
        histograms.add(totals.reshape(-1, stop - start))
    next(results, None)  # which ends the progress bar
    _enter(estimate, histograms, points)


def _enter(estimate: Estimate, histograms: Histograms, points: Points) -> None:
    central = estimate.emissions.by_country(estimate.activity.fleet).with_all().values
    columns = {
        name: np.where(np.isnan(central), np.nan, histograms.quantile(at).reshape(central.shape))
        for name, at in _CHANCES.items()
    }
    note = (
        f"Low and high hold the middle 95 % of {points.samples:,} samples (seed {points.seed}) of "
        f"{len(points.keys):,} uncertain figures, each drawn once for all the plants that share "
        "it. Generation, fuel burned and contents without a spread are taken as exact."
    )
    estimate.intervals = Intervals(columns, note)
    gaps = (histograms.known() < points.samples).reshape(central.shape).any(axis=0)
    if lacking := ", ".join(np.array(estimate.substances)[gaps]):
        warning = f"the intervals of {lacking} leave out samples whose fuel lacks them"
        estimate.warnings.append(warning)


def _plants(batch: RowBatch, activity: Activity) -> Iterator[_SampledPlant]:
    fleet = activity.fleet
    for run, members in with_rows(range(batch.job.runs), batch.runs):
        rows = batch.rows[members]
        amounts = or_else(activity.mass[rows], activity.heat[rows])
        counted = fleet.remarks.active[rows] & (amounts > 0)
        uses: dict[_Use, float] = defaultdict(float)
        for row, amount in zip(rows[counted], amounts[counted], strict=True):
            rests_on = activity.by_plant_efficiency[row], activity.by_plant_output[row]
            uses[_Use(int(fleet.country[row]), np.isnan(activity.mass[row]), *rests_on)] += amount
        if uses:
            job = replace(batch.job.part([run]), document=batch.designs[run].document, fuels=())
            failure = fleet.source.problem(rows[counted][0], "", _UNSOLVED)
            yield _SampledPlant(job, failure, dict(uses))


def _identities(sampler: Sampler) -> Iterator[tuple[Input, str, str]]:
    """Each parameter, its name, and a key that is the same in every plant that shares it.

    A default is shared by all. Any other parameter is shared by the plants that read it from the
    same place in the same file, and a row's own by the rows that have the same entry.
    """
    for parameter in sampler.inputs:
        if parameter.default:
            yield parameter, parameter.key, parameter.key
            continue
        source, path = sampler.plant.calibration.filled.source_of(parameter.path)
        if source.file == ORIGIN:
            name = f"{parameter.key} = {source.data}"
            yield parameter, name, name
        else:
            place = source.own_place(path, of_key=False)
            name = f"{replace(place, file=Path(place.file).name)}: {dotted(path)}"
            yield parameter, name, " ".join([name, *source.digests.values()])


def _parameters(plants: Sequence[_SampledPlant]) -> dict[str, Assumption]:
    by_key = {}
    for plant in plants:
        for parameter, name, key in _identities(Sampler(plant.job.plant())):
            if key not in by_key:
                by_key[key] = _assumption(name, parameter)
    return by_key


def _assumption(name: str, parameter: Input) -> Assumption:
    low, high, unit = parameter.shown(np.array([_CHANCES["low"], _CHANCES["high"]]))
    spread = str(unit) if parameter.picks_a_row else f"{low:.4g} to {high:.4g} {unit}".strip()
    return Assumption(name, spread, parameter.origin.status, parameter.origin.source)


def _draw(draw: _Draw) -> tuple[dict[int, Array], bool]:
    """Each country's emissions, as substances by samples, and whether every balance closes."""
    count = draw.stop - draw.start
    (block,) = draw.points.chunks(count, draw.start, draw.stop)
    shared = draw.points.chances(block)
    totals: dict[int, Array] = {}
    closes = True
    for job, failure, uses in draw.plants:
        sampler = Sampler(job.plant())
        chances = {parameter.key: shared[key] for parameter, _, key in _identities(sampler)}
        try:
            solution = sampler.solve(chances, count)
            if (changed := job.as_fired(solution.plant)) is not solution.plant:
                solution = solve(changed, count)
        except InputError as error:
            raise InputError(failure, *error.problems) from None
        factors = _factors(sampler.central, solution, draw.substances, count)
        for use, amount in uses.items():
            emitted = factors * _mass(use, amount, sampler.central, solution)
            totals[use.country] = totals.get(use.country, 0.0) + emitted
        closes &= Closure(solution).ok
    return totals, closes


def _factors(central: Solution, solution: Solution, substances: list[str], count: int) -> Any:
    """The kg emitted per kg of fuel. What the central run lacks is zero: its total is marked."""
    plain, drawn = per_kg(Emissions(central)), per_kg(Emissions(solution))
    factors = np.zeros((len(substances), count))
    for row, name in enumerate(substances):
        if name in plain and not has_nan(plain[name]):
            factors[row] = drawn[name]
    return factors


def _mass(use: _Use, amount: Value, central: Solution, solution: Solution) -> Value:
    """The kg of fuel in each sample, from the `amount` that the central run burns."""
    plain, drawn = central.plant.spec, solution.plant.spec
    if use.by_efficiency:
        amount = amount * efficiency_of(central.plant) / efficiency_of(solution.plant)
    if use.by_output:
        amount = amount * drawn.output * drawn.full_load_hours
        amount = amount / plain.output / plain.full_load_hours
    return amount / solution.fuel.lower_heating_value if use.is_heat else amount
