"""The fabric filter."""

from pydantic import Field

from tracegraph.equipment.shared.collector import Collector
from tracegraph.equipment.shared.dust import condensed_spread, onto_dust
from tracegraph.methods.aerosol import filter_cake
from tracegraph.model.behaviour import field
from tracegraph.model.forms import ELEMENTAL, VAPOUR
from tracegraph.model.sizes.spread import DIAMETERS
from tracegraph.model.unit import FLUE_GAS, Site
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import ByElement, sourced
from tracegraph.router.transfer import Transfer


class FabricFilter(Collector):
    """A baghouse. The gas passes through its cake of ash, which also holds some vapour."""

    dust_removal: Share = sourced(
        "fabric_filter.dust_removal", "Share of the entering dust removed."
    )
    vapour_removal: ByElement[Share] = Field(
        {}, description="By element: share that the cake holds of the vapour that passes an ESP."
    )

    def beyond_kema(self) -> str:
        return "a fabric filter"

    def curve(self, site: Site) -> Array:
        return filter_cake(
            DIAMETERS,
            site.default("fabric_filter.peak_penetration", SHARE),
            site.default("fabric_filter.weakest_size", DIAMETER),
            site.default("fabric_filter.least_penetration", SHARE),
        )

    def transfer(self, site: Site) -> Transfer:
        transfer = self.collect(site)
        site.expect_vapour("vapour_removal", self.vapour_removal)
        column = site.aside().by_element("fabric_filter.vapour_removal", self.vapour_removal)
        found = {s: field.on_cake(site, s) for s in field.SORBED if s not in self.vapour_removal}
        why = "Follows the fuel, and the ash that reaches the cake"
        held = site.use(site.derived(column, found, "vapour_removal", SHARE, why)).filled(0.0)
        spread = condensed_spread(site)
        for form in (VAPOUR, ELEMENTAL):
            onto_dust(transfer, form, held, spread)
            transfer.send(form, FLUE_GAS, 1 - held)
        return transfer
