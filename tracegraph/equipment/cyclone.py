"""The cyclone."""

from tracegraph.equipment.shared.collector import Collector, DustCapture, brief_contact
from tracegraph.model.forms import CONDENSABLE
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer


class Cyclone(Collector):
    """A bank of cyclones. It takes the coarse dust, and little vapour with it."""

    dust_removal: Share = sourced("cyclone.dust_removal", "Share of the entering dust removed.")

    def beyond_kema(self) -> str:
        return "a cyclone"

    def resolve(self, site: Site) -> DustCapture:
        return self.resolve_capture(site, condensing=brief_contact(site))

    def transfer(self, capture: DustCapture) -> Transfer:
        transfer = self.collect(capture)
        transfer.send(CONDENSABLE, FLUE_GAS, 1 - capture.condensing)
        return transfer
