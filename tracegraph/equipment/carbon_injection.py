"""Injection of activated carbon."""

from typing import Annotated

from pydantic import Field

from tracegraph.data.parameters import derived
from tracegraph.equipment.esp import Esp
from tracegraph.equipment.fabric_filter import FabricFilter
from tracegraph.equipment.shared.collector import next_collectors
from tracegraph.equipment.shared.reagent import dose_reagent
from tracegraph.model.behaviour import field, scatter
from tracegraph.model.carriers import GAS_VOLUME
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import PHASES, SORBED
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, GasState, Unit
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import RATIO, SHARE, Share
from tracegraph.quantities.physical import DOSE
from tracegraph.reading.schema import Flag, sourced
from tracegraph.router.transfer import Transfer


class CarbonInjection(Unit):
    """Blows in activated carbon, which takes mercury with it into the next collector."""

    dose: Annotated[Value, DOSE] = sourced(
        "carbon_injection.dose",
        "Carbon per actual volume of gas. Ahead of a fabric filter the default is lower.",
    )
    brominated: Flag = Field(
        True, description="False for plain carbon, which needs the fuel's own halogens."
    )
    activity: Annotated[Value, RATIO] = sourced(
        "carbon_injection.activity",
        "How well the carbon works: its dose counts this many times. Calibration fits it.",
    )
    mercury_removal: Share | None = Field(
        None, description="Share of the mercury vapour taken, in place of what the dose gives."
    )

    def beyond_kema(self) -> str:
        return "carbon injection"

    def idle_keys(self) -> tuple[str, ...]:
        return ("activity",) if self.states("mercury_removal") else ()

    def works_in(self) -> tuple[GasState, ...]:
        return ("hot", "cooled")

    def resolve(self, site: Site) -> Array:
        """The share of each row's vapour that the carbon takes."""
        collectors = next_collectors(site)
        if not collectors:
            site.warnings.append(f"no ESP or filter follows {site.name} to take out its carbon")
        dose, taken = self._dose(site, collectors), self.mercury_removal
        if taken is None:
            each = (share * self._taken(site, dose, unit) for share, unit in collectors)
            taken = sum(each, 0.0) if collectors else self._taken(site, dose, None)
            site.use(
                derived("mercury_removal", taken, SHARE, "Follows the dose and the fuel", "Hg")
            )
        per_normal_m3 = dose * site.default("carbon_injection.actual_over_normal_volume", RATIO)
        dose_reagent(site, "carbon", dosed_on=GAS_VOLUME, dose=per_normal_m3, contents={"C": 1.0})
        own = {parameter.name: parameter for parameter in self.parameters(f"units.{site.name}")}
        stated = own.get("mercury_removal")
        given = ElementValues(site.elements, {"Hg": stated} if stated else {})
        return scatter.of_removal(site, site.elements.where({"Hg": taken}, 0.0), given)

    def transfer(self, taken: Array) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        for form in PHASES["vapour"]:
            transfer.divide(form, FLUE_GAS, taken, SORBED)
        return transfer

    def _dose(self, site: Site, collectors: list[tuple[Value, Unit]]) -> Value:
        """As stated, or else the mean of the defaults for the collectors that the gas meets."""
        filters = [share for share, unit in collectors if isinstance(unit, FabricFilter)]
        if not filters or self.states("dose"):
            return self.dose
        only_filters = len(filters) == len(collectors)
        lower = site.default("carbon_injection.filter.dose", DOSE, supersede=only_filters)
        to_filters = sum(filters, 0.0)
        return to_filters * lower + (1 - to_filters) * self.dose

    def _taken(self, site: Site, dose: Value, collector: Unit | None) -> Value:
        if isinstance(collector, Esp) and collector.hot_side:
            site.warnings.append(f"{site.name} takes no mercury: the ESP after it is too hot")
            return 0.0
        on_cake = isinstance(collector, FabricFilter)
        effective = dose * self.activity
        return field.held_on_carbon(site, effective, on_cake=on_cake, brominated=self.brominated)
