"""Whether the figures that were fitted to each run give what that run found at the stacks."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import geometric_mean

from tracegraph.model.forms import PHASES
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.streams import stream_name
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.measurements import Key, elements_in
from tracegraph.studies.campaigns.prediction import Prediction

_NEAR = 1.5  # the factor within which a fit is taken to give an emission


class StackTests:
    """For each element, the modelled ÷ the measured emission in each run that has both."""

    def __init__(self, fitted_runs: Sequence[MeasuredFlows]) -> None:
        self._ratios: dict[str, list[float]] = defaultdict(list)
        for flows in fitted_runs:
            for symbol in elements_in(flows.run):
                if (found := _modelled_over_measured(flows, symbol)) > 0:
                    self._ratios[symbol].append(found)

    def runs_that_settle(self, symbol: str) -> int:
        """How many runs found an element's emission. None does, if the fit misses any of them."""
        return 0 if self._missed(symbol) else len(self._ratios[symbol])

    def warnings(self) -> Iterator[str]:
        for symbol in sorted(self._ratios):
            if missed := self._missed(symbol):
                yield (
                    f"the calibration does not reach the {symbol} at the stack in {len(missed)} of "
                    f"{len(self._ratios[symbol])} runs: the best figures give "
                    f"{geometric_mean(missed):.2g} times what was found. Check the balance, and "
                    "the figures that the plant states, before you rely on its emission"
                )

    def _missed(self, symbol: str) -> list[float]:
        return [ratio for ratio in self._ratios[symbol] if not 1 / _NEAR < ratio < _NEAR]


def _modelled_over_measured(flows: MeasuredFlows, symbol: str) -> float:
    """NaN unless the run found the most of the element in each stack, or on its way in."""
    sheet, prediction = flows.solution.plant.flowsheet, Prediction(flows, symbol)
    modelled = measured = 0.0
    for stack in sheet.stacks:
        own = f"{stack}.{FLUE_GAS}"
        entering = [stream_name(port) for port in sheet.inlets[stack]]
        for stream in [own] if flows.sampled(own, symbol) else entering:
            if not (phases := _phases_found(flows, stream, symbol)):
                return math.nan
            measured += sum(flows.sampled(stream, symbol)[phase].value for phase in phases)
            modelled += sum(prediction.flow(stream, phase).value for phase in phases)
    return modelled / measured if measured else math.nan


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
