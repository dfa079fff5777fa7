"""The cyclone."""

from tracegraph.equipment.shared.collector import Collector, brief_contact
from tracegraph.model.forms import CONDENSABLE
from tracegraph.model.unit import FLUE_GAS, Site
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer


class Cyclone(Collector):
    """A bank of cyclones. It takes the coarse dust, and little vapour with it."""

    dust_removal: Share = sourced("cyclone.dust_removal", "Share of the entering dust removed.")

    def beyond_kema(self) -> str:
        return "a cyclone"

    def transfer(self, site: Site) -> Transfer:
        held = brief_contact(site)
        transfer = self.collect(site, held)
        transfer.send(CONDENSABLE, FLUE_GAS, 1 - held)
        return transfer
