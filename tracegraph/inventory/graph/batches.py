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
from tracegraph.inventory.fleet.columns import distinct, rows_by
from tracegraph.inventory.graph.designs import Design
from tracegraph.inventory.graph.overrides import (
    OWN_COLUMNS,
    Numbers,
    Override,
    batch_of,
    with_values,
)
from tracegraph.plant.batch import BATCH_SIZE, solve_many
from tracegraph.plant.definition import Definition, define
from tracegraph.plant.solving import Solution, solve
from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import Document
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import Emissions
from tracegraph.result.marks import warnings_of

_MOST_FAILURES = 10  # that are sought in a batch, where the first already stops the inventory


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
        """With the values that the rows set by paths."""
        # Emissions are taken per kilogram of fuel, so a gross heating value is never needed.
        values: dict[str, object] = {"efficiency_basis": "net", **self.texts}
        for path, numbers in self.numbers.items():
            if path not in OWN_COLUMNS:
                values[path] = numbers.text(0) if self.runs == 1 else batch_of(path, numbers)
        plant = define(with_values(self.document, values))
        return plant.firing(side_by_side(self.fuels)) if self.fuels else plant

    def as_fired(self, plant: Definition, *, without: str = "") -> Definition:
        """With the rows' ash, sulfur and heating value. The plant itself, if they give none."""
        kept = stated_by([*self.texts, *self.numbers])
        for key, change in CHANGES.items():
            if key in self.numbers and key != without:
                values = self.numbers[key].values
                fuel = change(plant.only_fuel, values if self.runs > 1 else values[0], kept)
                plant = plant.firing(fuel)
        return plant


class RowBatch(NamedTuple):
    job: Job
    plant: str
    rows: Any  # of the fleet
    runs: Any  # that of each of those rows
    documents: Sequence[Document]  # each run's own


@dataclass(eq=False)
class Solved:
    """Each array has an entry for each run of a job."""

    heating_value: Array  # net, of the analysis, before any that a row gives
    gross_over_net: Array
    per_kg: dict[str, Array] = field(default_factory=dict)  # by substance
    marks: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    failures: dict[int, InputError] = field(default_factory=dict)
    closes: bool = True


def batches_of(
    designs: Sequence[Design | None],
    index: Any,
    overrides: Sequence[Override],
    rows: Any,
    *,
    thorough: bool,
) -> Iterator[RowBatch]:
    """Batches for `rows`, of which each has a design. Rows that are wholly alike share a run."""
    overrides = [_batchable(override, designs, index, rows) for override in overrides]
    of_fuel = [override for override in overrides if override.path.lower().startswith("fuel.")]

    def key(row: int) -> tuple[object, ...]:
        design = designs[index[row]]
        assert design
        # Different fuels go side by side, unless a row changes its own.
        own = index[row] if any(_is_set(override, row) for override in of_fuel) else None
        shape = ((override.texts[row], np.isnan(override.numbers[row])) for override in overrides)
        plant = (design.plant, design.is_default)
        return plant, design.fuel.rank, design.fuel.below_detection, own, *shape

    keys, group = distinct([key(row) for row in rows.tolist()])
    for members in (rows[part] for part in rows_by(group, len(keys))):
        first = members[0]
        varied = [override for override in overrides if not np.isnan(override.numbers[first])]
        table = np.column_stack([index[members], *(o.numbers[members] for o in varied)])
        runs, run_of = np.unique(table, axis=0, return_inverse=True)
        run_of = run_of.ravel()
        for part in rows_by(run_of // BATCH_SIZE, math.ceil(len(runs) / BATCH_SIZE)):
            start = run_of[part[0]] // BATCH_SIZE * BATCH_SIZE
            chunk = runs[start : start + BATCH_SIZE]
            chosen = [design for i in chunk[:, 0].astype(int) if (design := designs[i])]
            job = Job(
                chosen[0].document,
                len(chunk),
                {o.path: o.texts[first] for o in overrides if _is_text(o, first)},
                {o.path: Numbers(chunk[:, i], o.texts[first]) for i, o in enumerate(varied, 1)},
                [design.fuel for design in chosen] if chunk[0, 0] != chunk[-1, 0] else (),
                thorough,
            )
            documents = [design.document for design in chosen]
            yield RowBatch(job, chosen[0].plant, members[part], run_of[part] - start, documents)


def _is_text(override: Override, row: int) -> bool:
    return bool(override.texts[row]) and bool(np.isnan(override.numbers[row]))


def _is_set(override: Override, row: int) -> bool:
    return bool(override.texts[row]) or not np.isnan(override.numbers[row])


def _batchable(override: Override, designs: Sequence[Design | None], index: Any, rows: Any) -> Any:
    """A number that shapes the plant, such as an ESP's fields, is text: no batch can vary it."""
    bare = (row for row in rows if not override.texts[row] and _is_set(override, row))
    if (row := next(bare, None)) is None or not (design := designs[index[row]]):
        return override
    twice = Numbers(override.numbers[[row, row]], "")
    try:
        Job(design.document, 2, {}, {override.path: twice}).plant()
    except InputError:
        return _as_text(override)
    return override


def _as_text(override: Override) -> Override:
    pairs = zip(override.numbers.tolist(), override.texts, strict=True)
    texts = [text if n != n else f"{n:.15g} {text}".strip() for n, text in pairs]
    return Override(override.path, np.full(len(texts), np.nan), texts)


def solve_job(job: Job) -> Solved:
    def solve_runs(runs: Sequence[int]) -> tuple[Solution, Fuel]:
        """The solution, and its fuel before the rows' own heating value."""
        part = job.part(runs)
        written = part.as_written()
        return solve(part.as_fired(written), len(runs)), part.as_fired(
            written, without=HEAT
        ).only_fuel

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
    solved.heating_value[runs] = fuel.lower_heating_value
    solved.gross_over_net[runs] = fuel.higher_heating_value / fuel.lower_heating_value
    solved.warnings += _warnings(solution)
    solved.closes &= Closure(solution).ok


def per_kg(emissions: Emissions) -> dict[str, Array]:
    """What a kilogram of fuel emits of each substance, in kg, with the elements first."""
    listed = (substance for substance, _ in emissions.listed())
    substances = dict.fromkeys((*emissions.plant.elements.symbols, *listed))
    return {name: emissions.rate(name) / emissions.solution.fuel_rate for name in substances}


def _warnings(solution: Solution) -> list[str]:
    return [re.sub(r"\(run \d+ of the batch\)", "in some rows", w) for w in warnings_of(solution)]
