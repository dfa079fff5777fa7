"""The spray dryer."""

from typing import Annotated

import numpy as np
from pydantic import Field

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import derived
from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.collector import next_collectors
from tracegraph.equipment.shared.reagent import dose_reagent, fitting_contents
from tracegraph.methods.sorbents import ACID_GASES
from tracegraph.model.behaviour import field
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import PHASES, SORBED, VAPOUR
from tracegraph.model.site import Site, Treatment
from tracegraph.model.unit import FLUE_GAS, GasState
from tracegraph.quantities.arrays import Array, Value, anywhere, has_nan, ratio, which_run
from tracegraph.quantities.kinds import CONTENT, RATIO, Share
from tracegraph.reading.schema import ByElement, Schema, sourced
from tracegraph.router.transfer import Transfer

_LIME, _SULFUR = molar_mass("CaO2H2"), molar_mass("S")
_SULFITE = molar_mass("CaSO3") + molar_mass("H2O") / 2


class Lime(Schema):
    elements: ByElement[Annotated[Value, CONTENT]] = Field(
        {}, description="The analysis of the hydrated lime. Without one, it brings only its Ca."
    )


class DryFgd(Absorber):
    """A lime spray dryer. What it absorbs goes on as dust, so a collector must follow."""

    oxidised_mercury_removal: Share = sourced(
        "dry_fgd.oxidised_mercury_removal", "Share of the oxidised mercury vapour removed."
    )
    lime_ratio: Annotated[Value, RATIO.within(1, 10)] = sourced(
        "dry_fgd.lime_ratio", "Moles of hydrated lime for each mole of sulfur removed."
    )
    lime: Lime = Field({}, description="The reagent.")  # type: ignore[assignment]

    def works_in(self) -> tuple[GasState, ...]:
        return ("hot", "cooled")

    def leaves_gas(self) -> GasState:
        return "cooled"

    def beyond_kema(self) -> str:
        return "a spray dryer"

    def treatments(self) -> list[Treatment]:
        if "Hg" in self.vapour_removal:
            return ["spray dryer", "spray dryer with a stated Hg removal"]
        return ["spray dryer"]

    def in_the_field(self, site: Site, removal: ElementValues) -> ElementValues:
        return field.with_scrubbed_acids(site, removal, is_dry=True)

    def resolve(self, site: Site) -> dict[str, Array]:
        if not next_collectors(site):
            site.warnings.append(f"no ESP or filter follows {site.name} to take out its lime")
        if has_nan(site.inlet.fuel.contents.get("S", np.nan)):
            site.warnings.append(
                f"without the fuel's S, the lime of {site.name} and PM are unknown"
            )
        absorbed = self.absorbed(site)
        taken = absorbed[VAPOUR][site.elements.row["S"]]
        moles = taken / _SULFUR  # for each kg that arrives
        analysis = site.use(site.by_element("dry_fgd.lime.elements", self.lime.elements, CONTENT))
        contents = {"Ca": molar_mass("Ca") / _LIME} | {p.element: p.value for p in analysis}
        contents = fitting_contents(site, "lime", contents, "lime", "elements")
        dose_reagent(
            site,
            "lime",
            dosed_on="S",
            dose=moles * self._lime_ratio(site, absorbed) * _LIME,
            contents=contents,
            uptake=moles * (_SULFITE - _LIME - _SULFUR),
            absorbed=taken,
            analysed=self.lime.elements,
        )
        return absorbed

    def _lime_ratio(self, site: Site, absorbed: dict[str, Array]) -> Value:
        """As it is given, unless the halogens that are removed need more lime than that leaves."""
        arriving, row = (
            site.inlet.ledger.knowns(site.inlet.flow, PHASES["vapour"]),
            site.elements.row,
        )
        needs = {
            symbol: arriving[row[symbol]]
            * absorbed[VAPOUR][row[symbol]]
            / molar_mass(symbol)
            * gas.charge
            for symbol, gas in ACID_GASES.items()
        }
        least = ratio(sum(needs.values(), 0.0), needs["S"], 0.0)
        if not anywhere(short := least > self.lime_ratio):
            return self.lime_ratio
        site.warnings.append(
            f"{site.name} is given more lime than its lime_ratio{which_run(short)}, as that could "
            "not bind the HCl and HF too"
        )
        raised, why = np.maximum(least, self.lime_ratio), "The least that binds all that is removed"
        return site.use(derived("lime_ratio", raised, RATIO, why), supersede=True)

    def transfer(self, absorbed: dict[str, Array]) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        for form, share in absorbed.items():
            transfer.divide(form, FLUE_GAS, share, SORBED)
        return transfer
