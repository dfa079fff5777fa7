"""The check that a result is possible: no stream's elements outweigh what carries them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.parameters import Parameter
from tracegraph.equipment.splitter import Splitter
from tracegraph.errors import BadValueError, KeyPath, shortened
from tracegraph.fuel.sums import MOST_OVERSHOOT
from tracegraph.model.carriers import GAS_VOLUME, SOLIDS, WATER
from tracegraph.model.loads import Load, allowance, ash_filled, dust_loads, other_loads
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL
from tracegraph.plant.solution import Solution
from tracegraph.plant.streams import stream_name
from tracegraph.quantities.arrays import anywhere, first_where, which_run
from tracegraph.router.network import Port

_ROUNDING = 1 + 1e-9
_WATER_KEYS = ("purge", "chloride")


class Overload(NamedTuple):
    port: Port
    load: Load
    where: Any  # for each run, whether the load is too great


def overloads(solution: Solution) -> Iterator[Overload]:
    """Each outlet that holds more than its carrier could, in the order of flow.

    In a batch, a splitter's outlets are passed over, because summing them would take as long as the
    solve. `Material.contents` gives no content for a run in which they are overloaded.
    """
    _refuse_overfilled_ash(solution)
    sheet, ledger, allowed = solution.plant.flowsheet, solution.ledger, allowance(solution.ledger)
    for name, unit in sheet.units.items():
        if isinstance(unit, Splitter) and (solution.runs or not unit.selective):
            continue
        for port in ((name, key) for key in unit.ports()):
            flow, metered = solution.flows.ports.get(port, {}), port not in sheet.unmetered
            loads = dust_loads(ledger, flow, allowed)
            for load in (*loads, *other_loads(ledger, flow, allowed, metered=metered)):
                if anywhere(over := load.mass > load.most * _ROUNDING):
                    yield Overload(port, load, over)


def impossibility(solution: Solution) -> BadValueError | None:
    """The fault of the first overloaded outlet, naming the values that the user stated for it.

    An element with no carrier at all is no error. It has a flow, and no content.
    """
    for port, load, over in overloads(solution):
        if anywhere(over := over & (load.carrier > 0) & _is_weighed(solution, port, load)):
            return _error(solution, port, load, over)
    return None


def refuse_idle(solution: Solution) -> None:
    """A unit with no fire and no gas can neither burn nor dry what is led into it."""
    sheet, ledger = solution.plant.flowsheet, solution.ledger
    for name in sheet.units:
        if sheet.needs_gas(name) and sheet.received_by(name) - {FLUE_GAS, RAW_FUEL}:
            flow = solution.entering(name)
            arriving = ledger.known(flow, (*ledger.elements.symbols, WATER))
            if anywhere(stuck := (ledger.amount(flow, GAS_VOLUME) == 0) & (arriving > 0)):
                message = f"{name} is idle, but is sent ash, sludge or water{which_run(stuck)}"
                hint = "No fuel or flue gas reaches it. Lead that elsewhere, or let it leave."
                raise BadValueError(message, hint, ("units", name))


def _is_weighed(solution: Solution, port: Port, load: Load) -> Any:
    """False in the runs where a reagent's amount is unknown, and so the carrier's is."""
    return ~np.isnan(solution.ledger.amount(solution.flows.ports[port], SOLIDS, load.forms))


def _refuse_overfilled_ash(solution: Solution) -> None:
    """For what reading a fuel lets pass: random draws, and the metals of a fuel of little ash."""
    for name, filled in ash_filled(solution.ledger).items():
        if anywhere(over := filled > MOST_OVERSHOOT):
            (times,) = first_where(over, filled)
            raise BadValueError(
                f"the fuel's ash-forming elements weigh {times:.3g} times as "
                f"much as its ash{which_run(over)}",
                "Check their units and basis, and the ash. To vary the ash alone, give them as "
                "shares of it, as in 'SiO2: 50 % ash'.",
                (*solution.plant.fuels[name].path, "ash"),
            )


def _error(solution: Solution, port: Port, load: Load, over: Any) -> BadValueError:
    elements, flow = solution.ledger.elements, solution.flows.ports[port]
    amounts = np.nan_to_num(solution.ledger.amounts(flow, load.forms))
    masses = {s: first_where(over, amounts[elements.row[s]])[0] for s in load.symbols}
    mass, carrier = first_where(over, load.mass, load.carrier)
    main = sorted((s for s in masses if masses[s] > 0.05 * mass), key=lambda s: -masses[s])
    mostly = f" (mostly {', '.join(main)})" if main else ""
    message = (
        f"{stream_name(port)} would hold {mass:.3g} kg/h of elements{mostly}, "
        f"but its {load.noun} is only {carrier:.3g} kg/h{which_run(over)}"
    )
    paths = _stated_paths(solution, port[0], main, of_water=load.noun == "water")
    if not paths:
        hint = "The default figures are for trace elements. State this unit's own for these."
        return BadValueError(message, hint, ("units", port[0]))
    named = shortened(", ".join(paths), 300)
    first: KeyPath = tuple(paths[0].split("."))
    return BadValueError(message, f"These figures cannot all hold: {named}. Check them.", first)


def _stated_paths(
    solution: Solution, unit: str, symbols: list[str], *, of_water: bool
) -> list[str]:
    """What the user stated of these elements at this unit, and then of its carriers."""

    def paths(wanted: list[Parameter]) -> list[str]:
        return [
            p.calibrated_at or p.origin.source for p in wanted if p.is_stated or p.calibrated_at
        ]

    used = solution.records[unit].parameters
    if of_water:
        return paths([p for p in used if p.name in _WATER_KEYS])
    own = [p for symbol in symbols for p in used if p.element == symbol]
    return list(dict.fromkeys(paths([*own, *(p for p in used if not p.element)])))
