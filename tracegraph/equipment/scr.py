"""Selective catalytic reduction."""

from tracegraph.model.behaviour import field
from tracegraph.model.forms import ELEMENTAL, VAPOUR
from tracegraph.model.site import Site, Treatment
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer


class Scr(Unit):
    """A deNOx catalyst. It oxidises mercury, which a scrubber can then take."""

    mercury_oxidation: Share = sourced(
        "scr.mercury_oxidation",
        "Share of the elemental mercury that is oxidised. Under `field` it follows the fuel.",
    )

    def treatments(self) -> list[Treatment]:
        return [] if self.states("mercury_oxidation") else ["estimated Hg oxidation"]

    def resolve(self, site: Site) -> Value:
        return field.key_following_fuel(site, self, "mercury_oxidation", field.oxidised_in_scr)

    def transfer(self, oxidised: Value) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        transfer.divide(ELEMENTAL, FLUE_GAS, oxidised, VAPOUR)
        return transfer
