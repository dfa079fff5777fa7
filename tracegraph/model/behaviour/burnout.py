"""The share of a fuel's carbon that burns, where the plant does not state it."""

from dataclasses import replace

import numpy as np

from tracegraph.data.defaults import has_default
from tracegraph.data.parameters import derived
from tracegraph.fuel.carbon import carbon_in
from tracegraph.model.behaviour.coal import RANKS
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Value, anywhere
from tracegraph.quantities.kinds import SHARE
from tracegraph.quantities.shares import proportions

_USUAL = "boiler.burnout"


def usual_burnout(site: Site, firing: str) -> Value:
    """The default for each kind of fuel that arrives. For several it is their mean by carbon."""
    ledger = site.inlet.ledger
    fuels = [part for account in ledger.accounts.values() for _, part in account.fuel.components]
    if len(names := {_default_for(site, firing, fuel.rank) for fuel in fuels}) == 1:
        return site.default(names.pop(), SHARE, supersede=True)
    carbon: dict[str, Value] = {}
    for mass, part in site.inlet.fuel.components:
        if anywhere(mass > 0):
            name = _default_for(site, firing, part.rank)
            carbon[name] = carbon.get(name, 0.0) + mass * carbon_in(part)
    if len(carbon) == 1:
        return site.default(next(iter(carbon)), SHARE, supersede=True)
    mean: Value = 0.0
    for name, weight in proportions(carbon, dict.fromkeys(carbon, 1.0)).items():
        label = f"burnout of {'other fuel' if name == _USUAL else name.split('.')[1]}"
        mean = mean + weight * site.use(replace(site.look_up(name, SHARE), name=label))
    why = "The mean of the fuels' own, by their carbon"
    return site.use(derived("burnout", np.minimum(mean, 1.0), SHARE, why), supersede=True)


def _default_for(site: Site, firing: str, rank: str | None) -> str:
    """Biomass has its own. Coal goes by the firing, and under `field` also by its rank."""
    if rank == "biomass":
        kinds = [f"biomass.{firing}", "biomass"]
    elif site.plant.behaviour == "field" and rank in RANKS:
        kinds = [f"{rank}.{firing}", firing, str(rank)]
    else:
        kinds = [firing]
    return next(filter(has_default, (f"boiler.{kind}.burnout" for kind in kinds)), _USUAL)
