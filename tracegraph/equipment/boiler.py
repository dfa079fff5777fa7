"""The boiler."""

from typing import Annotated, ClassVar, Literal, NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.data.defaults import has_default
from tracegraph.data.parameters import derived
from tracegraph.errors import BadValueError
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.enrichment import BOTTOM_ASH_RE, refuse_excess
from tracegraph.model.behaviour.vaporisation import vaporisation
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import CONDENSABLE, DISSOLVED, ELEMENTAL, FUEL, SOLID, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.sizes.shares import SizeShares, sizes_of_elements
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import RATIO, SHARE, Share
from tracegraph.reading.schema import choice, sourced
from tracegraph.router.transfer import Mask, Transfer

Firing = Literal["dry_bottom", "wet_bottom", "cyclone", "stoker", "fluidised_bed"]
_FIRING = choice(
    Firing,
    fluidizedbed="fluidised_bed",
    **{
        f"pulveri{letter}ed{bottom.replace('_', '')}": bottom or "dry_bottom"
        for letter in "sz"
        for bottom in ("", "dry_bottom", "wet_bottom")
    },
)


class Furnace(NamedTuple):
    """Rows by runs. The first four are shares of what is fired, and add up to one."""

    falling: Array
    dust: Array
    condensing: Array  # vapour that will go onto the dust in the first cold collector
    vapour: Array  # and vapour that will not
    oxidised: Array  # the share of that vapour which a scrubber can take
    sizes: SizeShares  # of the dust


class Boiler(Unit):
    """Fires the fuel, and any ash or water that is sent back to it."""

    needs: ClassVar[Literal["fuel"]] = "fuel"
    collects_dust: ClassVar[bool] = True

    firing: Annotated[Firing, _FIRING] = Field(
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

    def transfer(self, furnace: Furnace) -> Transfer:
        into_gas = {
            **{size: furnace.dust * share for size, share in furnace.sizes.items()},
            CONDENSABLE: furnace.condensing,
            VAPOUR: furnace.vapour * furnace.oxidised,
            ELEMENTAL: furnace.vapour * (1 - furnace.oxidised),
        }
        transfer = Transfer(FLUE_GAS)
        for fired in {FUEL, SOLID, DISSOLVED, *furnace.sizes}:
            transfer.send(fired, "bottom_ash", furnace.falling, SOLID)
            for becomes, share in into_gas.items():
                transfer.send(fired, FLUE_GAS, share, becomes)
        return transfer

    def resolve(self, site: Site) -> Furnace:
        elements = site.elements
        if self.firing == "fluidised_bed":
            site.warnings.append(
                f"{site.name} has no limestone in its bed: the capture of S there is not modelled"
            )
        falling, vapour = self._falling_and_vapour(site)
        rest = np.maximum(1 - falling - vapour, 0.0)
        # Class III leaves as vapour, except carbon: what is left of that never burnt.
        volatile = {s: 1.0 for s, group in elements.classes.items() if group == "III" and s != "C"}
        condensing = rest * elements.where(volatile, 0.0)
        dust = rest - condensing
        oxidised = elements.where({"Hg": self._oxidised_mercury(site)}, 1.0)
        return Furnace(falling, dust, condensing, vapour, oxidised, sizes_of_elements(site, dust))

    def _falling_and_vapour(self, site: Site) -> tuple[Array, Array]:
        """Where the two add up to more than one, a default yields to a stated value."""
        burnout = self._burnout(site)
        enrichment = site.use(self._enrichment(site, burnout))
        falling = enrichment.filled(1.0) * self._for_kind(site, "bottom_ash", self.firing)
        vapour, vapour_is_stated = self._vapour(site, falling, burnout)
        refuse_excess(
            site,
            BOTTOM_ASH_RE,
            falling + vapour * vapour_is_stated,
            enrichment.stated,
            where=f"out of {site.name}",
            hint="RE × the bottom-ash share, plus the vaporisation, cannot pass 100 %.",
        )
        falling = np.minimum(falling, np.where(enrichment.stated, 1.0, 1 - vapour))
        return falling, np.minimum(vapour, 1 - falling)

    def _burnout(self, site: Site) -> Value:
        vaporised = site.by_element("vaporisation")
        if vaporised.states("C") and self.states("burnout"):
            message = "burnout and elements.C.vaporisation are the same figure"
            raise BadValueError(message, "Keep one.", site.path("burnout"))
        if vaporised.states("C"):
            return vaporised.by_symbol["C"].value
        if site.plant.behaviour == "kema" or self.firing in ("stoker", "fluidised_bed"):
            return self._for_kind(site, "burnout", self.firing)
        return field.by_rank(site.inlet.fuel, lambda rank: self._for_kind(site, "burnout", rank))

    def _enrichment(self, site: Site, burnout: Value) -> ElementValues:
        values = site.by_element(BOTTOM_ASH_RE, kind=RATIO)
        if self.firing == "dry_bottom" and site.plant.behaviour == "kema":
            return values
        of_firing = site.defaults_by_element(f"{BOTTOM_ASH_RE}.{self.firing}", RATIO)
        why = "Unburnt fuel is spread evenly over the ashes"
        return values.overlaid([*of_firing, derived(BOTTOM_ASH_RE, 1 - burnout, RATIO, why, "C")])

    def _vapour(self, site: Site, falling: Array, burnout: Value) -> tuple[Array, Mask]:
        """Each row's lasting vapour, and whether the user stated it. Carbon's is the burnout."""
        elements = site.elements
        unburnt = np.maximum(1 - burnout - falling[elements.row["C"]], 0.0)
        values = vaporisation(site, np.maximum(1 - falling, 0.0), unburnt)
        if values.states("C") or "C" not in elements.volatile:
            return site.use(values).filled(0.0), values.stated
        vapour = elements.where({"C": burnout}, site.use(values.without("C")).filled(0.0))
        stated = values.stated.copy()
        stated[elements.row["C"]] = self.states("burnout")
        return vapour, stated

    def _oxidised_mercury(self, site: Site) -> Value:
        if site.plant.behaviour == "kema" or self.states("oxidised_mercury"):
            return self.oxidised_mercury
        oxidised = field.oxidised_in_boiler(site)
        return site.use(
            derived("oxidised_mercury", oxidised, SHARE, field.FOLLOWS_THE_FUEL), supersede=True
        )

    def _for_kind(self, site: Site, key: str, kind: str) -> Value:
        """A share as stated, or else its default for this kind of firing or coal, if it has one."""
        name = f"boiler.{kind}.{key}"
        own: Value = getattr(self, key)
        return (
            own
            if self.states(key) or not has_default(name)
            else site.default(name, SHARE, supersede=True)
        )
