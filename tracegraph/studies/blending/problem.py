"""A blending problem, and how good any blend is as its answer."""

from collections.abc import Iterator, Sequence

import numpy as np

from tracegraph.data.files import shipped
from tracegraph.errors import BadValueError, KeyPath, quoted, suggest
from tracegraph.fuel.blend import measure_of
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.resampling import Population
from tracegraph.plant.definition import define
from tracegraph.plant.fuels import FUELS
from tracegraph.plant.plant import Plant, definition_of, plant_document, solved
from tracegraph.plant.refuelling import with_efficiency_for_rate
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find_named
from tracegraph.reading.schema import Faults, validate_file
from tracegraph.studies.blending.spec import BlendingSpec
from tracegraph.studies.limits.alternatives import eased
from tracegraph.studies.limits.judging import Judged, judge
from tracegraph.studies.limits.needs import elements_behind
from tracegraph.studies.limits.spec import read_limits
from tracegraph.studies.limits.standing import requirements_of
from tracegraph.studies.uncertainty.sampling import CHUNK, Points, Sampler
from tracegraph.tables.table import stacked

_FAILING = 2.0  # the share of its limit at which a sample that cannot be judged is counted


class Blending:
    def __init__(self, document: Document) -> None:
        self.document, self.spec = document, validate_file(BlendingSpec, document)
        self.names = list(self.spec.fuels)
        self.low = np.array([float(candidate.min) for candidate in self.spec.fuels.values()])
        self.high = np.array([float(candidate.max) for candidate in self.spec.fuels.values()])
        Faults(*map(document.locate, self._faults())).raise_any()
        places: list[KeyPath] = [("limits",)]
        if isinstance(document.get(("limits",)), list):
            places = [("limits", index) for index in range(len(self.spec.limits))]
        self.files = [find_named(document, at, "set of limits", shipped("limits")) for at in places]
        self.limits = [read_limits(file) for file in self.files]
        written = plant_document(find_named(document, ("plant",), "plant", shipped("plants")))
        if written.get((FUELS,)):
            define(written).require_one_fuel("blending")
        self.base = with_efficiency_for_rate(written)
        self.plant = self.with_shares(self.middle())
        whole = definition_of(self.plant).document
        self.fuels = [read_fuel(whole, (*FUEL, "blend", name, "fuel")) for name in self.names]

    def _faults(self) -> Iterator[BadValueError]:
        fuels = self.spec.fuels
        for name in set(self.spec.maximise) - fuels.keys():
            hint = suggest(name, fuels)
            yield BadValueError(f"there is no fuel {quoted(name)}", hint, ("maximise",))
        for name, candidate in fuels.items():
            if candidate.min > candidate.max:
                yield BadValueError("min is above max", "", ("fuels", name))
            if candidate.price is None and not self.spec.maximise:
                yield BadValueError("the cheapest blend needs its price", "", ("fuels", name))
        if len({c.price.currency for c in fuels.values() if c.price}) > 1:
            yield BadValueError("the prices are in different currencies", "Use one.", ("fuels",))
        if self.low.sum() > 1 + 1e-9 or self.high.sum() < 1 - 1e-9:
            yield BadValueError("no shares within these bounds add up to 100 %", "", ("fuels",))

    def middle(self) -> Array:
        room = self.high - self.low
        return np.asarray(self.low + room * (1 - self.low.sum()) / (room.sum() or 1))

    def nearest_high(self) -> Array:
        """The upper bounds, with barred fuels let in again as far as a blend needs them."""
        high = np.maximum(self.high, self.low)
        room = np.array([float(c.max) for c in self.spec.fuels.values()]) - high
        return np.asarray(high + room * max(1 - high.sum(), 0) / (room.sum() or 1))

    def with_shares(self, shares: Array) -> Plant:
        pairs = zip(self.names, shares, strict=True)
        blend = {name: {"share": f"{share * 100:.15e} %"} for name, share in pairs}
        fuel = self.document.derived({"by": self.spec.by, "blend": blend}, ("fuels",))
        plant = self.base.grafted(FUEL, fuel)
        for name, candidate in self.spec.fuels.items():
            path = (*FUEL, "blend", name, "fuel")
            if candidate.fuel is None:
                plant = plant.grafted(path, self.document.derived(name, ("fuels", name)))
            else:
                plant = plant.grafted(path, self.document, ("fuels", name, "fuel"))
        return Plant(plant)

    def masses(self, shares: Array) -> Array:
        """Fuels by blends: the kg/h of each, at central values."""
        spec = definition_of(self.plant).spec
        key = "lower_heating_value" if spec.efficiency_basis == "net" else "higher_heating_value"
        masses = shares / np.array([[measure_of(fuel, self.spec.by)] for fuel in self.fuels])
        heat = np.array([getattr(fuel, key) for fuel in self.fuels]) @ masses
        assert spec.efficiency is not None
        return np.asarray(masses / heat * float(spec.output / spec.efficiency) * 3600)

    def prices(self) -> Array:
        """The price of a kg of each fuel. NaN where none is given."""
        pairs = zip(self.spec.fuels.values(), self.fuels, strict=True)
        return np.array([c.price.per_kg(fuel) if c.price else np.nan for c, fuel in pairs])

    def binding_rows(self, solution: Solution) -> list[Judged]:
        return [row for limits in self.limits for row in judge(solution, limits) if row.binds]

    def _drawn(self, name: str) -> Sequence[Fuel]:
        """The rows of a fuel that is resampled, if samples are drawn."""
        path = (*FUEL, "blend", name, "fuel")
        source = definition_of(self.plant).document.source_of(path)[0]
        return source.fuels if isinstance(source, Population) and self.spec.confidence else ()

    def bar_unanalysed(self) -> list[str]:
        """Hold at zero each fuel that would leave a limit incomplete, and say so."""
        solution = solved(self.plant)
        rows = self.binding_rows(solution)
        behind = [list(elements_behind(solution, row.limit)) for row in rows]
        needs = [
            [[symbol for row in way for symbol in behind[row]] for way in requirement]
            for requirement in requirements_of(rows)
        ]
        needed = {symbol for symbols in behind for symbol in symbols}
        reasons = []
        for index, (name, fuel) in enumerate(zip(self.names, self.fuels, strict=True)):
            drawn = self._drawn(name) or [fuel]
            allowed = 1 - float(self.spec.confidence or 1)
            gaps = {s for s in needed if np.mean([s not in f.contents for f in drawn]) > allowed}
            # A gap does no harm while the analysis is enough for one alternative.
            closed = [ways for ways in needs if all(gaps.intersection(way) for way in ways)]
            if lacking := dict.fromkeys(
                s for ways in closed for way in ways for s in way if s in gaps
            ):
                who = "too many of its rows have" if len(drawn) > 1 else "it has"
                why = f"{who} no analysis of {', '.join(lacking)}"
                reasons.append(f"{name} cannot be shown to comply: {why}")
                self.high[index] = 0
        return reasons


class Evaluator:
    """The objective and each value over its limit. At a confidence, those are its quantiles."""

    def __init__(self, problem: Blending) -> None:
        self.problem, spec = problem, problem.spec
        self.paths: list[KeyPath] = [(*FUEL, "blend", name, "share") for name in problem.names]
        self.sampler = Sampler(definition_of(problem.plant))
        points = Points(self.sampler.keys, spec.samples, spec.seed)
        self.samples = spec.samples if spec.confidence else 1
        self.chances = points.chances(next(points.chunks(self.samples))) if spec.confidence else {}

    def ratios(self, shares: Array, *, best_only: bool = False) -> Array:
        """Limits by blends by samples. A limit counts no more than its best alternative does."""
        parts, at_once = [], max(CHUNK // self.samples, 1)
        for first in range(0, shares.shape[1], at_once):
            block = shares[:, first : first + at_once]
            runs = block.shape[1] * self.samples
            repeated = np.repeat(np.clip(block, 0, 1), self.samples, axis=1)
            values = dict(zip(self.paths, repeated, strict=True))
            chances = {key: np.tile(drawn, block.shape[1]) for key, drawn in self.chances.items()}
            rows = self.problem.binding_rows(self.sampler.solve(chances, runs, values))
            ratios = stacked([np.broadcast_to(self._ratio(row), runs) for row in rows])
            ratios = eased(requirements_of(rows), ratios, best_only=best_only)
            parts.append(ratios.reshape(len(rows), -1, self.samples))
        return np.concatenate(parts, axis=1)

    def levels(self, shares: Array) -> Array:
        """Each value of one blend over its limit. At a confidence, 0 for those that rarely fail."""
        ratios = self.ratios(shares[:, None], best_only=True)[:, 0]
        confidence = self.problem.spec.confidence
        if not confidence:
            return ratios[:, 0]
        worst = ratios.max(axis=0)
        failing = ratios[:, worst >= np.quantile(worst, float(confidence))]
        times_worst = np.bincount(failing.argmax(axis=0), minlength=len(ratios))
        return np.where(times_worst >= 0.1 * failing.shape[1], failing.max(axis=0).min(), 0)

    def _ratio(self, row: Judged) -> Array:
        spec, ratio = self.problem.spec, row.known / row.ceiling.number
        # Where no sample can be judged, the search goes on, and the full run reports it.
        counts = spec.confidence and not spec.allow_incomplete and not np.all(row.partial)
        # An alternative that cannot be judged must not excuse one that is breached.
        is_alternative = bool(row.limit.requirement) and not spec.allow_incomplete
        fails = row.partial if counts or is_alternative else row.is_outside
        return np.where(fails, np.maximum(ratio, _FAILING), ratio)

    def __call__(self, shares: Array) -> Array:
        problem, spec, ratios = self.problem, self.problem.spec, self.ratios(shares)
        if spec.confidence:
            ratios = np.quantile(ratios.max(axis=0), float(spec.confidence), axis=1)[None, :, None]
        if spec.maximise:
            objective = -shares[np.isin(problem.names, spec.maximise)].sum(axis=0)
        else:
            objective = problem.prices() @ problem.masses(shares)
        return np.vstack([objective, ratios[:, :, 0]])
