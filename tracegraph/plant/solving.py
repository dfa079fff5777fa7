"""Resolving each unit of a plant, and routing its feeds through their transfers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from tracegraph.equipment.shared.collector import Collector
from tracegraph.equipment.shared.salts import add_salts
from tracegraph.equipment.shared.whole import whole_transfer
from tracegraph.errors import BadValueError, shortened
from tracegraph.model.carriers import GAS_VOLUME
from tracegraph.model.inlet import Inlet
from tracegraph.model.ledger import Ledger
from tracegraph.model.record import UnitRecord
from tracegraph.model.site import Site
from tracegraph.model.unit import WASTEWATER
from tracegraph.plant.definition import Definition
from tracegraph.plant.evening import evened
from tracegraph.plant.gas_path import gas_histories, gas_that_passed, unscattered_before
from tracegraph.plant.possible import impossibility, overloads, refuse_idle
from tracegraph.plant.solution import Solution
from tracegraph.plant.supply import fuel_rates, fuel_supply
from tracegraph.quantities.arrays import Array, Value, which_run
from tracegraph.router.network import NoExitError, route
from tracegraph.router.transfer import Flow, Transfer, summed

# How full a dust may be made. The second try leaves room for what a loop brings back.
_FULLEST = (0.99, 0.8)


def solve(plant: Definition, runs: int | None = None) -> Solution:
    """The flows of a plant, whose values are arrays of length `runs` if it is a batch.

    The result is checked to be possible, unless the values are random draws.
    """
    try:
        solution = _solve(plant, runs)
        if plant.drawn is not None:
            return solution
        refuse_idle(solution)
        return _solve_evened(plant, runs) if any(overloads(solution)) else solution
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


def _solve_evened(plant: Definition, runs: int | None) -> Solution:
    """Solve again with the defaults rescaled. If that is not enough, stated values are at fault."""
    faults = []
    for fullest in _FULLEST:
        solution = _solve(replace(plant, evened=fullest), runs)
        if (fault := impossibility(solution)) is None:
            return solution
        faults.append(fault)
    raise faults[0]


def _solve(plant: Definition, runs: int | None) -> Solution:
    sheet, plant_wide = plant.flowsheet, plant.plant_wide
    fuels = {name: (plant.fuels[name].fuel, rate) for name, rate in fuel_rates(plant).items()}
    ledger = Ledger(plant.elements, fuels)
    records: dict[str, UnitRecord] = {}
    gas_made: dict[str, Value] = {}  # by each boiler, relative to the others

    def make_transfer(name: str, arriving: Callable[[], Flow]) -> Transfer:
        if name in fuels:
            return fuel_supply(sheet, name, ledger.fuel_flow(name))
        unit, inlet = sheet.units[name], Inlet(ledger, arriving)
        if name in sheet.boilers:
            gas_made[name] = inlet.amount(GAS_VOLUME) if len(sheet.boilers) > 1 else 1.0
        site = Site(
            name,
            plant_wide,
            inlet,
            first_after=partial(sheet.first_after, name),
            gas_that_passed=partial(gas_that_passed, sheet, gas_made, name),
            unscattered_before=partial(unscattered_before, sheet, gas_made, records, name),
            raw_dust=_raw_dust(plant, name, records) if isinstance(unit, Collector) else None,
            gets_water=WASTEWATER in sheet.received_by(name),
            gets_unmetered_water=not sheet.unmetered.isdisjoint(sheet.inlets[name]),
        )
        settings = unit.resolve(site)
        if site.gets_water and unit.dries_water:
            add_salts(site)
        transfer = whole_transfer(unit, settings, site)
        record = site.record(settings, unit.parameters(f"units.{name}"), unit.idle_keys())
        if plant.evened and sheet.needs_gas(name):
            transfer, record = evened(transfer, record, site, plant.evened)
        records[name] = record
        return transfer

    flows = route(sheet.network, make_transfer)
    for stage in filter(sheet.network.is_loop, sheet.network.stages):
        for name in (name for name in stage if records[name].loop_checks):
            record = records[name]
            entering = summed(flows.ports.get(port, {}) for port in sheet.inlets[name])
            warnings = filter(None, (check(entering) for check in record.loop_checks))
            records[name] = replace(record, warnings=(*record.warnings, *warnings))
    return Solution(plant, runs, ledger, flows, records)


def _raw_dust(plant: Definition, name: str, records: Mapping[str, UnitRecord]) -> Array | None:
    """Behind a collector, the share of each row that this unit's boilers sent onto their dust."""
    history = gas_histories(plant.flowsheet).get(name)
    if history is None or not history.has_met_collector:
        return None
    partitions = [records[boiler].settings.partition for boiler in sorted(history.boilers)]
    return np.asarray(sum(each.dust + each.condensing for each in partitions) / len(partitions))
