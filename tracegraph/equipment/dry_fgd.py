"""The spray dryer."""

from typing import Annotated

import numpy as np

from tracegraph.data.chemistry import molar_mass
from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.collector import next_collectors
from tracegraph.model.behaviour import field
from tracegraph.model.elements import SOLIDS, Column
from tracegraph.model.forms import PHASES, SOLID, VAPOUR
from tracegraph.model.unit import FLUE_GAS, Site
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import RATIO, Share
from tracegraph.reading.schema import sourced
from tracegraph.router.transfer import Transfer

_REAGENT = "reagent"
_LIME, _SULFUR = molar_mass("CaO2H2"), molar_mass("S")
_SULFITE = molar_mass("CaSO3") + molar_mass("H2O") / 2


class DryFgd(Absorber):
    """A lime spray dryer. What it absorbs goes on as dust, so a collector must follow."""

    oxidised_mercury_removal: Share = sourced(
        "dry_fgd.oxidised_mercury_removal", "Share of the oxidised mercury vapour removed."
    )
    lime_ratio: Annotated[Value, RATIO.within(1, 10)] = sourced(
        "dry_fgd.lime_ratio", "Moles of hydrated lime for each mole of sulfur removed."
    )

    def beyond_kema(self) -> str:
        return "a spray dryer"

    def in_the_field(self, site: Site, removal: Column) -> Column:
        return field.with_chloride_removal(site, removal)

    def transfer(self, site: Site) -> Transfer:
        if not next_collectors(site):
            site.warnings.append(f"no ESP or filter follows {site.name} to take out its lime")
        if np.isnan(site.ledger.inputs[site.elements.row["S"]]).any():
            site.warnings.append(
                f"without the fuel's S, the lime of {site.name} and PM are unknown"
            )
        absorbed, transfer = self.absorbed(site), Transfer(FLUE_GAS)
        for form, share in absorbed.items():
            transfer.divide(form, FLUE_GAS, share, SOLID)
        sulfur = site.inflow("S", PHASES["vapour"], real=False)
        moles = sulfur * absorbed[VAPOUR][site.elements.row["S"]] / _SULFUR
        dosed = moles * self.lime_ratio
        feeds = {
            "lime": {SOLIDS: dosed * _LIME, "Ca": dosed * molar_mass("Ca")},
            "uptake": {SOLIDS: moles * (_SULFITE - _LIME)},
        }
        for key, rows in feeds.items():
            transfer.feeds[key] = site.ledger.feed(site.elements.where(rows, 0.0), "S", _REAGENT)
        transfer.send(_REAGENT, FLUE_GAS, 1.0, SOLID)
        return transfer
