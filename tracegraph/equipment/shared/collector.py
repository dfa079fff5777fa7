"""What the collectors of fly ash share."""

from collections.abc import Iterable
from typing import ClassVar

import numpy as np
from pydantic import Field

from tracegraph.equipment.shared.dust import DustRemover, condensed_spread, onto_dust
from tracegraph.methods.meij2007 import element_penetration
from tracegraph.model.behaviour.enrichment import collector_exponents
from tracegraph.model.forms import CONDENSABLE, SOLID
from tracegraph.model.unit import FLUE_GAS, Site, Unit
from tracegraph.quantities.arrays import Array, Value, as_value, ratio
from tracegraph.quantities.kinds import RATIO, SHARE, Share
from tracegraph.reading.schema import ByElement
from tracegraph.router.transfer import Mask, Transfer

PFA = "pfa"


class Collector(DustRemover):
    """It moves the condensing vapour onto the dust, and then takes the dust out."""

    collects_dust: ClassVar[bool] = True

    dust_removal: Share
    solid_removal: ByElement[Share] = Field(
        {},
        description="By element: share removed of what is on the dust or condenses here, "
        "in place of what its fly-ash RE or its sizes give.",
    )

    def ports(self) -> dict[str, str | None]:
        return {PFA: PFA, FLUE_GAS: FLUE_GAS}

    def catch(self, passing: Value) -> Iterable[tuple[str, Value]]:
        """The share of the entering dust that each port takes."""
        return [(PFA, 1 - passing)]

    def exponents(self, site: Site) -> Array:
        """See `collector_exponents`. A selectivity of 0 treats every element as the dust."""
        return collector_exponents(site) ** site.default(f"{self.type}.selectivity", RATIO)

    def collect(self, site: Site, condensing: Value = 1.0) -> Transfer:
        """The transfer of the dust, and of the share of the condensable vapour that joins it."""
        transfer = Transfer(FLUE_GAS)
        for form, passing in self._passing(site, condensing).items():
            for port, share in [*self.catch(passing), (FLUE_GAS, passing)]:
                transfer.send(form, port, share)
        onto_dust(transfer, CONDENSABLE, condensing, condensed_spread(site))
        return transfer

    def _passing(self, site: Site, condensing: Value) -> dict[str, Value]:
        def own(dust: Value) -> tuple[Array, Mask]:
            passing = element_penetration(dust, exponents)
            if self.solid_removal:
                passing = np.where(removal.stated, 1 - removal.values, passing)
            return passing, removal.stated | enriched

        if site.sizes is None:
            exponents, enriched = self.exponents(site), np.zeros((1, 1), bool)
        else:
            exponents = self.exponents(site.aside())
            enriched = site.use(site.elements.figure("relative_enrichment.fly_ash").given()).stated
        removal = site.by_element(f"{self.type}.solid_removal", self.solid_removal)
        if site.sizes is None:
            return {SOLID: own(1 - self.dust_removal)[0]}
        return self.by_size(site, "dust_removal", own, condensing).by_form


def next_collectors(site: Site) -> list[tuple[Value, Unit]]:
    """The first that take out fine dust on each gas path, with their shares of what they get."""
    found = site.first_after(lambda unit: isinstance(unit, Collector) and unit.type != "cyclone")
    total = sum((share for share, _ in found), 0.0)
    return [(as_value(ratio(share, total, 1 / len(found))), unit) for share, unit in found]


def brief_contact(site: Site) -> Array:
    """Of the vapour that a cold ESP would take, the share that hot or coarse dust holds."""
    return site.use(site.elements.defaults("collector.held_in_brief_contact", SHARE)).filled(0.0)
