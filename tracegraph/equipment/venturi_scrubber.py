"""The venturi scrubber."""

from typing import ClassVar

from pydantic import Field

from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.collector import PFA, Collector
from tracegraph.model.forms import DISSOLVED, ELEMENTAL, SOLID, VAPOUR
from tracegraph.model.unit import FLUE_GAS, WASTEWATER, Site
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import ByElement, sourced
from tracegraph.router.transfer import Term, Transfer, dense


class VenturiScrubber(Absorber, Collector):
    """A wet dust collector without a reagent. Its water also takes the soluble vapours."""

    collects_dust: ClassVar[bool] = False

    dust_removal: Share = sourced(
        "venturi_scrubber.dust_removal", "Share of the entering dust removed."
    )
    oxidised_mercury_removal: Share = sourced(
        "venturi_scrubber.oxidised_mercury_removal", "Share of the oxidised mercury vapour removed."
    )
    to_wastewater: ByElement[Share] = Field(
        {}, description="By element: share of what is removed that leaves in the waste water."
    )

    def ports(self) -> dict[str, str | None]:
        return {PFA: PFA, WASTEWATER: WASTEWATER, FLUE_GAS: FLUE_GAS}

    def beyond_kema(self) -> str:
        return "a venturi scrubber"

    def transfer(self, site: Site) -> Transfer:
        transfer, absorbed = self.collect(site), self.absorbed(site)
        for form in (VAPOUR, ELEMENTAL):
            transfer.divide(form, PFA, absorbed[form], SOLID)
        water = site.by_element("wet_fgd.to_wastewater", self.to_wastewater).filled(0.0)
        for terms in transfer.terms.values():
            for i, (port, form, share) in enumerate(list(terms)):
                if port == PFA:
                    terms[i] = Term(PFA, form, dense(share) * (1 - water))
                    terms.append(Term(WASTEWATER, DISSOLVED, dense(share) * water))
        return transfer
