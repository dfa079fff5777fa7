"""Injection of activated carbon."""

from typing import Annotated

from pydantic import Field

from tracegraph.equipment.esp import Esp
from tracegraph.equipment.fabric_filter import FabricFilter
from tracegraph.equipment.shared.collector import next_collectors
from tracegraph.model.behaviour import field
from tracegraph.model.elements import SOLIDS, VOLUME
from tracegraph.model.forms import GAS, PHASES, SOLID
from tracegraph.model.unit import FLUE_GAS, Site, Unit
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import RATIO, SHARE, Share
from tracegraph.quantities.physical import DOSE
from tracegraph.reading.schema import Flag, sourced
from tracegraph.router.transfer import Transfer

_REAGENT = "reagent"


class CarbonInjection(Unit):
    """Blows in activated carbon, which takes mercury with it into the next collector."""

    dose: Annotated[Value, DOSE] = sourced(
        "carbon_injection.dose",
        "Carbon per actual volume of gas. Ahead of a fabric filter the default is lower.",
    )
    brominated: Flag = Field(
        True, description="False for plain carbon, which needs the fuel's own halogens."
    )
    mercury_removal: Share | None = Field(
        None, description="Share of the mercury vapour taken, in place of what the dose gives."
    )

    def beyond_kema(self) -> str:
        return "carbon injection"

    def transfer(self, site: Site) -> Transfer:
        collectors = next_collectors(site)
        if not collectors:
            site.warnings.append(f"no ESP or filter follows {site.name} to take out its carbon")
        dose = self._dose(site, collectors)
        taken = self.mercury_removal
        if taken is None:
            each = (share * self._taken(site, dose, unit) for share, unit in collectors)
            taken = sum(each, 0.0) if collectors else self._taken(site, dose, None)
            site.derive("mercury_removal", taken, SHARE, "Follows the dose and the fuel", "Hg")
        transfer = Transfer(FLUE_GAS)
        for form in PHASES["vapour"]:
            transfer.divide(form, FLUE_GAS, site.elements.where({"Hg": taken}, 0.0), SOLID)
        swelling = site.default("carbon_injection.actual_over_normal_volume", RATIO)
        carbon = dose * swelling * site.inflow(VOLUME, (GAS,))
        rows = site.elements.where({SOLIDS: carbon, "C": carbon}, 0.0)
        transfer.feeds["carbon"] = site.ledger.feed(rows, VOLUME, _REAGENT)
        transfer.send(_REAGENT, FLUE_GAS, 1.0, SOLID)
        return transfer

    def _dose(self, site: Site, collectors: list[tuple[Value, Unit]]) -> Value:
        filters = [share for share, unit in collectors if isinstance(unit, FabricFilter)]
        if not filters:
            return self.dose
        on_cake = sum(filters, 0.0)
        lower = site.setting(self, "dose", "carbon_injection.filter")
        if len(filters) < len(collectors):
            site.replaced.discard("dose")  # the usual default is used as well
        return on_cake * lower + (1 - on_cake) * self.dose

    def _taken(self, site: Site, dose: Value, collector: Unit | None) -> Value:
        if isinstance(collector, Esp) and collector.hot_side:
            site.warnings.append(f"{site.name} takes no mercury: the ESP after it is too hot")
            return 0.0
        on_cake = isinstance(collector, FabricFilter)
        return field.on_carbon(site, dose, on_cake=on_cake, brominated=self.brominated)
