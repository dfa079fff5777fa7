"""The rotating gas-gas heater round a wet FGD."""

from pydantic import Field

from tracegraph.model.forms import GAS, PHASES
from tracegraph.model.unit import FLUE_GAS, Site, Unit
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

    def transfer(self, site: Site) -> Transfer:
        carried = site.by_element("gas_gas_heater.vapour_leak", self.vapour_leak).filled(0.0)
        site.expect_vapour("vapour_leak", self.vapour_leak)
        transfer = Transfer(FLUE_GAS)
        for form in (*site.solids, GAS):
            transfer.divide(form, "leak", self.leak)
        for form in PHASES["vapour"]:
            transfer.divide(form, "leak", 1 - (1 - self.leak) * (1 - carried))
        return transfer
