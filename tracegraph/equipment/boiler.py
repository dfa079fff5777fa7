"""The boiler."""

from typing import Annotated, ClassVar, Literal, NamedTuple

from pydantic import Field

from tracegraph.data.defaults import has_default
from tracegraph.errors import BadValueError
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.partition import Partition, bottom_ash_enrichment, partition
from tracegraph.model.forms import CONDENSABLE, DISSOLVED, ELEMENTAL, FUEL, SOLID, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.sizes.shares import SizeShares, sizes_of_elements
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.quantities.arrays import Array, Value, as_value
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.reading.schema import choice, sourced
from tracegraph.router.transfer import Transfer

Firing = Literal["dry_bottom", "wet_bottom", "cyclone", "stoker", "fluidised_bed"]
_OTHER_NAMES = {
    **dict.fromkeys(("pulverised", "pulveriseddrybottom"), "dry_bottom"),
    **dict.fromkeys(("pulverized", "pulverizeddrybottom"), "dry_bottom"),
    **dict.fromkeys(("pulverisedwetbottom", "pulverizedwetbottom"), "wet_bottom"),
    "fluidizedbed": "fluidised_bed",
}


class Furnace(NamedTuple):
    partition: Partition
    oxidised: Array  # of the vapour that will not condense, the share that a scrubber can take
    sizes: SizeShares  # of the dust


class Boiler(Unit):
    """Fires the fuel, and any ash or water that is sent back to it."""

    needs: ClassVar[Literal["fuel"]] = "fuel"
    collects_dust: ClassVar[bool] = True

    firing: Annotated[Firing, choice(Firing, **_OTHER_NAMES)] = Field(
        "dry_bottom", description="It sets the defaults of the bottom ash and the burnout."
    )
    bottom_ash: Share = sourced("reference.bottom_ash", "Share of all ash that falls here.")
    burnout: Share = sourced("boiler.burnout", "Share of the carbon that burns.")
    oxidised_mercury: Share = sourced(
        "boiler.oxidised_mercury",
        "Share of the lasting mercury vapour that is oxidised. Under `field` it follows the fuel.",
    )
    fuel_share: Share | None = Field(
        None, description="Share of the plant's fuel. Boilers without one share the rest equally."
    )

    def ports(self) -> dict[str, str | None]:
        return {"bottom_ash": "bottom_ash", FLUE_GAS: FLUE_GAS}

    def beyond_kema(self) -> str:
        return "" if self.firing == "dry_bottom" else f"{self.firing.replace('_', '-')} firing"

    def resolve(self, site: Site) -> Furnace:
        if self.firing == "fluidised_bed":
            site.warnings.append(
                f"{site.name} has no limestone in its bed: the capture of S there is not modelled"
            )
        burnout = self._burnout(site)
        enrichment = bottom_ash_enrichment(site, self.firing, burnout)
        bottom_ash = self._stated_or_usual(site, "bottom_ash", self.firing)
        shares = partition(site, enrichment, bottom_ash, burnout, self.states("burnout"))
        mercury = field.key_following_fuel(site, self, "oxidised_mercury", field.oxidised_in_boiler)
        oxidised = site.elements.where({"Hg": mercury}, 1.0)
        return Furnace(shares, oxidised, sizes_of_elements(site, shares.dust))

    def transfer(self, furnace: Furnace) -> Transfer:
        falling, dust, condensing, vapour = furnace.partition
        into_gas = {
            **{size: dust * share for size, share in furnace.sizes.items()},
            CONDENSABLE: condensing,
            VAPOUR: vapour * furnace.oxidised,
            ELEMENTAL: vapour * (1 - furnace.oxidised),
        }
        transfer = Transfer(FLUE_GAS)
        for fired in {FUEL, SOLID, DISSOLVED, *furnace.sizes}:
            transfer.send(fired, "bottom_ash", falling, SOLID)
            for becomes, share in into_gas.items():
                transfer.send(fired, FLUE_GAS, share, becomes)
        return transfer

    def _burnout(self, site: Site) -> Value:
        vaporised = site.under_elements("vaporisation")
        if vaporised.states("C") and self.states("burnout"):
            message = "burnout and elements.C.vaporisation are the same figure"
            raise BadValueError(message, "Keep one.", site.path("burnout"))
        if vaporised.states("C"):
            return vaporised.by_symbol["C"].value
        if site.plant.behaviour == "kema" or self.firing in ("stoker", "fluidised_bed"):
            return self._stated_or_usual(site, "burnout", self.firing)
        return field.by_rank(
            site.inlet.fuel, lambda rank: self._stated_or_usual(site, "burnout", rank)
        )

    def _stated_or_usual(self, site: Site, key: str, firing_or_rank: str) -> Value:
        """A share as stated, or else its default for this firing or this rank of coal."""
        if not self.states(key) and has_default(name := f"boiler.{firing_or_rank}.{key}"):
            return site.default(name, SHARE, supersede=True)
        return as_value(getattr(self, key))
