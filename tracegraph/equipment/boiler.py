"""The boiler."""

from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from tracegraph.errors import BadValueError
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.enrichment import ROUNDING
from tracegraph.model.behaviour.vaporisation import vaporisation
from tracegraph.model.elements import Column
from tracegraph.model.forms import CONDENSABLE, DISSOLVED, ELEMENTAL, FUEL, SIZES, SOLID, VAPOUR
from tracegraph.model.sizes.spread import element_sizes
from tracegraph.model.unit import FLUE_GAS, Site, Unit
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import RATIO, Share
from tracegraph.reading.schema import choice, sourced
from tracegraph.router.transfer import Transfer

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
_ENRICHMENT = "relative_enrichment.bottom_ash"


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

    def transfer(self, site: Site) -> Transfer:
        elements = site.elements
        if self.firing == "fluidised_bed":
            site.warnings.append(
                f"{site.name} has no limestone in its bed: the capture of S there is not modelled"
            )
        down, vapour = self._partition(site)
        rest = np.maximum(1 - down - vapour, 0.0)
        # Class III leaves as vapour, except carbon: what is left of that never burnt.
        volatile = {s: 1.0 for s, group in elements.classes.items() if group == "III" and s != "C"}
        condensable = elements.where(volatile, 0.0)
        mercury = site.following(self, "oxidised_mercury", field.oxidised_in_boiler)
        oxidised = elements.where({"Hg": mercury}, 1.0)
        dust = rest * (1 - condensable)
        shares = {
            **({SOLID: dust} if site.sizes is None else _by_size(site, dust)),
            CONDENSABLE: rest * condensable,
            VAPOUR: vapour * oxidised,
            ELEMENTAL: vapour * (1 - oxidised),
        }
        transfer = Transfer(FLUE_GAS)
        for form in (FUEL, *site.solids, DISSOLVED):
            transfer.send(form, "bottom_ash", down, SOLID)
            for becomes, share in shares.items():
                transfer.send(form, FLUE_GAS, share, becomes)
        return transfer

    def _partition(self, site: Site) -> tuple[Array, Array]:
        """The shares that fall and that stay vapour. A default yields to a stated figure."""
        elements, carbon = site.elements, site.elements.row["C"]
        given = elements.figure("vaporisation")
        if "burnout" in self.model_fields_set and given.stated[carbon]:
            message = "burnout and elements.C.vaporisation are the same figure"
            raise BadValueError(message, "Keep one.", site.path("burnout"))
        burnout = given.values[carbon] if given.stated[carbon] else self._burnout(site)
        enrichment = site.use(self._enrichment(site, burnout))
        down = enrichment.filled(1.0) * site.setting(self, "bottom_ash", f"boiler.{self.firing}")
        unburnt = np.maximum(1 - burnout - down[carbon], 0.0)
        column = site.use(vaporisation(site, np.maximum(1 - down, 0.0), unburnt))
        vapour, fixed = column.filled(0.0), column.stated.copy()
        if not fixed[carbon] and "C" in elements.volatile:
            vapour = elements.where({"C": burnout}, vapour)
            fixed[carbon] = "burnout" in self.model_fields_set
            site.used[-1] = {s: figure for s, figure in site.used[-1].items() if s != "C"}
        claimed = down + vapour * fixed
        site.refuse_excess(
            _ENRICHMENT,
            (claimed > 1 + ROUNDING) & enrichment.stated,
            claimed,
            f"out of {site.name}",
            "RE × the bottom-ash share, plus the vaporisation, cannot pass 100 %.",
        )
        down = np.minimum(down, np.where(enrichment.stated, 1.0, 1 - vapour))
        return down, np.minimum(vapour, 1 - down)

    def _burnout(self, site: Site) -> Value:
        def burnout(kind: str) -> Value:
            return site.setting(self, "burnout", f"boiler.{kind}")

        by_rank = site.behaviour == "field" and self.firing not in ("stoker", "fluidised_bed")
        return field.by_rank(site, burnout) if by_rank else burnout(self.firing)

    def _enrichment(self, site: Site, burnout: Value) -> Column:
        column = site.elements.figure(_ENRICHMENT)
        if self.firing != "dry_bottom":
            column = column.updated(site.elements.defaults(f"{_ENRICHMENT}.{self.firing}", RATIO))
        elif site.behaviour == "kema":
            return column
        why = "Unburnt fuel is spread evenly over the ashes"
        return site.derived(column, {"C": 1 - burnout}, _ENRICHMENT, RATIO, why)


def _by_size(site: Site, dust: Array) -> dict[str, Array]:
    sizes = element_sizes(site, dust)
    return {size: dust * share for size, share in zip(SIZES, sizes, strict=True)}
