"""What one run says of each substance, as flows that the model can be set against."""

import math
from dataclasses import replace
from typing import NamedTuple

from tracegraph.errors import Place
from tracegraph.fuel.carbon import carbon_in
from tracegraph.model.carriers import MINERAL_ASH, REAGENT_SOLIDS, SOLIDS
from tracegraph.model.feeds import FeedLabel
from tracegraph.plant.solution import Solution
from tracegraph.studies.campaigns.amounts import Amount, total
from tracegraph.studies.campaigns.flows import ASH_OF_FILE, MeasuredFlows
from tracegraph.studies.campaigns.measurements import ASH, LOSS_ON_IGNITION, Key, Run
from tracegraph.studies.campaigns.network import is_ash
from tracegraph.studies.campaigns.prediction import Prediction
from tracegraph.studies.campaigns.values import UNIFORM

UNSTATED = 0.2  # the relative uncertainty of a measurement that gives none
_MOST_REAGENT = 0.5  # solids with more reagent than this say too little about their ash


class Observation(NamedTuple):
    stream: str
    phase: str
    log_flow: float
    sigma: float
    cells: dict[Place, float]  # what each measurement adds to that


class Evidence(NamedTuple):
    """The observations of one substance, and the feeds that bring it to them."""

    row: str  # the element, or the mineral ash
    observations: list[Observation]
    inputs: dict[str, float]  # a first guess of each fuel's kg/h
    reagents: dict[FeedLabel, float]  # the factor on what the model has each bring


def detection_limits_met(run: Run, solution: Solution) -> dict[Key, bool]:
    """For each outlet's result below detection, whether the plant is below that limit too."""
    flows, met = MeasuredFlows(run, solution), {}
    for key, measurement in run.items():
        is_element = key.substance in solution.plant.elements.classes
        is_outlet = key.stream in solution.plant.flowsheet.routes and key.stream not in flows.fuels
        if measurement.below_detection and is_element and is_outlet:
            # Its deviation is that of any value up to the limit.
            at_limit = replace(measurement, value=measurement.sigma * UNIFORM)
            limit = MeasuredFlows(run | {key: at_limit}, solution).flow(key)
            model = Prediction(flows, key.substance).flow(key.stream, key.phase)
            if limit and not math.isnan(model.value):
                met[key] = model.value <= limit.value
    return met


def holds_ash(flows: MeasuredFlows, stream: str) -> bool:
    """Whether a stream's weight tells its mineral ash."""
    if not is_ash(flows.solution, stream):
        return False
    return flows.share_of_solids(stream, REAGENT_SOLIDS) < _MOST_REAGENT


def of_solids(flows: MeasuredFlows) -> Evidence:
    """Each weight is taken down to its mineral ash, on which the shares of ash are defined."""
    amounts = {}
    for key in flows.run:
        is_weight = key.substance == SOLIDS and holds_ash(flows, key.stream)
        if is_weight and (amount := flows.flow(key)):
            amounts[key] = amount.scaled(flows.share_of_solids(key.stream, MINERAL_ASH))
    ashes = {fuel: flows.ash(fuel) for fuel in flows.fuels}
    fired = {
        Key(fuel, SOLIDS): ash if Key(fuel, ASH) in ash.parts else _from_file(ash)
        for fuel, ash in ashes.items()
    }
    inputs = {fuel: ash.value for fuel, ash in ashes.items()}
    return _evidence(flows, MINERAL_ASH, fired | amounts, inputs, {})


def of_element(flows: MeasuredFlows, symbol: str) -> Evidence:
    """A content of ash is set against the model's own ash, so that it gives RE as defined."""
    amounts = _carbon(flows) if symbol == "C" else {}
    for key, measurement in flows.run.items():
        if key.substance == symbol and key.stream not in flows.solution.reagents:
            in_ash = measurement.per == SOLIDS and holds_ash(flows, key.stream)
            if amount := flows.flow(key, modelled=in_ash):
                amounts[key] = amount
    model = Prediction(flows, symbol)
    origins = {o for key in amounts for o in flows.origins.parts(key.stream, symbol, key.phase)}
    reagents = {origin: model.factor(origin) for origin in origins if origin.dosed_on}
    return _evidence(flows, symbol, amounts, model.inputs, reagents)


def _carbon(flows: MeasuredFlows) -> dict[Key, Amount]:
    """Loss on ignition as carbon, and the plant file's carbon for each fuel that lacks its own."""
    amounts = {}
    for key in flows.run:
        carbon = flows.carbon(key.stream) if key.substance == LOSS_ON_IGNITION else None
        if carbon and key in carbon.parts and (amount := flows.flow(key, modelled=True)):
            amounts[Key(key.stream, "C", "solid")] = amount
    if any(map(flows.carbon, flows.streams)):
        given = flows.fired("C", dict.fromkeys(flows.fuels, 1.0))
        for fuel in (fuel for fuel in flows.fuels if fuel not in given):
            content = float(carbon_in(flows.fuels[fuel].fuel))
            amounts[Key(fuel, "C")] = _from_file(flows.rate(fuel).scaled(content))
    return amounts


def _from_file(amount: Amount) -> Amount:
    return Amount(amount.value, amount.parts | {"file": ASH_OF_FILE * amount.value})


def _evidence(
    flows: MeasuredFlows,
    row: str,
    amounts: dict[Key, Amount],
    inputs: dict[str, float],
    reagents: dict[FeedLabel, float],
) -> Evidence:
    """A fuel whose input is not known is still an unknown of the fit. One with none is not."""
    found = {key: amount for key, amount in amounts.items() if amount.value > 0}
    largest = max((amount.value for amount in found.values()), default=1.0)
    is_alone = len(inputs) == 1
    guesses = {
        fuel: largest if is_alone or math.isnan(amount) else amount
        for fuel, amount in inputs.items()
        if is_alone or amount
    }
    observations = [_observation(flows, key, amount) for key, amount in found.items()]
    return Evidence(row, observations, guesses, reagents)


def _observation(flows: MeasuredFlows, key: Key, amount: Amount) -> Observation:
    """Only a flow's ratio to its fuels' rate tells on the knobs, so that is what is weighed."""
    behind = flows.origins.fuels_behind(key.stream)
    rate = total(flows.rate(fuel).scaled(share) for fuel, share in behind.items())
    relative = amount.over(rate) if rate.value else amount
    parts = [UNSTATED * relative.value if math.isnan(p) else p for p in relative.parts.values()]
    if any(map(math.isnan, rate.parts.values())):
        parts = [UNSTATED * relative.value]
    sigma = max(math.hypot(*parts) / relative.value, 1e-3)
    cells = {
        flows.run[source].place: UNSTATED if math.isnan(part) else part / amount.value or 1e-3
        for source, part in amount.parts.items()
        if isinstance(source, Key) and source in flows.run
    }
    return Observation(key.stream, key.phase, math.log(amount.value), sigma, cells)
