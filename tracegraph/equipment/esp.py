"""The electrostatic precipitator."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import Field

from tracegraph.equipment.shared.collector import PFA, Collector, brief_contact
from tracegraph.methods.aerosol import precipitator
from tracegraph.methods.meij2007 import field_shares
from tracegraph.model.behaviour.enrichment import collector_exponents
from tracegraph.model.forms import CONDENSABLE, ELEMENTAL, VAPOUR
from tracegraph.model.sizes.spread import DIAMETERS
from tracegraph.model.unit import FLUE_GAS, Site
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import Flag, sourced, whole_number
from tracegraph.router.transfer import Transfer

_MOST_FIELDS = 100


class Esp(Collector):
    """An electrostatic precipitator, with a hopper under each field."""

    dust_removal: Share = sourced("reference.esp_removal", "Share of the entering dust removed.")
    fields: Annotated[int, whole_number(1, _MOST_FIELDS)] = Field(
        5, description="Number of equal fields. It changes the hoppers, not the total."
    )
    hot_side: Flag = Field(
        False, description="True if it is ahead of the air heater, where little vapour condenses."
    )

    @classmethod
    def stand_in(cls) -> Self:
        return cls.model_construct(fields=_MOST_FIELDS)

    def ports(self) -> dict[str, str | None]:
        return {**dict.fromkeys(self.groups()[PFA], PFA), FLUE_GAS: FLUE_GAS}

    def groups(self) -> dict[str, tuple[str, ...]]:
        return {PFA: tuple(f"hopper_{number + 1}" for number in range(self.fields))}

    def beyond_kema(self) -> str:
        return "a hot-side ESP" if self.hot_side else ""

    def catch(self, passing: Value) -> Iterable[tuple[str, Value]]:
        return zip(self.groups()[PFA], field_shares(passing, self.fields), strict=True)

    def exponents(self, site: Site) -> Array:
        return collector_exponents(site)

    def curve(self, site: Site) -> Array:
        return precipitator(
            DIAMETERS,
            site.default("esp.peak_penetration", SHARE),
            site.default("esp.charging_size", DIAMETER),
            site.default("esp.least_penetration", SHARE),
        )

    def transfer(self, site: Site) -> Transfer:
        if not self.hot_side:
            return self.collect(site)
        held = brief_contact(site)
        transfer = self.collect(site, held)
        # The ash is gone before the gas cools, and with it the carbon that oxidises mercury.
        mercury = site.elements.where({"Hg": 1.0}, 0.0)
        transfer.send(CONDENSABLE, FLUE_GAS, (1 - held) * mercury, ELEMENTAL)
        transfer.send(CONDENSABLE, FLUE_GAS, (1 - held) * (1 - mercury), VAPOUR)
        return transfer
