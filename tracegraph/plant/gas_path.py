"""What the gas has been through when it reaches each unit, and orders that cannot work."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from tracegraph.equipment.shared.collector import Collector
from tracegraph.model.record import UnitRecord
from tracegraph.model.site import Treatment
from tracegraph.model.unit import GasState
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.quantities.arrays import Value, as_value, ratio


class GasHistory(NamedTuple):
    boilers: frozenset[str]
    has_met_collector: bool
    states: dict[GasState, str]  # each state that arrives, with the unit that left it so


@lru_cache(maxsize=16)
def gas_histories(sheet: Flowsheet) -> dict[str, GasHistory]:
    """For each unit that gets gas, on its first way there. Gas that is sent back is left out."""
    arriving: dict[str, GasHistory] = {}
    leaving: dict[str, GasHistory] = {}
    for name, unit in sheet.units.items():
        before = [
            leaving[p[0]] for p in sheet.inlets[name] if p in sheet.gas_links and p[0] in leaving
        ]
        if name in sheet.boilers:
            history = GasHistory(frozenset([name]), False, {})
        elif before:
            history = arriving[name] = GasHistory(
                frozenset().union(*(part.boilers for part in before)),
                any(part.has_met_collector for part in before),
                {state: by for part in before for state, by in part.states.items()},
            )
        else:
            continue
        state = unit.leaves_gas()
        leaving[name] = GasHistory(
            history.boilers,
            history.has_met_collector or isinstance(unit, Collector),
            {state: name} if state else history.states,
        )
    return arriving


def gas_that_passed(
    sheet: Flowsheet, from_boilers: Mapping[str, Value], name: str, treatment: Treatment
) -> Value:
    """The share of the gas at the unit `name` that has had a `treatment`, on its first way there.

    `from_boilers` is the gas that each boiler makes, in any unit. A boiler treats its own.
    """
    treating = {other for other, unit in sheet.units.items() if treatment in unit.treatments()}
    if not treating or name in sheet.boilers:
        return float(name in treating)
    untreated = _mean_over_paths(sheet, from_boilers, name, dict.fromkeys(treating, 0.0))
    return 1 - untreated


def unscattered_before(
    sheet: Flowsheet,
    from_boilers: Mapping[str, Value],
    records: Mapping[str, UnitRecord],
    name: str,
    symbol: str,
) -> Value:
    """The share of a vapour that passes the stated figures of the units before `name`."""
    passing = {
        unit: r.unscattered[symbol] for unit, r in records.items() if symbol in r.unscattered
    }
    return _mean_over_paths(sheet, from_boilers, name, passing) if passing else 1.0


def _mean_over_paths(
    sheet: Flowsheet, from_boilers: Mapping[str, Value], name: str, factors: Mapping[str, Value]
) -> Value:
    """The product of the units' `factors` on each way to `name`, as a mean by the gas on it."""
    whole, weighed = dict(from_boilers), dict(from_boilers)
    for other, unit in takewhile(lambda entry: entry[0] != name, sheet.units.items()):
        leaving, part = whole.get(other, 0.0), weighed.get(other, 0.0) * factors.get(other, 1.0)
        for port, share in unit.gas_shares().items():
            if target := sheet.gas_links.get((other, port)):
                whole[target] = whole.get(target, 0.0) + leaving * share
                weighed[target] = weighed.get(target, 0.0) + part * share
    return as_value(ratio(weighed.get(name, 0.0), whole.get(name, 0.0), 1.0))


def order_warnings(sheet: Flowsheet) -> Iterator[str]:
    """A warning for each unit that stands where the gas is too cold, too wet or too dry for it."""
    for name, history in gas_histories(sheet).items():
        usable = sheet.units[name].works_in()
        needs = "dry" if len(usable) > 1 else usable[0]
        for state, by in history.states.items():
            if state not in usable:
                yield (
                    f"{name} cannot work where it stands: it needs {needs} gas, and gets {state} "
                    f"gas from {by}. Check the order under 'streams'"
                )
