"""What reaches one unit."""

from collections.abc import Callable
from functools import cached_property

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
    def fuel(self) -> Fuel:
        """The fuel that arrives, or whose flue gas does. Several arrive as their mixture."""
        accounts = self.ledger.accounts
        if len(accounts) == 1:
            return self.ledger.fuel
        gas = self.ledger.share_by_fuel(self.flow, GAS_VOLUME)
        masses = {name: gas[name] * accounts[name].rate for name in gas if anywhere(gas[name] > 0)}
        return self.ledger.mixture(masses) if masses else self.ledger.fuel

    def amount(self, substance: str, forms: Forms = None) -> Array:
        """The kg/h of an element, a carrier or the solids, for each run."""
        return self.ledger.amount(self.flow, substance, forms)

    def left_in_gas(self, substance: str, forms: Forms) -> Value:
        """Of what the fuel released into the gas that arrives, the share that is still in `forms`.

        Taking off a side stream of the whole gas does not change this.
        """
        ledger, row = self.ledger, self.ledger.elements.row[substance]
        gas = ledger.share_by_fuel(self.flow, GAS_VOLUME)
        left = ledger.share_by_fuel(self.flow, substance, forms)
        weights = proportions(
            {name: gas[name] * account.inputs[row] for name, account in ledger.accounts.items()},
            {name: gas[name] * account.rate for name, account in ledger.accounts.items()},
        )
        return sum((weights[name] * ratio(left[name], gas[name], 0.0) for name in gas), 0.0)
