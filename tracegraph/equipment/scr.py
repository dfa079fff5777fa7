"""Selective catalytic reduction."""

from tracegraph.model.behaviour import field
from tracegraph.model.forms import ELEMENTAL, VAPOUR
from tracegraph.model.unit import FLUE_GAS, Site, Unit
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer


class Scr(Unit):
    """A deNOx catalyst. It oxidises mercury, which a scrubber can then take."""

    mercury_oxidation: Share = sourced(
        "scr.mercury_oxidation",
        "Share of the elemental mercury that is oxidised. Under `field` it follows the fuel.",
    )

    def transfer(self, site: Site) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        oxidised = site.following(self, "mercury_oxidation", field.oxidised_in_scr)
        transfer.divide(ELEMENTAL, FLUE_GAS, oxidised, VAPOUR)
        return transfer
