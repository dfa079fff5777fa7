"""How a furnace divides each element between bottom ash, dust and vapour."""

from typing import NamedTuple

import numpy as np

from tracegraph.data.defaults import default, has_default
from tracegraph.data.parameters import derived
from tracegraph.methods.meij2007 import falling_share
from tracegraph.model.behaviour import scatter
from tracegraph.model.behaviour.enrichment import (
    BOTTOM_ASH_RE,
    bottom_ash_factors,
    reference,
    refuse_excess,
)
from tracegraph.model.behaviour.vaporisation import vaporisation
from tracegraph.model.element_values import ElementValues
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value, anywhere, ratio
from tracegraph.quantities.kinds import RATIO, SHARE

_MOST_SULFUR = "boiler.most_sulfur_on_ash"
_TOO_LITTLE = "In place of the default: there is too little ash to keep more"


class Partition(NamedTuple):
    """Rows by runs, as shares of what is fired. They add up to one."""

    falling: Array
    dust: Array
    condensing: Array  # vapour that will go onto the dust in the first cold collector
    vapour: Array  # and vapour that will not


def bottom_ash_enrichment(site: Site, firing: str, burnout: Value) -> ElementValues:
    """Beyond KEMA's own boiler, some of the factors depend on the firing and the burnout."""
    values = bottom_ash_factors(site)
    own_burnout = anywhere(burnout != default("boiler.burnout", SHARE).value)
    if firing != "dry_bottom" or site.plant.behaviour == "field" or own_burnout:
        of_firing = site.defaults_by_element(f"{BOTTOM_ASH_RE}.{firing}", RATIO)
        why = "Unburnt fuel is spread evenly over the ashes"
        values = values.replacing_defaults(
            [*of_firing, derived(BOTTOM_ASH_RE, 1 - burnout, RATIO, why, "C")]
        )
    return site.use(values)


def _falling(enrichment: ElementValues, firing: str, bottom_ash: Value) -> Array:
    """A stated RE is taken as it is. A default holds at the usual bottom ash of its firing."""
    factors, name = enrichment.filled(1.0), f"boiler.{firing}.bottom_ash"
    usual = default(name, SHARE).value if has_default(name) else reference("bottom_ash")
    rescaled = falling_share(factors, bottom_ash, usual)
    return np.where(enrichment.stated, factors * bottom_ash, rescaled)


def _within_the_ash(site: Site, falling: Array, vapour: Array) -> tuple[Array, Array]:
    """The ash of an oil is too little to keep the share of the sulfur that a coal's ash does."""
    fuel, row = site.inlet.fuel, site.elements.row["S"]
    kept = (1 - vapour[row]) * fuel.contents.get("S", np.nan)
    if not anywhere(over := kept > default(_MOST_SULFUR, SHARE).value * fuel.ash):
        return falling, vapour
    cut = np.where(over, ratio(site.default(_MOST_SULFUR, SHARE) * fuel.ash, kept), 1.0)
    share = site.use(derived("vaporisation", 1 - cut * (1 - vapour[row]), SHARE, _TOO_LITTLE, "S"))
    return site.elements.where({"S": cut * falling[row]}, falling), site.elements.where(
        {"S": share}, vapour
    )


def partition(
    site: Site, firing: str, bottom_ash: Value, burnout: Value, *, burnout_stated: bool
) -> Partition:
    """Where what falls and what stays vapour pass one, a default yields to a stated value."""
    elements, carbon = site.elements, site.elements.row["C"]
    enrichment = bottom_ash_enrichment(site, firing, burnout)
    falling = _falling(enrichment, firing, bottom_ash)
    unburnt = np.maximum(1 - burnout - falling[carbon], 0.0)
    vaporised = vaporisation(site, np.maximum(1 - falling, 0.0), unburnt)
    vapour_stated = vaporised.stated.copy()
    if "C" in elements.volatile and not vaporised.states("C"):  # carbon's vapour is what burns
        vapour = elements.where({"C": burnout}, site.use(vaporised.without("C")).filled(0.0))
        vapour_stated[carbon] = burnout_stated
    else:
        vapour = site.use(vaporised).filled(0.0)
    refuse_excess(
        site,
        BOTTOM_ASH_RE,
        falling + vapour * vapour_stated,
        enrichment.stated,
        where=f"out of {site.name}",
        hint="RE × the bottom-ash share, plus the vaporisation, cannot pass 100 %.",
    )
    falling = np.minimum(falling, np.where(enrichment.stated, 1.0, 1 - vapour))
    vapour = np.minimum(vapour, 1 - falling)
    vapour = scatter.of_vapour_from_boiler(site, vapour, 1 - falling, vaporised)
    if not (vaporised.states("S") or enrichment.states("S")) and elements.classes["S"] == "III":
        falling, vapour = _within_the_ash(site, falling, vapour)
    rest = np.maximum(1 - falling - vapour, 0.0)
    # The rest of class III is vapour too, except carbon: what is left of that never burnt.
    volatile = {s: 1.0 for s, group in elements.classes.items() if group == "III" and s != "C"}
    condensing = rest * elements.where(volatile, 0.0)
    return Partition(falling, rest - condensing, condensing, vapour)
