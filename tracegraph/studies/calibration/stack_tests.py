"""What a calibrated plant emits, beside what the runs found at its stacks."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from statistics import geometric_mean
from typing import NamedTuple

from tracegraph.data.defaults import spread_of
from tracegraph.model.behaviour.scatter import SCATTER
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.forms import PHASES
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solution import Solution
from tracegraph.plant.streams import stream_name
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.measurements import Key, Run, elements_in
from tracegraph.studies.campaigns.prediction import Prediction
from tracegraph.tables.table import Table

_NEAR = 1.25  # the factor within which a plant is taken to give an emission


class Emission(NamedTuple):
    """In kg/h, as geometric means over the runs, each at its own load and fuel."""

    runs: int
    measured: float
    before: float
    calibrated: float

    @property
    def miss(self) -> float:
        return self.calibrated / self.measured


class StackTests:
    """The elements and the dust that runs found at each stack."""

    def __init__(self, runs: Sequence[Run], before: Solution, calibrated: Solution) -> None:
        self._classes = calibrated.plant.elements.classes
        self._stacks = calibrated.plant.flowsheet.stacks
        found: dict[tuple[str, str], list[tuple[float, float, float]]] = {}
        for run in runs:
            old, new = MeasuredFlows(run, before), MeasuredFlows(run, calibrated)
            for key in product((SOLIDS, *elements_in(run)), self._stacks):
                (_, usual), (measured, own) = _at_stack(old, *key), _at_stack(new, *key)
                if all(value > 0 for value in (measured, usual, own)):
                    found.setdefault(key, []).append((measured, usual, own))
        self._emissions = {
            key: Emission(len(rows), *map(geometric_mean, zip(*rows, strict=True)))
            for key, rows in found.items()
        }

    def runs(self, symbol: str) -> int:
        """How many found an element, at the stack where the fewest did."""
        found = (self._emissions.get((symbol, stack)) for stack in self._stacks)
        return min((emission.runs if emission else 0 for emission in found), default=0)

    def variance_needed(self, symbol: str) -> float:
        """The share of the scatter's variance that keeps the measurements within one deviation."""
        scatter = spread_of(SCATTER, symbol) or spread_of(SCATTER, f"class {self._classes[symbol]}")
        if scatter is None:
            return 0.0
        misses = (self._emissions[symbol, stack].miss for stack in self._stacks)
        return min(max(math.log(miss, scatter.factor) ** 2 for miss in misses), 1.0)

    def warnings(self, calibrated: Collection[str]) -> Iterator[str]:
        """Of the emissions that are missed. `calibrated` are the substances that have figures."""
        advice = {
            True: "The figures lean on the defaults unless the default weight is 0, and those that "
            "the plant states are kept",
            False: "Nothing is calibrated for them: the campaign lacks the fuel's content, or no "
            "figure that the plant leaves open can give what was found",
        }
        for is_calibrated, why in advice.items():
            missed = [
                f"{emission.miss:.2g} times the {self._named(*key)}"
                for key, emission in self._emissions.items()
                if not 1 / _NEAR < emission.miss < _NEAR and (key[0] in calibrated) == is_calibrated
            ]
            if missed:
                yield f"the calibrated plant emits {', '.join(missed)} that the runs found. {why}"

    def _named(self, substance: str, stack: str) -> str:
        name = "dust" if substance == SOLIDS else substance
        return f"{name} at {stack}" if len(self._stacks) > 1 else name

    def table(self) -> Table:
        rows = [
            (*key, e.runs, e.measured * 1e3, e.before * 1e3, e.calibrated * 1e3, e.miss)
            for key, e in self._emissions.items()
        ]
        headings = {
            "measured_g_per_h": "measured\ng/h",
            "default_g_per_h": "before\ng/h",
            "calibrated_g_per_h": "calibrated\ng/h",
            "calibrated_ratio": "calibrated ÷\nmeasured",
        }
        return Table.of_rows(
            "stack",
            "Emissions that the runs found",
            ("substance", "stack", "count", *headings),
            rows,
            keys=("substance", "stack"),
            notes=("Each is a geometric mean over the runs, at their own loads and fuels.",),
            headings=headings | {"count": "runs"},
        )


def _at_stack(flows: MeasuredFlows, substance: str, stack: str) -> tuple[float, float]:
    """Measured and modelled. NaN unless the run found it in the stack, or on every way in."""
    own = _in_stream(flows, f"{stack}.{FLUE_GAS}", substance)
    if not math.isnan(own[0]):
        return own
    inlets = flows.solution.plant.flowsheet.inlets[stack]
    entering = [_in_stream(flows, stream_name(port), substance) for port in inlets]
    return sum(found for found, _ in entering), sum(model for _, model in entering)


def _in_stream(flows: MeasuredFlows, stream: str, substance: str) -> tuple[float, float]:
    if substance == SOLIDS:
        found, model = flows.flow(Key(stream, SOLIDS)), flows.carrier(stream, SOLIDS, modelled=True)
        return (found.value, model.value) if found and model else (math.nan, math.nan)
    if not (phases := _phases_found(flows, stream, substance)):
        return math.nan, math.nan
    sampled, prediction = flows.sampled(stream, substance), Prediction(flows, substance)
    return (
        sum(sampled[phase].value for phase in phases),
        sum(prediction.flow(stream, phase).value for phase in phases),
    )


def _phases_found(flows: MeasuredFlows, stream: str, symbol: str) -> list[str]:
    """Those that were above detection, if they hold at least half of the model's flow."""
    phases = [
        phase
        for phase in flows.sampled(stream, symbol)
        if not ((m := flows.run.get(Key(stream, symbol, phase))) and m.below_detection)
    ]
    flow, share = flows.solution.stream(stream), flows.solution.ledger.share
    seen = sum(share(flow, symbol, PHASES.get(phase))[0] for phase in phases)
    return phases if seen >= share(flow, symbol)[0] / 2 else []
