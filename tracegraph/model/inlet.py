"""What reaches one unit."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from tracegraph.fuel.fuel import Fuel
from tracegraph.model.carriers import GAS_VOLUME
from tracegraph.model.ledger import Forms, Ledger
from tracegraph.quantities.arrays import Array, Value, anywhere, ratio
from tracegraph.quantities.shares import proportions
from tracegraph.router.transfer import Flow


class Inlet:
    """The flow is fetched only if a unit asks, since asking within a loop costs a second solve."""

    def __init__(self, ledger: Ledger, arriving: Callable[[], Flow]) -> None:
        self.ledger, self._arriving = ledger, arriving

    @cached_property
    def flow(self) -> Flow:
        return self._arriving()

    @cached_property
    def fuel_masses(self) -> dict[str, Value]:
        """The kg/h of each fuel that arrives, or whose flue gas does."""
        gas, accounts = self.ledger.share_by_fuel(self.flow, GAS_VOLUME), self.ledger.accounts
        return {name: gas[name] * accounts[name].rate for name in gas if anywhere(gas[name] > 0)}

    @cached_property
    def fuel(self) -> Fuel:
        """The fuel that arrives, or whose flue gas does. Several arrive as their mixture."""
        if len(self.ledger.accounts) == 1 or not self.fuel_masses:
            return self.ledger.fuel
        return self.ledger.mixture(self.fuel_masses)

    @cached_property
    def is_running(self) -> Value:
        """One where flue gas arrives. Elsewhere a unit is idle, and its stated rates stop."""
        return np.where(self.amount(GAS_VOLUME) > 0, 1.0, 0.0)

    def fuels_without(self, symbol: str) -> list[str]:
        """The fuels that arrive, or their components, that have no analysis of an element."""
        accounts = self.ledger.accounts
        found = (
            name if part is accounts[name].fuel else part.name or f"a part of {name}"
            for name in (self.fuel_masses if len(accounts) > 1 else accounts)
            for mass, part in accounts[name].fuel.components
            if anywhere(
                np.isnan(part.contents.get(symbol, np.nan)) & (mass * accounts[name].rate > 0)
            )
        )
        return list(dict.fromkeys(found))

    def amount(self, substance: str, forms: Forms = None) -> Array:
        """The kg/h of an element, a carrier or the solids, for each run."""
        return self.ledger.amount(self.flow, substance, forms)

    def left_in_gas(self, substance: str, forms: Forms) -> Value:
        """Of what the fuel released into the gas that arrives, the share that is still in `forms`.

        Taking off a side stream of the whole gas does not change this.
        """
        left = self.ledger.share_by_fuel(self.flow, substance, forms)
        return self._over_fuels(left, self.ledger.elements.row[substance])

    def all_left_in_gas(self, forms: Forms) -> Value:
        """As `left_in_gas`, for every row."""
        return self._over_fuels(self.ledger.shares_by_fuel(self.flow, forms), slice(None))

    def _over_fuels(self, left: Mapping[str, Array], rows: int | slice) -> Value:
        """The mean of each fuel's share that is `left`, for as much of its gas as arrives."""
        ledger = self.ledger
        gas = ledger.share_by_fuel(self.flow, GAS_VOLUME)
        here = {name: a for name, a in ledger.accounts.items() if anywhere(gas[name] > 0)}
        weights = proportions(
            {name: gas[name] * account.inputs[rows] for name, account in here.items()},
            {name: gas[name] * account.rate for name, account in here.items()},
            {name: gas[name] for name in here},
        )
        return sum((weights[name] * ratio(left[name], gas[name], 0.0) for name in here), 0.0)
