"""Gathering the rows that share a plant into batches, and solving a batch."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import InputError
from tracegraph.fuel.as_fired import CHANGES, HEAT, stated_by
from tracegraph.fuel.fuel import Fuel, side_by_side
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.inventory.graph.designs import Design
from tracegraph.inventory.graph.overrides import OWN_COLUMNS, Numbers, Override, rows_set_by
from tracegraph.plant.batch import BATCH_SIZE, solve_many
from tracegraph.plant.changes import changed, changes_from
from tracegraph.plant.definition import Definition, define
from tracegraph.plant.solution import Solution
from tracegraph.plant.solving import solve
from tracegraph.plant.spec import POLLUTANTS
from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import Document
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import Emissions
from tracegraph.result.warnings import warnings_of

ORIGIN = "the fleet"
_WHICH_RUN = re.compile(r"\(run \d+ of the batch\)")
_MOST_FAILURES = 10  # to look for in a batch, unless faulty rows are skipped and all must be found


@dataclass(frozen=True, eq=False)
class Job:
    """Runs of one plant. It holds all that it needs, so a worker opens none of the user's files."""

    document: Document
    runs: int
    texts: Mapping[str, str]  # by path, for every run
    numbers: Mapping[str, Numbers]  # by path
    fuels: Sequence[Fuel] = ()  # one for each run, where they are not all the document's
    thorough: bool = False  # whether every run that fails is to be found

    def part(self, runs: Any) -> "Job":
        numbers = {path: Numbers(n.values[runs], n.unit) for path, n in self.numbers.items()}
        fuels = [self.fuels[run] for run in runs] if self.fuels else ()
        return replace(self, runs=len(runs), numbers=numbers, fuels=fuels)

    def plant(self) -> Definition:
        return self.as_fired(self.as_written())

    def as_written(self) -> Definition:
        """The plant with the values that the rows set by paths."""
        # Emissions are taken per kilogram of fuel, so a gross heating value is never needed.
        values: dict[str, object] = {"efficiency_basis": "net", **self.texts}
        for path, numbers in self.numbers.items():
            if path not in OWN_COLUMNS:
                values[path] = numbers.text(0) if self.runs == 1 else numbers.as_batch(path)
        plant = define(changed(self.document, changes_from(values, ORIGIN)))
        return plant.firing(side_by_side(self.fuels)) if self.fuels else plant

    def as_fired(self, plant: Definition, *, without: str = "") -> Definition:
        """`plant` with the rows' ash, sulfur and heating value, or itself if they give none."""
        kept = stated_by([*self.texts, *self.numbers])
        for key, change in CHANGES.items():
            if key in self.numbers and key != without:
                plant.require_one_fuel(f"a row's own {key.replace('_', ' ')}")
                values = self.numbers[key].values
                fuel = change(plant.only_fuel, values if self.runs > 1 else values[0], kept)
                plant = plant.firing(fuel)
        return plant


class RowBatch(NamedTuple):
    job: Job
    designs: Sequence[Design]  # of each run
    rows: Any  # of the fleet
    runs: Any  # the run of each of those rows


@dataclass(eq=False)
class Solved:
    """Each array has an entry for each run of a job."""

    heating_value: Array  # net, of the analysis, before any that a row gives
    gross_over_net: Array
    per_kg: dict[str, Array] = field(default_factory=dict)  # by substance
    marks: dict[str, Any] = field(default_factory=dict)
    by_default: set[str] = field(default_factory=set)  # pollutants that the plant does not state
    warnings: list[str] = field(default_factory=list)
    failures: dict[int, InputError] = field(default_factory=dict)
    closes: bool = True


def batches_of(
    designs: Sequence[Design], overrides: Sequence[Override], remarks: Remarks
) -> Iterator[RowBatch]:
    """Batches for the rows that count. Rows that are wholly alike share a run."""
    rows = np.flatnonzero(remarks.active)
    index = np.zeros(len(remarks.active), dtype=int)
    for number, design in enumerate(designs):
        index[design.rows] = number
    overrides = [_batchable(override, designs, index, rows) for override in overrides]
    for members in _alike(designs, index, overrides, rows):
        first = members[0]
        varied = [each for each in overrides if not np.isnan(each.numbers[first])]
        unvaried = [each for each in overrides if np.isnan(each.numbers[first])]
        texts = {each.path: each.texts[first] for each in unvaried if each.texts[first]}
        # A run is the index of a design, and then the numbers that its rows set.
        table = np.column_stack([index[members], *(each.numbers[members] for each in varied)])
        runs, run_of = np.unique(table, axis=0, return_inverse=True)
        batch_of_row, run_in_batch = np.divmod(run_of.ravel(), BATCH_SIZE)
        for start, part in with_rows(range(0, len(runs), BATCH_SIZE), batch_of_row):
            design_of_run, *columns = runs[start : start + BATCH_SIZE].T
            chosen = [designs[i] for i in design_of_run.astype(int)]
            pairs = zip(varied, columns, strict=True)
            numbers = {each.path: Numbers(values, each.texts[first]) for each, values in pairs}
            differ = len(set(chosen)) > 1 and not chosen[0].spec.fuels
            fuels = [design.fuel for design in chosen] if differ else []
            job = Job(chosen[0].document, len(chosen), texts, numbers, fuels, remarks.skip_faulty)
            yield RowBatch(job, chosen, members[part], run_in_batch[part])


def _alike(designs: Sequence[Design], index: Any, overrides: list[Override], rows: Any) -> Any:
    """`rows` in groups that differ only in what a batch can vary: numbers, and the fuel."""
    # Different fuels go side by side, unless a row changes its own.
    changes_fuel = rows_set_by(each for each in overrides if each.path.lower().startswith("fuel."))
    changed_design = np.where(changes_fuel, index, -1)
    plants = [(d.plant, d.is_default, d.rate, d.fuel.rank, d.fuel.below_detection) for d in designs]

    def key(row: int) -> tuple[object, ...]:
        cells = ((override.texts[row], np.isnan(override.numbers[row])) for override in overrides)
        return plants[index[row]], changed_design[row], *cells

    return [rows[part] for _, part in with_rows(*distinct(map(key, rows.tolist())))]


def _batchable(override: Override, designs: Sequence[Design], index: Any, rows: Any) -> Override:
    """A number that shapes the plant, such as an ESP's fields, is text: no batch can vary it."""
    path, numbers, texts = override
    bare = next((row for row in rows if not texts[row] and not np.isnan(numbers[row])), None)
    if bare is None:
        return override
    twice = Numbers(numbers[[bare, bare]], "")
    try:
        Job(designs[index[bare]].document, 2, {}, {path: twice}).plant()
    except InputError:
        pairs = zip(numbers.tolist(), texts, strict=True)
        texts = [text if math.isnan(n) else f"{n:.15g} {text}".strip() for n, text in pairs]
        return Override(path, np.full(len(texts), np.nan), texts)
    return override


def solve_job(job: Job) -> Solved:
    def solve_runs(runs: Sequence[int]) -> tuple[Solution, Fuel]:
        """The solution, and its fuel before the rows' own heating value."""
        part = job.part(runs)
        written = part.as_written()
        solution = solve(part.as_fired(written), len(runs))
        if HEAT not in part.numbers:
            return solution, solution.fuel
        return solution, part.as_fired(written, without=HEAT).only_fuel

    solved = Solved(np.full(job.runs, np.nan), np.full(job.runs, np.nan))
    for runs, outcome in solve_many(list(range(job.runs)), solve_runs):
        if not isinstance(outcome, InputError):
            _enter(solved, runs, *outcome)
            continue
        solved.failures[runs[0]] = outcome
        if len(solved.failures) >= _MOST_FAILURES and not job.thorough:
            break
    return solved


def _enter(solved: Solved, runs: Sequence[int], solution: Solution, fuel: Fuel) -> None:
    emissions, count = Emissions(solution), len(solved.heating_value)
    for substance, values in per_kg(emissions).items():
        solved.per_kg.setdefault(substance, np.full(count, np.nan))[runs] = values
        marks = solved.marks.setdefault(substance, np.zeros(count, dtype=np.uint8))
        marks[runs] = emissions.marks(substance)
    stated = solution.plant.spec.stated_emissions
    solved.by_default |= {name for name in POLLUTANTS if not stated.states(name)}
    solved.heating_value[runs] = fuel.lower_heating_value
    solved.gross_over_net[runs] = fuel.higher_heating_value / fuel.lower_heating_value
    solved.warnings += [_WHICH_RUN.sub("in some rows", text) for text in warnings_of(solution)]
    solved.closes &= Closure(solution).ok


def per_kg(emissions: Emissions) -> dict[str, Array]:
    """What a kilogram of fuel emits of each substance, in kg, with the elements first."""
    listed = (substance for substance, _ in emissions.listed())
    substances = dict.fromkeys((*emissions.plant.elements.symbols, *listed))
    return {name: emissions.rate(name) / emissions.solution.fuel_rate for name in substances}
