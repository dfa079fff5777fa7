"""Everything that a result warns of."""

from collections.abc import Iterator
from functools import partial

import networkx as nx

from tracegraph.data.chemistry import molar_mass
from tracegraph.equipment.boiler import Boiler
from tracegraph.equipment.shared.collector import PFA
from tracegraph.equipment.shared.water import Scrubber
from tracegraph.fuel.blend import lower_bounds
from tracegraph.methods.combustion import flue_gas_volume
from tracegraph.model.carriers import (
    GAS_VOLUME,
    MINERAL_ASH,
    REAGENT_SOLIDS,
    SOLIDS,
    UNBURNT_CARBON,
    WATER,
    WATER_DENSITY,
)
from tracegraph.model.forms import DISSOLVED, LIQUID, SOLID_FORMS
from tracegraph.model.unit import SLUDGE, WASTEWATER
from tracegraph.plant.gas_path import order_warnings
from tracegraph.plant.ranges import range_warnings
from tracegraph.plant.solution import Solution
from tracegraph.plant.streams import stream_name
from tracegraph.plant.supply import supply_warnings
from tracegraph.quantities.arrays import anywhere, first_where, ratio, which_run
from tracegraph.result.materials import IN_FRESH_WATER
from tracegraph.router.transfer import summed

_SALTY_ASH = 0.03  # of Cl in an ash, beyond which its bases are counted
_BASES = {"Ca": 2, "Mg": 2, "Na": 1, "K": 1}  # with their charges
_MOST_GAS_MISSING = 0.03
_MOST_REFIRED = 0.03  # of a boiler's ash, in reagent solids
_SALTIEST = 100.0  # kg/m3 of dissolved elements: five times the usual chloride of a purge


def warnings_of(solution: Solution) -> list[str]:
    plant = solution.plant
    found = [
        *_of_fuels(solution),
        *supply_warnings(plant),
        *range_warnings(solution),
        *order_warnings(plant.flowsheet),
        *_of_calibration(solution),
        *(warning for record in solution.records.values() for warning in record.warnings),
        *_of_products(solution),
        *_of_unburnt_carbon(solution),
        *_of_returned_solids(solution),
        *_of_chloride(solution),
        *_of_dried_water(solution),
    ]
    return list(dict.fromkeys(found))


def _of_fuels(solution: Solution) -> Iterator[str]:
    plant, accounts = solution.plant, solution.ledger.accounts
    for name, account in accounts.items():
        yield from (f"{name}: {warning}" for warning in account.fuel.warnings)
    fuels = {name: account.fuel for name, account in accounts.items()}
    yield from lower_bounds(fuels, {name: account.rate for name, account in accounts.items()})
    others = [
        symbol
        for symbol, content in solution.fuel.contents.items()
        if symbol not in (*plant.elements.row, "H", "O") and anywhere(content > 0)
    ]
    if others:
        yield (
            f"the fuel's {', '.join(others)} {'is' if len(others) == 1 else 'are'} not followed: "
            "give an element a class under the plant's 'elements' to add it"
        )


def _of_calibration(solution: Solution) -> Iterator[str]:
    plant = solution.plant
    yield from plant.calibration.warnings
    if changed := plant.untested_contents:
        yield (
            f"the fuel differs in its {', '.join(changed)} from the one that was calibrated on. "
            "The calibrated shares of vapours do not follow the fuel, so compare fuels without the "
            "calibration too"
        )
    if changed := plant.untested_equipment:
        yield (
            f"the plant differs in its {', '.join(changed)} from the one that was calibrated. The "
            "calibrated figures may not hold for it, so run it without the calibration too"
        )
    if changed := plant.calibration.tested.figures_changed(
        plant.flowsheet, plant.calibration.values
    ):
        yield (
            f"{', '.join(changed)} is not as it was when calibrated, and the calibrated shares of "
            "elements do not follow it: make this change without the calibration too"
        )


def _of_unburnt_carbon(solution: Solution) -> Iterator[str]:
    """The flue gas is that of complete combustion, which a poor burnout makes far from true."""
    ledger, products = solution.ledger, solution.plant.flowsheet.products
    leaving = summed(map(solution.stream, products))
    unburnt = ledger.amount(
        {k: v for k, v in leaving.items() if not k[0].origin.dosed_on}, UNBURNT_CARBON
    )
    missing = ratio(
        flue_gas_volume(unburnt, 0.0, 0.0, 0.0, 0.0), ledger.amount(leaving, GAS_VOLUME), 0.0
    )
    if anywhere(poor := missing > _MOST_GAS_MISSING):
        (share,) = first_where(poor, missing)
        yield (
            f"the flue gas is that of complete combustion. With this much unburnt carbon"
            f"{which_run(poor)} there is about {share:.0%} less, so concentrations at the stack "
            "are that much too low"
        )


def _of_returned_solids(solution: Solution) -> Iterator[str]:
    """Gypsum and sludge that are led back are treated more simply than they behave."""
    ledger, sheet = solution.ledger, solution.plant.flowsheet
    for name, unit in sheet.units.items():
        if isinstance(unit, Scrubber) and (wet := sheet.received_by(name) & {SLUDGE, "gypsum"}):
            yield f"the {min(wet)} that is led into {name} joins the dust, not its slurry"
        elif isinstance(unit, Boiler) and (
            not unit.limestone or "gypsum" in sheet.received_by(name)
        ):
            fired = partial(ledger.known, solution.entering(name))
            if anywhere(much := fired((REAGENT_SOLIDS,)) > _MOST_REFIRED * fired((MINERAL_ASH,))):
                yield (
                    f"the gypsum or sorbent that {name} fires keeps its crystal water and oxygen "
                    f"here{which_run(much)}, so the ashes are too heavy by up to half its mass"
                )


def _of_chloride(solution: Solution) -> Iterator[str]:
    """The capture of HCl follows the fuel's lime, even where little of that reaches a collector."""
    ledger, sheet = solution.ledger, solution.plant.flowsheet
    row = ledger.elements.row
    for name in (name for name in sheet.routes if name.endswith(f".{PFA}")):
        flow = solution.stream(name)
        chlorine = ledger.known(flow, ("Cl",))
        if not anywhere(salty := chlorine > _SALTY_ASH * ledger.amount(flow, SOLIDS)):
            continue
        held = ledger.knowns(flow)
        bases = sum(held[row[s]] * charge / molar_mass(s) for s, charge in _BASES.items())
        if anywhere(over := salty & (chlorine / molar_mass("Cl") > bases)):
            yield (
                f"{name} holds more Cl than its known Ca, Mg, Na and K could bind"
                f"{which_run(over)}, so HCl at the stack may be far too low: state "
                "elements.Cl.vaporisation, and a filter's vapour_removal.Cl"
            )


def _of_dried_water(solution: Solution) -> Iterator[str]:
    """Ash and gas carry no mark for the salts that a make-up water's analysis leaves out."""
    sheet = solution.plant.flowsheet
    driers = [
        n for n, u in sheet.units.items() if u.dries_water and WASTEWATER in sheet.received_by(n)
    ]
    for name, unit in sheet.units.items() if driers else ():
        if isinstance(unit, Scrubber) and unit.make_up_water:
            lacking = [s for s in IN_FRESH_WATER if s not in unit.make_up_water.elements]
            if lacking and nx.descendants(sheet.network.graph, name).intersection(driers):
                yield (
                    f"waste water is dried in {', '.join(driers)}, and the make_up_water of {name} "
                    f"gives no {', '.join(lacking)}: these are too low in the ash and at the stack"
                )


def _of_products(solution: Solution) -> Iterator[str]:
    ledger, sheet = solution.ledger, solution.plant.flowsheet
    symbols = ledger.elements.symbols
    for name in sheet.products:
        flow = solution.stream(name)
        is_bare = ledger.amount(flow, SOLIDS) == 0
        if anywhere(is_bare) and anywhere(
            bare := is_bare & (ledger.known(flow, symbols, SOLID_FORMS) > 0)
        ):
            yield f"{name} holds elements but no solids{which_run(bare)}, so it has no contents"
    for port, flow in solution.flows.ports.items():
        if sheet.unmetered.isdisjoint([port]) and any(form == LIQUID for _, form in flow):
            water = ledger.amount(flow, WATER, [LIQUID]) / WATER_DENSITY
            salts = ratio(ledger.known(flow, symbols, [DISSOLVED]), water, 0.0)
            if anywhere(brine := salts > _SALTIEST):
                yield (
                    f"{stream_name(port)} holds {first_where(brine, salts)[0]:.0f} g/l of elements"
                    f"{which_run(brine)}, which no scrubber runs at: check the purge"
                )
