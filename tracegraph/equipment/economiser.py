"""The economiser's hopper."""

from typing import ClassVar

import numpy as np

from tracegraph.equipment.shared.dust import DustRemover
from tracegraph.model.behaviour.enrichment import ROUNDING, dust_enrichment
from tracegraph.model.forms import CONDENSABLE, SOLID
from tracegraph.model.unit import FLUE_GAS, Site
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Mask, Transfer


class Economiser(DustRemover):
    """Drops the coarsest dust while the gas is still hot."""

    collects_dust: ClassVar[bool] = True

    ash_drop: Share = sourced("economiser.ash_drop", "Share of the entering dust that drops.")

    def ports(self) -> dict[str, str | None]:
        return {"ash": "economiser_ash", FLUE_GAS: FLUE_GAS}

    def transfer(self, site: Site) -> Transfer:
        richer, stated = dust_enrichment(site, "economiser_ash")
        transfer, drop = Transfer(FLUE_GAS), self.ash_drop

        def dropped(drop: Value) -> Array:
            return self._dropped(site, np.where(drop == 0, 0.0, richer) * drop, stated)

        if site.sizes is None:
            transfer.divide(SOLID, "ash", dropped(drop))
        else:
            # Only vapour and what the user stated still go by RE.
            kept = (*site.elements.volatile, *np.array(site.elements.rows)[stated[:, 0]])
            site.used[-1] = {s: figure for s, figure in site.used[-1].items() if s in kept}
            passing = self.by_size(site, "ash_drop", lambda dust: (1 - dropped(1 - dust), stated))
            drop = 1 - passing.dust
            for form, share in passing.by_form.items():
                transfer.send(form, "ash", 1 - share)
                transfer.send(form, FLUE_GAS, share)
        transfer.divide(CONDENSABLE, "ash", dropped(drop), SOLID)
        return transfer

    @staticmethod
    def _dropped(site: Site, dropped: Array, stated: Mask) -> Array:
        site.refuse_excess(
            "relative_enrichment.economiser_ash",
            (dropped > 1 + ROUNDING) & stated,
            dropped,
            f"on the dust into the ash of {site.name}",
            "Lower this RE, or the economiser's ash_drop.",
        )
        return np.minimum(dropped, 1.0)
