"""The rotating gas-gas heater round a wet FGD."""

from pydantic import Field

from tracegraph.model.behaviour.vaporisation import warn_if_never_vapour
from tracegraph.model.forms import GAS, PHASES, SOLID_FORMS
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import ByElement, sourced
from tracegraph.router.transfer import Transfer


class GasGasHeater(Unit):
    """Reheats clean gas with raw gas, and so carries some vapour round the FGD by `leak`."""

    leak: Share = sourced(
        "gas_gas_heater.leak", "Share of the raw gas that leaks whole, with its dust and vapour."
    )
    vapour_leak: ByElement[Share] = Field(
        {}, description="By element: share of the remaining vapour that the rotor carries over."
    )

    def ports(self) -> dict[str, str | None]:
        return {"leak": FLUE_GAS, FLUE_GAS: FLUE_GAS}

    def resolve(self, site: Site) -> Array:
        """The share of each row's vapour that the rotor carries over."""
        carried = site.use(site.by_element("gas_gas_heater.vapour_leak", self.vapour_leak))
        warn_if_never_vapour(site, "vapour_leak", self.vapour_leak)
        return carried.filled(0.0)

    def transfer(self, carried: Array) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        for form in (*SOLID_FORMS, GAS):
            transfer.divide(form, "leak", self.leak)
        for form in PHASES["vapour"]:
            transfer.divide(form, "leak", 1 - (1 - self.leak) * (1 - carried))
        return transfer
