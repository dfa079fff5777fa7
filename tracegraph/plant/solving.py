"""Resolving each unit of a plant, and routing its feeds through their transfers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from tracegraph.equipment.shared.dust import onto_dust
from tracegraph.errors import BadValueError, shortened
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.feeds import ReagentFeed
from tracegraph.model.forms import DISSOLVED, REAGENT, SOLID
from tracegraph.model.inlet import Inlet
from tracegraph.model.ledger import Ledger
from tracegraph.model.record import UnitRecord
from tracegraph.model.site import Site
from tracegraph.model.sizes.shares import SizeShares, sizes_of_added_solids
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.plant.definition import Definition
from tracegraph.plant.streams import stream_name
from tracegraph.plant.supply import fuel_rate, fuel_supply
from tracegraph.quantities.arrays import Value, which_run
from tracegraph.router.network import Flows, NoExitError, route
from tracegraph.router.transfer import Flow, Term, Transfer, summed


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The flows of one run or one batch, and the record of each unit's parameters."""

    plant: Definition
    runs: int | None  # None for a single run
    ledger: Ledger
    flows: Flows
    records: Mapping[str, UnitRecord]

    @property
    def fuel(self) -> Fuel:
        """All that is fired, as one fuel."""
        return self.ledger.fuel

    @property
    def fuel_rate(self) -> Value:
        """Of all the fuels, in kg/h as received."""
        return self.ledger.fuel_rate

    @cached_property
    def reagents(self) -> dict[str, ReagentFeed]:
        """What enters beside the fuels, such as limestone, by the name of its stream."""
        return {
            stream_name((unit, feed.name)): feed
            for unit, record in self.records.items()
            for feed in record.feeds
        }

    @property
    def real_reagents(self) -> list[str]:
        """Those that could be sampled. An uptake is only the mass that a reagent gains."""
        return [name for name, feed in self.reagents.items() if feed.can_be_sampled]

    def stream(self, name: str) -> Flow:
        ports = self.plant.flowsheet.streams.get(name)
        if ports is None:
            return self.reagents[name].flow
        return summed(self.flows.ports.get(port, {}) for port in ports)

    def entering(self, unit: str) -> Flow:
        """What the streams bring to a unit, without its reagents."""
        return summed(self.flows.ports.get(port, {}) for port in self.plant.flowsheet.inlets[unit])


def solve(plant: Definition, runs: int | None = None) -> Solution:
    """The flows of a plant, whose values are arrays of length `runs` if it is a batch."""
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
    sheet, plant_wide = plant.flowsheet, plant.plant_wide
    fuels = {name: (feed.fuel, fuel_rate(plant.spec, feed)) for name, feed in plant.fuels.items()}
    ledger = Ledger(plant.elements, fuels)
    records: dict[str, UnitRecord] = {}

    def make_transfer(name: str, arriving: Callable[[], Flow]) -> Transfer:
        if name in fuels:
            return fuel_supply(sheet, name, ledger.fuel_flow(name))
        unit = sheet.units[name]
        site = Site(name, plant_wide, Inlet(ledger, arriving), partial(sheet.first_after, name))
        settings = unit.resolve(site)
        entering = sizes_of_added_solids(site) if unit.needs == FLUE_GAS else {}
        records[name] = site.record(settings, unit.parameters(f"units.{name}"), unit.idle_keys())
        return _transfer(unit, records[name], entering)

    solution = Solution(plant, runs, ledger, route(sheet.network, make_transfer), records)
    for stage in filter(sheet.network.is_loop, sheet.network.stages):
        for name in (name for name in stage if records[name].loop_checks):
            record, entering = records[name], solution.entering(name)
            warnings = filter(None, (check(entering) for check in record.loop_checks))
            records[name] = replace(record, warnings=(*record.warnings, *warnings))
    return solution


def _transfer(unit: Unit, record: UnitRecord, sizes: SizeShares) -> Transfer:
    """A unit's own transfer, with its reagents, and with what happens to anything put into gas."""
    transfer = unit.transfer(record.settings)
    transfer.feeds = {feed.name: feed.flow for feed in record.feeds}
    transfer.terms.setdefault(REAGENT, [Term(unit.main, SOLID, 1.0)])
    if unit.needs == FLUE_GAS:
        if SOLID not in sizes:  # in a sized plant, solids take on `sizes` and go on as that dust
            transfer.terms.pop(SOLID, None)
            onto_dust(transfer, SOLID, 1.0, sizes)
        # Water that is sprayed into hot gas leaves its load as dust.
        transfer.terms[DISSOLVED] = transfer.terms.get(SOLID, [Term(unit.main, SOLID, 1.0)])
    return transfer
