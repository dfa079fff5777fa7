"""The cyclone."""

from typing import ClassVar

from tracegraph.equipment.shared.collector import Collector, DustCapture, brief_contact
from tracegraph.model.site import Site
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced


class Cyclone(Collector):
    """A bank of cyclones. It takes the coarse dust, and little vapour with it."""

    takes_fine_dust: ClassVar[bool] = False

    dust_removal: Share = sourced("cyclone.dust_removal", "Share of the entering dust removed.")

    def beyond_kema(self) -> str:
        return "a cyclone"

    def resolve(self, site: Site) -> DustCapture:
        return self.resolve_capture(site, condensing=brief_contact(site))
