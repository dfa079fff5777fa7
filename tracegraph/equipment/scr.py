"""Selective catalytic reduction."""

from tracegraph.data.parameters import derived
from tracegraph.model.behaviour import field
from tracegraph.model.forms import ELEMENTAL, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, Unit
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer


class Scr(Unit):
    """A deNOx catalyst. It oxidises mercury, which a scrubber can then take."""

    mercury_oxidation: Share = sourced(
        "scr.mercury_oxidation",
        "Share of the elemental mercury that is oxidised. Under `field` it follows the fuel.",
    )

    def resolve(self, site: Site) -> Value:
        if site.plant.behaviour == "kema" or self.states("mercury_oxidation"):
            return self.mercury_oxidation
        oxidised = field.oxidised_in_scr(site)
        return site.use(
            derived("mercury_oxidation", oxidised, SHARE, field.FOLLOWS_THE_FUEL), supersede=True
        )

    def transfer(self, oxidised: Value) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        transfer.divide(ELEMENTAL, FLUE_GAS, oxidised, VAPOUR)
        return transfer
