"""The electrostatic precipitator."""

from collections.abc import Iterable
from typing import Annotated, NamedTuple, Self

from pydantic import Field

from tracegraph.equipment.shared.collector import (
    PFA,
    Collector,
    DustCapture,
    brief_contact,
    precipitator_curve,
)
from tracegraph.methods.meij2007 import field_shares
from tracegraph.model.behaviour import scatter
from tracegraph.model.behaviour.enrichment import collector_exponents
from tracegraph.model.forms import CONDENSABLE, ELEMENTAL, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, GasState
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import Flag, sourced, whole_number
from tracegraph.router.transfer import Transfer

_MOST_FIELDS = 100


class Precipitation(NamedTuple):
    capture: DustCapture
    is_mercury: Array  # one in mercury's row, and zero in the others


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
        return cls.model_construct(fields=_MOST_FIELDS)  # so that a chain may name any hopper

    def ports(self) -> dict[str, str | None]:
        return {**dict.fromkeys(self.groups()[PFA], PFA), FLUE_GAS: FLUE_GAS}

    def groups(self) -> dict[str, tuple[str, ...]]:
        return {PFA: tuple(f"hopper_{number + 1}" for number in range(self.fields))}

    def beyond_kema(self) -> str:
        return "a hot-side ESP" if self.hot_side else ""

    def works_in(self) -> tuple[GasState, ...]:
        return ("hot",) if self.hot_side else super().works_in()

    def leaves_gas(self) -> GasState | None:
        return None if self.hot_side else "cooled"

    def catch(self, passing: Value) -> Iterable[tuple[str, Value]]:
        return zip(self.groups()[PFA], field_shares(passing, self.fields), strict=True)

    def exponents(self, site: Site) -> Array:
        return collector_exponents(site)

    def usual_passing(self, site: Site) -> Value:
        return scatter.of_precipitator(site, super().usual_passing(site))

    def curve(self, site: Site) -> Array:
        return precipitator_curve(site, self.type)

    def resolve(self, site: Site) -> Precipitation:
        capture = self.resolve_capture(site, brief_contact(site) if self.hot_side else 1.0)
        return Precipitation(capture, site.elements.where({"Hg": 1.0}, 0.0))

    def transfer(self, settings: Precipitation) -> Transfer:
        transfer = self.collect(settings.capture)
        if self.hot_side:
            # The ash is gone before the gas cools, and with it the carbon that oxidises mercury.
            left = 1 - settings.capture.condensing
            transfer.send(CONDENSABLE, FLUE_GAS, left * settings.is_mercury, ELEMENTAL)
            transfer.send(CONDENSABLE, FLUE_GAS, left * (1 - settings.is_mercury), VAPOUR)
        return transfer
