"""Whether a set of limits is for this plant: its fuel, its size and its products."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from tracegraph.fuel.fuel import COALS
from tracegraph.model.carriers import GAS_VOLUME
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Array, ratio
from tracegraph.result.emissions import Emissions, heat_behind
from tracegraph.router.transfer import Flow
from tracegraph.studies.limits.spec import Scope

_GJ_PER_MWH = 3.6
_SULFUR_SORBENTS = ("limestone", "lime", "trona")
NO_RANK = "the fuel gives no rank, so it is taken to be one that the set is for"
NOT_FOR = "the set is not for this"


class Remark(NamedTuple):
    words: str
    is_outside: Any  # for each run


def remarks_on(scope: Scope, solution: Solution, gas: Flow | None) -> Iterator[Remark]:
    """Why a set is not for the plant, or may not be. The fuels are those behind `gas`, or all."""
    if scope.ranks or scope.most_waste is not None:
        yield from _on_fuel(scope, _heat_by_rank(solution, gas))
    # A rule goes by the rated size, so the runs of a batch at part load take that of the largest.
    sizes = [
        (scope.least_thermal_input, heat_behind(solution) / _GJ_PER_MWH, "thermal input"),
        (scope.least_output, solution.plant.spec.output, "output"),
    ]
    for least, each, noun in sizes:
        if least is not None and (size := float(np.max(each))) < least * (1 - 1e-9):
            words = f"it is for {least:g} MW of {noun} or more, and the plant has {size:.4g} MW"
            yield Remark(f"{NOT_FOR} size: {words}", np.True_)
    sheet = solution.plant.flowsheet
    if scope.product and not any(scope.product in sheet.carried_by(s) for s in sheet.products):
        yield Remark(f"{NOT_FOR} plant: no {scope.product} leaves it", np.True_)


def _on_fuel(scope: Scope, heats: dict[str | None, Array]) -> Iterator[Remark]:
    ranks, heat = list(heats), np.array(np.broadcast_arrays(*heats.values()))
    is_fired = heat.sum(axis=0) > 0
    if scope.ranks:
        # Biomass or waste beside a coal leaves it a coal plant. A fuel of no rank may be a coal.
        of_coals = heat * np.array([[rank is None or rank in COALS] for rank in ranks])
        main = np.where(of_coals.any(axis=0), of_coals, heat).argmax(axis=0)
        for index, rank in enumerate(ranks):
            is_main = is_fired & (main == index)
            if is_main.any() and rank is None:
                yield Remark(NO_RANK, np.False_)
            elif is_main.any() and rank not in scope.ranks:
                words = f"it is for {' or '.join(scope.ranks)}, and the fuel is {rank}"
                yield Remark(f"{NOT_FOR} fuel: {words}", is_main)
    if scope.most_waste is not None and "waste" in heats:
        is_over = ratio(heats["waste"], heat.sum(axis=0), 0.0) > scope.most_waste * (1 + 1e-9)
        if is_over.any():
            words = f"waste gives more than {scope.most_waste * 100:g} % of the heat"
            yield Remark(f"{NOT_FOR} fuel: {words}", is_over)


def _heat_by_rank(solution: Solution, gas: Flow | None) -> dict[str | None, Array]:
    heats: dict[str | None, Array] = {}
    for name, share in fuel_shares(solution, gas).items():
        account = solution.ledger.accounts[name]
        for mass, part in account.fuel.components:
            heat = np.nan_to_num(share * account.rate * mass * part.lower_heating_value)
            heats[part.rank] = heats.get(part.rank, 0.0) + heat
    return heats


def fuel_shares(solution: Solution, gas: Flow | None) -> dict[str, Array]:
    """For each fuel, the share of its flue gas that is in `gas`, which is by default all of it."""
    ledger = solution.ledger
    if gas is None:
        return dict.fromkeys(ledger.accounts, np.ones(1))
    here = ledger.share_by_fuel(gas, GAS_VOLUME)
    emitted = ledger.share_by_fuel(Emissions(solution).flow, GAS_VOLUME)
    return {name: ratio(here[name], emitted[name], 0.0) for name in ledger.accounts}


def is_desulfurised(solution: Solution, units: list[str]) -> bool:
    """Whether the gas of each of these units has met limestone, lime or trona on its way."""
    feeds = solution.reagents.items()
    dosed = {name.partition(".")[0] for name, feed in feeds if feed.name in _SULFUR_SORBENTS}
    return all(dosed & solution.plant.flowsheet.gas_reaching([unit]) for unit in units)
