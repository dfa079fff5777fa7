"""Medians and intervals of a plant's results, and of the differences between scenarios."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from tracegraph.fuel.fuel import Mark
from tracegraph.memory import need_memory
from tracegraph.plant.definition import Definition
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.progress import Track, quietly
from tracegraph.quantities.arrays import Array, ratio
from tracegraph.quantities.kinds import SHARE, read_argument
from tracegraph.reading.text import PathLike, each_path
from tracegraph.result.marks import joined
from tracegraph.result.warnings import warnings_of
from tracegraph.studies.limits.breaches import Breaches
from tracegraph.studies.limits.spec import Limits, read_limits
from tracegraph.studies.scenarios.gaps import dose_alike, why_no_change
from tracegraph.studies.uncertainty.inputs import meaning_of_intervals
from tracegraph.studies.uncertainty.outputs import CONTENT, SPLIT, Label, Outputs
from tracegraph.studies.uncertainty.quantiles import BYTES_PER_ROW, Histograms
from tracegraph.studies.uncertainty.sampling import CHUNK, Chances, Points, Sampler
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers, joined_tables

SAMPLES = 10_000
_INTERVAL = replace(SHARE, example="95 %").within(0.01, 0.999)


class _Tally:
    def __init__(
        self, plant: Definition, per: Sequence[str], limits: Sequence[Limits], *, defaults: bool
    ) -> None:
        self.sampler, self.limits = Sampler(plant, defaults=defaults), limits
        self.outputs = Outputs(self.sampler.central, per)
        self.central = self.outputs.of(self.sampler.central)[:, 0]
        self._notes = self.outputs.notes(self.sampler.central)
        # A row that is drawn from a table may lack an element that the table's mean has.
        self._draws_rows = any(one.picks_a_row for one in self.sampler.inputs)
        self._bounded = np.zeros(len(self.central), dtype=bool)
        self.values, self.differences, self.changes = Histograms(), Histograms(), Histograms()
        self.breaches = Breaches(self.sampler.central, limits)
        self.warnings = dict.fromkeys(warnings_of(self.sampler.central))
        self.meaning = meaning_of_intervals(self.sampler.plant, defaults=defaults)

    @property
    def notes(self) -> Any:
        bound = Mark.LOWER_BOUND.words
        unmarked = self._bounded & np.array([bound not in note for note in self._notes])
        return joined(self._notes, np.where(unmarked, f"a {bound} in some samples", ""))

    def stated_in_place_of(self, base: "_Tally") -> list[str]:
        """The paths of its units' figures that it states, where the base samples a default."""
        own, others = self.sampler.plant.flowsheet.units, base.sampler.plant.flowsheet.units
        unpaired = {one.default for one in base.sampler.inputs if one.key not in self.sampler.keys}
        return [
            f"units.{name}.{parameter.name}"
            for name, unit in others.items()
            for parameter in unit.parameters(f"units.{name}")
            if parameter.default and parameter.default in unpaired
            if name in own and own[name].states(parameter.name)
        ]

    def why_no_changes(self, base: "_Tally") -> Any:
        """For each row, why it has no difference from the base, or an empty text."""
        of_base = dict(zip(base.outputs.labels, base.notes, strict=True))
        alike = dose_alike(base.sampler.central, self.sampler.central)
        reasons = [
            why_no_change(note, of_base.get(label, ""), same_reagents=alike)
            for label, note in zip(self.outputs.labels, self.notes, strict=True)
        ]
        return np.where(self.differences.known() > 0, reasons, "")

    def add(self, chances: Chances, runs: int) -> Array:
        solution = self.sampler.solve(chances, runs)
        values = self.outputs.of(solution)
        self.values.add(values)
        if self._draws_rows:
            self._bounded |= self.outputs.bounded(solution)
        if self.limits:
            self.breaches.add(solution, runs)
        return values

    def add_difference(self, values: Array, base: Array, labels: Mapping[Label, int]) -> None:
        rows = np.array([labels.get(label, -1) for label in self.outputs.labels])
        before = np.where(rows[:, None] < 0, np.nan, base[rows])
        difference = values - before
        difference[np.abs(difference) <= 1e-12 * np.abs(before)] = 0  # the last digits of a float
        self.differences.add(difference)
        self.changes.add(np.where(difference == 0, 0.0, ratio(difference, before) * 100))


def _scattering_alike(plants: Mapping[str, Plant]) -> dict[str, Definition]:
    """Variants of a calibrated plant all keep the widest scatter that any of them has.

    Otherwise the same draw would move them apart, and pass for a change between them.
    """
    found = {name: definition_of(plant) for name, plant in plants.items()}
    calibrated = {name: plant for name, plant in found.items() if plant.calibration.values}
    for name, plant in calibrated.items():
        widest = {
            key: max(
                other.scatter_left.get(key, 1.0)
                for other in calibrated.values()
                if other.calibration.measured_at_stack == plant.calibration.measured_at_stack
            )
            for key in plant.scatter_left
        }
        found[name] = replace(plant, scatter_left=widest)
    return found


def _need_room(base: _Tally, plants: int) -> None:
    """Each scenario has histograms of its values, its differences and its changes."""
    histograms = 1 + 3 * (plants - 1)
    size = histograms * np.count_nonzero(np.nan_to_num(base.central)) * BYTES_PER_ROW
    what = f"the intervals of {plants:,} scenarios"
    need_memory(float(size), what, "Sample fewer scenarios at once.", "samples")


class Uncertainty(HasTables):
    """Medians and intervals of emissions, splits, water and sludge. The first plant is the base.

    The tables are the `intervals`, the chance of breaching the `limits`, and the `inputs`.
    """

    def __init__(
        self,
        plants: Mapping[str, Plant],
        samples: int,
        seed: int,
        *,
        interval: object = "95 %",
        per: Sequence[str] = ("m3", "hour"),
        limits: Sequence[PathLike] = (),
        defaults: bool = True,
        track: Track = quietly,
        chunk: int = CHUNK,
    ) -> None:
        self._share = share = read_argument(_INTERVAL, interval, "interval")
        self._chances = {"median": 0.5, "low": (1 - share) / 2, "high": (1 + share) / 2}
        rules = [read_limits(name) for name in limits]
        self._all: dict[str, _Tally] = {}
        for name, plant in _scattering_alike(plants).items():
            self._all[name] = _Tally(plant, per, rules, defaults=defaults)
            if len(self._all) == 1:
                _need_room(self._all[name], len(plants))
        base, *others = self._all.values()
        keys = [key for tally in self._all.values() for key in tally.sampler.keys]
        self._points = points = Points(keys, samples, seed)
        labels = {label: row for row, label in enumerate(base.outputs.labels)}
        for block in track(points.chunks(chunk), math.ceil(samples / chunk), "Sampling"):
            chances, runs = points.chances(block), block.shape[1]
            before = base.add(chances, runs)
            for scenario in others:
                scenario.add_difference(scenario.add(chances, runs), before, labels)
        self.warnings = list(base.warnings)
        for name, scenario in self._all.items():
            self.warnings += [f"{name}: {w}" for w in scenario.warnings if w not in base.warnings]
            if stated := scenario.stated_in_place_of(base):
                self.warnings.append(
                    f"{name} states what the base leaves uncertain ({', '.join(stated)}), so its "
                    "changes include the base's scatter: state the base's own figure to pair them"
                )
        if not points.keys:
            self.warnings.append("no figure is uncertain, so every interval is a point")

    def _table_makers(self) -> TableMakers:
        makers = {"intervals": _intervals, "limits": _limits, "inputs": _inputs}
        return {name: partial(_by_scenario, self, make) for name, make in makers.items()}

    def __repr__(self) -> str:
        points = self._points
        return f"<Uncertainty: {points.samples:,} samples of {len(points.keys)} figures>"


def uncertainty(
    plant: Plant | Mapping[str, Plant],
    samples: int = SAMPLES,
    seed: int = 0,
    *,
    interval: object = "95 %",
    per: str | Sequence[str] = ("m3", "hour"),
    limits: PathLike | Sequence[PathLike] = (),
    defaults: bool = True,
) -> Uncertainty:
    """Sample `plant`, or several by name with common random numbers, and return the intervals.

    `interval` is the share of the `samples` between low and high, `per` the bases of emissions,
    and `limits` the sets whose chance of a breach is wanted. With `defaults` false, only what
    the plant itself states as uncertain is varied.
    """
    plants = plant if isinstance(plant, Mapping) else {"": plant}
    bases = [per] if isinstance(per, str) else per
    rules = each_path(limits)
    return Uncertainty(
        plants, samples, seed, interval=interval, per=bases, limits=rules, defaults=defaults
    )


def _by_scenario(study: Uncertainty, make: Callable[[Uncertainty, _Tally], Table]) -> Table:
    tables = {name: make(study, scenario) for name, scenario in study._all.items()}
    if len(tables) == 1:
        return tables.popitem()[1]
    return joined_tables([table.labelled("scenario", name) for name, table in tables.items()])


def _quantiles(histograms: Histograms, chances: dict[str, float], prefix: str) -> dict[str, Array]:
    values, errors = {}, {}
    for name, chance in chances.items():
        values[f"{prefix}{name}"], errors[f"{prefix}{name}_error"] = histograms.with_error(chance)
    return values | errors


def _intervals(study: Uncertainty, scenario: _Tally) -> Table:
    labels, share, samples = scenario.outputs.labels, study._share, study._points.samples
    columns: dict[str, Any] = {key: [getattr(row, key) for row in labels] for key in Label._fields}
    columns |= {"central": scenario.central, **_quantiles(scenario.values, study._chances, "")}
    notes = scenario.notes
    if scenario.differences.samples:
        reasons = scenario.why_no_changes(next(iter(study._all.values())))
        changes = _quantiles(scenario.differences, study._chances, "difference_")
        changes |= _quantiles(scenario.changes, study._chances, "change_percent_")
        columns |= {name: np.where(reasons == "", v, np.nan) for name, v in changes.items()}
        notes = joined(notes, reasons)
    known = scenario.values.known() / samples
    gaps = [f"known in {part:.0%} of the samples" if 0 < part < 1 else "" for part in known]
    note = (
        f"Low and high hold the middle {share * 100:g} % of {samples:,} samples "
        f"(seed {study._points.seed}). An error is the standard error that sampling leaves."
    )
    columns[NOTE] = joined(notes, gaps)
    # The splits go by substance, between the emissions and the contents, which keep their order.
    substances = [row.substance if row.result == SPLIT else "" for row in labels]
    order = np.lexsort([np.array(substances), np.array([row.result == CONTENT for row in labels])])
    return Table("intervals", "Intervals", columns, Label._fields, (note, scenario.meaning)).where(
        order
    )


def _limits(study: Uncertainty, scenario: _Tally) -> Table:
    return scenario.breaches.table(study._points.samples, scenario.meaning)


def _inputs(study: Uncertainty, scenario: _Tally) -> Table:
    chances = np.array(list(study._chances.values()))
    rows = [
        (one.key, one.distribution.shape, *one.shown(chances), one.origin.status, one.origin.source)
        for one in scenario.sampler.inputs
    ]
    names = ("input", "distribution", *study._chances, "unit", "status", "source")
    return Table.of_rows("inputs", "Uncertain figures", names, rows, keys=names[:1])
