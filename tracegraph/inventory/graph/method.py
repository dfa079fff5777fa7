"""The method that carries each unit's fuel through its plant."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from tracegraph.fuel.fuel import Mark
from tracegraph.inventory.estimate import Assumption, Estimate, marks_of, settled
from tracegraph.inventory.fleet.activity import MJ_PER_MWH, Activity
from tracegraph.inventory.fleet.columns import rows_by
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.fuels import blame
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.graph.batches import RowBatch, Solved, batches_of, solve_job
from tracegraph.inventory.graph.cluster import Mapper
from tracegraph.inventory.graph.designs import Design, designs_of
from tracegraph.inventory.graph.overrides import overrides_of
from tracegraph.progress import Track
from tracegraph.quantities.arrays import Array

_NOTE = (
    "Elements are dust and gas together. CO2, SO2, HCl and HF repeat the gas of C, S, Cl and F. "
    "NOx, dioxins and PAH (the 16 of the EPA) are stated factors, and not modelled."
)
_UNLIKE = 0.15  # heating values that differ by more belong to different fuels


def by_graph(
    fleet: Fleet,
    cluster: Callable[[], AbstractContextManager[Mapper]],
    track: Track,
    samples: int | None = None,
    seed: int = 0,
) -> Estimate:
    activity, remarks = Activity(fleet), fleet.remarks
    designs, index = designs_of(fleet)
    overrides = overrides_of(fleet, designs, index)
    _from_plants(activity, designs, index)
    activity.need_fuel()
    remarks.raise_any()
    rows = np.flatnonzero(remarks.active)
    batches = list(batches_of(designs, index, overrides, rows, thorough=remarks.skip_faulty))
    gathered = _Gathered(fleet, activity)
    with cluster() as run:
        results = track(run(solve_job, (batch.job for batch in batches)), len(batches), "Solving")
        for solved, batch in zip(results, batches, strict=True):
            gathered.add(batch, solved)
            remarks.raise_many()
        remarks.raise_any()
        estimate = gathered.estimate(list(filter(None, designs)))
        if samples is None or not estimate.substances:
            return estimate
        from tracegraph.inventory.graph.samples import with_samples

        return with_samples(estimate, batches, samples, seed, run, track)


def _from_plants(activity: Activity, designs: Sequence[Design | None], index: Any) -> None:
    """A plant file that a row names gives what the row leaves out. A default plant does not."""
    remarks = activity.remarks
    for design, rows in zip(designs, rows_by(index, len(designs)), strict=True):
        if not design or design.is_default:
            continue
        lacking = np.isnan(activity.heat[rows]) & np.isnan(activity.mass[rows])
        silent = rows[lacking & np.isnan(activity.generation[rows])]
        activity.generation[silent] = design.spec.output * design.spec.full_load_hours * MJ_PER_MWH
        reason = "no generation, fuel burned or capacity, so the plant file's output and hours"
        remarks.add(Action.FILLED, reason, silent)
        activity.by_plant_output[silent] = True
        if not np.isnan(design.net_efficiency):
            wanted = rows[lacking & np.isnan(activity.efficiency[rows])]
            activity.efficiency[wanted] = design.net_efficiency
            activity.by_plant_efficiency[wanted] = True
            if design.spec.efficiency_basis == "gross":
                activity.gross_efficiency[wanted] = design.spec.efficiency
            remarks.add(Action.FILLED, "no efficiency, so the plant file's", wanted)


class _Gathered:
    """Units by substances, filled in as the batches come. Plants may follow different elements."""

    def __init__(self, fleet: Fleet, activity: Activity) -> None:
        self.fleet, self.activity = fleet, activity
        self.columns: dict[str, int] = {}
        self.values: Array = np.empty((len(fleet), 0))
        self.marks = np.empty((len(fleet), 0), dtype=np.uint8)
        self.warnings: dict[str, None] = {}
        self.closes = True

    def add(self, batch: RowBatch, solved: Solved) -> None:
        activity, rows = self.activity, batch.rows
        failed: dict[str, list[int]] = {}
        for run, error in solved.failures.items():
            failed.setdefault(str(error), []).append(run)
        for runs in failed.values():
            blame(self.fleet.source, rows[np.isin(batch.runs, runs)], "", solved.failures[runs[0]])
        own = solved.heating_value[batch.runs]
        activity.follow_gross_efficiency(rows, solved.gross_over_net[batch.runs])
        stated = activity.heating_value[rows]
        activity.check_heat(rows, np.where(np.isnan(stated), own, stated))
        unlike = np.abs(stated / own - 1) > _UNLIKE
        reason = "the heating value is far from that of the analysis, whose contents are per kg"
        activity.remarks.add(Action.DOUBTFUL, reason, rows[unlike])
        mass = np.where(
            np.isnan(activity.mass[rows]), activity.heat[rows] / own, activity.mass[rows]
        )
        self._widen([name for name in solved.per_kg if name not in self.columns])
        for substance, per_kg in solved.per_kg.items():
            self.values[rows, self.columns[substance]] = mass * per_kg[batch.runs]
            marks = solved.marks[substance] & ~np.uint8(Mark.NOT_ANALYSED)
            self.marks[rows, self.columns[substance]] = marks[batch.runs]
        self.warnings |= dict.fromkeys(f"{batch.plant}: {warning}" for warning in solved.warnings)
        self.closes &= solved.closes

    def estimate(self, designs: Sequence[Design]) -> Estimate:
        # A fuel's own warnings are among the remarks on its rows.
        told = {f"{d.plant}: fuel: {warning}" for d in designs for warning in d.fuel.warnings}
        values = settled(self.values, self.activity)
        return Estimate(
            "The plant graph",
            self.activity,
            list(self.columns),
            values,
            self.marks | marks_of(values, self.activity),
            [_NOTE],
            [warning for warning in self.warnings if warning not in told],
            list(dict.fromkeys(_assumptions(designs))),
            closes=self.closes,
        )

    def _widen(self, substances: list[str]) -> None:
        if substances:
            self.columns |= {name: i for i, name in enumerate(substances, len(self.columns))}
            more = ((0, 0), (0, len(substances)))
            self.values = np.pad(self.values, more, constant_values=np.nan)
            self.marks = np.pad(self.marks, more)


def _assumptions(designs: Sequence[Design]) -> Iterator[Assumption]:
    for design in designs:
        if design.is_default:
            source = f"tracegraph run {design.plant} --table assumptions"
            yield Assumption(f"plant for {design.fuel.rank}", design.plant, "assumed", source)
