"""Turning a plant into transfers, and routing its fuel through them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

import numpy as np

from tracegraph.data.parameters import Figure
from tracegraph.equipment.shared.dust import onto_dust, unsized_spread
from tracegraph.errors import BadValueError, shortened
from tracegraph.model.behaviour.enrichment import ROUNDING
from tracegraph.model.elements import SOLIDS, VOLUME
from tracegraph.model.forms import DISSOLVED, FUEL, GAS, SOLID
from tracegraph.model.ledger import Ledger
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL, Site
from tracegraph.plant.definition import Definition
from tracegraph.plant.streams import FUEL_PORT, stream_name
from tracegraph.quantities.arrays import Value, anywhere, positive, which_run
from tracegraph.router.network import Flows, NoExitError, route
from tracegraph.router.transfer import Flow, Term, Transfer, summed

_SECONDS_PER_HOUR = 3600


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The flows of one run or one batch."""

    plant: Definition
    runs: int | None  # None for a single run
    fuel_rate: Value  # kg/h
    ledger: Ledger
    flows: Flows
    sites: dict[str, Site]

    @property
    def feeds(self) -> dict[str, Flow]:
        """The streams that enter beside the fuel, such as limestone."""
        return {stream_name(port): flow for port, flow in self.flows.feeds.items()}

    @property
    def reagents(self) -> list[str]:
        """Those feeds that could be sampled. An uptake is only the mass that a reagent gains."""
        return [name for name in self.feeds if not name.endswith(".uptake")]

    def stream(self, name: str) -> Flow:
        ports = self.plant.flowsheet.streams.get(name)
        if ports is None:
            return self.feeds[name]
        return summed(self.flows.ports.get(port, {}) for port in ports)

    def figures(self, unit: str) -> Iterator[Figure]:
        """Every figure that a unit used."""
        own = self.plant.flowsheet.units[unit].figures(f"units.{unit}")
        site, calibrated = self.sites[unit], self.plant.calibration.origins
        kept = (figure for figure in own if figure.name not in site.replaced)
        for figure in chain(kept, *(figures.values() for figures in site.used)):
            origin = calibrated.get(figure.origin.source)
            yield replace(figure, origin=origin) if origin else figure


def solve(plant: Definition, runs: int | None = None) -> Solution:
    try:
        return _solve(plant, runs)
    except BadValueError as fault:
        raise plant.error(fault) from None
    except NoExitError as trap:
        row = int(np.argmax(trap.mask.any(axis=1)))
        raise plant.error(
            BadValueError(
                f"the loop through {shortened(', '.join(trap.nodes))} has no exit for "
                f"{plant.elements.rows[trap.lane.start + row]}{which_run(trap.mask[row])}",
                "Its shares send all of it round again. Let some leave.",
                ("units", trap.nodes[0]),
            )
        ) from None


def _solve(plant: Definition, runs: int | None) -> Solution:
    fuel, rate = plant.fuel, _fuel_rate(plant)
    known = {
        symbol: value for symbol, value in fuel.contents.items() if symbol in plant.elements.row
    }
    per_kg = plant.elements.where(known | {SOLIDS: fuel.ash, VOLUME: fuel.flue_gas}, np.nan)
    ledger = Ledger(plant.elements, per_kg * rate)
    sheet, spec = plant.flowsheet, plant.spec
    sizes = spec.ash_sizes if spec.ash_model == "sized" else None
    site_of = partial(Site, fuel=fuel, ledger=ledger, behaviour=spec.behaviour, sizes=sizes)
    unsized = unsized_spread(site_of(RAW_FUEL, arriving=dict))
    sites: dict[str, Site] = {}

    def make_transfer(name: str, arriving: Callable[[], Flow]) -> Transfer:
        if name == RAW_FUEL:
            return _fuel_supply(plant, ledger)
        unit = sheet.units[name]
        sites[name] = site_of(name, arriving=arriving, first_after=partial(sheet.first_after, name))
        transfer = unit.transfer(sites[name])
        if unit.needs == FLUE_GAS and sizes is not None:  # solids that enter gas take on sizes
            transfer.terms.pop(SOLID, None)
            onto_dust(transfer, SOLID, 1.0, unsized)
        if unit.needs == FLUE_GAS:  # water that is sprayed into hot gas leaves its load as dust
            transfer.terms[DISSOLVED] = transfer.terms.get(SOLID, [Term(unit.main, SOLID, 1.0)])
        return transfer

    flows = route(sheet.network, make_transfer)
    for stage in filter(sheet.network.is_loop, sheet.network.stages):
        for site in (sites[name] for name in stage if sites[name].checks):
            arrived = summed(flows.ports.get(port, {}) for port in sheet.inlets[site.name])
            site.warnings += filter(None, (check(arrived) for check in site.checks))
    del flows.feeds[FUEL_PORT]
    return Solution(plant, runs, rate, ledger, flows, sites)


def _fuel_rate(plant: Definition) -> Value:
    spec, fuel = plant.spec, plant.fuel
    heat = fuel.lower_heating_value if spec.efficiency_basis == "net" else fuel.higher_heating_value
    if np.isnan(heat).any():
        hint = "Give the fuel's higher_heating_value, or its moisture."
        raise BadValueError(
            "the fuel's gross heating value is unknown", hint, ("efficiency_basis",)
        )
    return spec.output / spec.efficiency / heat * _SECONDS_PER_HOUR


def _fuel_supply(plant: Definition, ledger: Ledger) -> Transfer:
    transfer = Transfer("", feeds={FUEL_PORT[1]: ledger.fuel()})
    for port, share in _fuel_shares(plant).items():
        transfer.send(FUEL, port, share)
        transfer.send(GAS, port, share)
    return transfer


def _fuel_shares(plant: Definition) -> dict[str, Value]:
    sheet = plant.flowsheet
    given = {name: getattr(sheet.units[name], "fuel_share", None) for name in sheet.boilers}
    shares: dict[str, Value] = {name: s for name, s in sorted(given.items()) if s is not None}
    path = ("units", next(reversed(shares), ""), "fuel_share")
    if FUEL_PORT in sheet.written:
        if shares:
            message = "the fuel is already routed under 'streams'"
            raise BadValueError(message, "Keep that chain or this share.", path)
        return {sheet.written[FUEL_PORT]: 1.0}
    others = [name for name in given if name not in shares]
    left: Value = 1 - sum(shares.values(), 0.0)
    if anywhere(wrong := (left < -ROUNDING) | ((left > ROUNDING) & (not others))):
        hint = "Leave one boiler without a share, and it takes the rest."
        raise BadValueError(f"the fuel shares do not add up to 100 %{which_run(wrong)}", hint, path)
    return shares | {name: positive(left) / len(others) for name in others}
