"""The method that carries each unit's fuel through its plant."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from tracegraph.data.files import shipped
from tracegraph.fuel.fuel import Mark
from tracegraph.inventory.estimate import Assumption, Estimate, of_units
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.figures import MJ_PER_MWH
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.fuels import blame
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.graph.batches import RowBatch, Solved, batches_of, solve_job
from tracegraph.inventory.graph.cluster import mapper
from tracegraph.inventory.graph.designs import Design, designs_of
from tracegraph.inventory.graph.overrides import overrides_of
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array

_NOTE = (
    "Elements are dust and gas together. CO2, SO2, HCl and HF repeat the gas of C, S, Cl and F. "
    "NOx, dioxins and PAH (the 16 of the EPA) are stated factors, and not modelled."
)
_NOT_ANALYSED = np.uint8(Mark.NOT_ANALYSED)


def by_graph(
    fleet: Fleet,
    workers: int | None,
    scheduler: str | None,
    track: Track,
    samples: int | None,
    seed: int,
) -> Estimate:
    activity, remarks = Activity(fleet), fleet.remarks
    designs = designs_of(fleet)
    overrides = overrides_of(fleet, designs)
    for design in designs:
        if not design.is_default:
            _fill_from_plant(activity, design)
    activity.need_fuel()
    remarks.raise_any()
    batches = list(batches_of(designs, overrides, remarks))
    gathered = _Gathered(activity)
    with mapper(workers, scheduler) as run:
        results = track(run(solve_job, (batch.job for batch in batches)), len(batches), "Solving")
        for solved, batch in zip(results, batches, strict=True):
            gathered.add(batch, solved)
            remarks.raise_many()
        remarks.raise_any()
        estimate = gathered.estimate(designs)
        if samples is not None and estimate.substances:
            from tracegraph.inventory.graph.samples import add_intervals  # slow to import

            add_intervals(estimate, batches, samples, seed, run, track)
    return estimate


def _fill_from_plant(activity: Activity, design: Design) -> None:
    """A plant file that a row names gives the output and efficiency that the row leaves out."""
    rows, spec = design.rows, design.spec
    no_fuel = rows[np.isnan(activity.heat[rows]) & np.isnan(activity.mass[rows])]
    no_output = no_fuel[np.isnan(activity.generation[no_fuel])]
    hours = activity.stated_hours[no_output]
    by_plant, by_row = no_output[np.isnan(hours)], no_output[~np.isnan(hours)]
    hours = np.where(np.isnan(hours), spec.full_load_hours, hours)
    activity.generation[no_output] = spec.output * hours * MJ_PER_MWH
    activity.by_plant_output[by_plant] = True
    reason = "no generation, fuel burned or capacity, so the plant file's output"
    activity.remarks.add(Action.FILLED, f"{reason} and hours", by_plant)
    activity.remarks.add(Action.FILLED, reason, by_row)
    if not np.isnan(design.net_efficiency):
        no_efficiency = no_fuel[np.isnan(activity.efficiency[no_fuel])]
        activity.efficiency[no_efficiency] = design.net_efficiency
        activity.by_plant_efficiency[no_efficiency] = True
        activity.gross_efficiency[no_efficiency] = design.gross_efficiency
        activity.remarks.add(Action.FILLED, "no efficiency, so the plant file's", no_efficiency)


class _Gathered:
    """Each substance's emissions, filled in as batches come. Plants may follow different ones."""

    def __init__(self, activity: Activity) -> None:
        self.activity, count = activity, len(activity.fleet)
        self.values: dict[str, Array] = defaultdict(lambda: np.full(count, np.nan))
        self.marks: dict[str, Any] = defaultdict(lambda: np.zeros(count, dtype=np.uint8))
        self.by_default: dict[str, Any] = defaultdict(lambda: np.zeros(count, dtype=bool))
        self.warnings: list[str] = []
        self.closes = True

    def add(self, batch: RowBatch, solved: Solved) -> None:
        activity, rows, runs = self.activity, batch.rows, batch.runs
        failed_alike: dict[str, list[int]] = defaultdict(list)
        for run, error in solved.failures.items():
            failed_alike[str(error)].append(run)
        for failed in failed_alike.values():
            error = solved.failures[failed[0]]
            blame(activity.fleet.source, rows[np.isin(runs, failed)], "", error)
        mass = activity.mass_fired(rows, solved.heating_value[runs], solved.gross_over_net[runs])
        for substance, per_kg in solved.per_kg.items():
            self.values[substance][rows] = mass * per_kg[runs]
            self.marks[substance][rows] = solved.marks[substance][runs] & ~_NOT_ANALYSED
        for substance in solved.by_default:
            self.by_default[substance][rows] = True
        self.warnings += [f"{batch.designs[0].plant}: {warning}" for warning in solved.warnings]
        self.closes &= solved.closes

    def estimate(self, designs: Sequence[Design]) -> Estimate:
        shape = len(self.values), len(self.activity.fleet)
        values = np.reshape(list(self.values.values()), shape).T
        marks = np.reshape(list(self.marks.values()), shape).T
        # A fuel's own warnings are among the remarks on its rows.
        of_fuels = {f"{d.plant}: fuel: {warning}" for d in designs for warning in d.fuel.warnings}
        return Estimate(
            "The plant graph",
            self.activity,
            list(self.values),
            of_units(values, self.activity, marks),
            [_NOTE],
            list(dict.fromkeys(_assumption(design) for design in designs if design.is_default)),
            warnings=[text for text in dict.fromkeys(self.warnings) if text not in of_fuels],
            closes=self.closes,
            by_default=dict(self.by_default),
        )


def _assumption(design: Design) -> Assumption:
    source = f"tracegraph run {design.plant} --table assumptions"
    if design.plant not in shipped("plants"):
        source = "The row's abatement, with each unit's defaults under behaviour field"
    return Assumption(f"plant for {design.fuel.rank}", design.plant, "assumed", source)
