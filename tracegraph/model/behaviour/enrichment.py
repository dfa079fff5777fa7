"""From RE factors, which hold at the reference plant, to shares that hold at any unit."""

from functools import cache

import numpy as np

from tracegraph.data.parameters import default
from tracegraph.methods.meij2007 import migration_exponent
from tracegraph.model.behaviour.vaporisation import vaporisation
from tracegraph.model.unit import Site
from tracegraph.quantities.arrays import Array, Value, ratio
from tracegraph.quantities.kinds import RATIO, SHARE
from tracegraph.router.transfer import Mask

ROUNDING = 1e-12  # figures that add up to exactly one may pass it by this much


@cache
def reference(name: str) -> Value:
    """A figure of the plant at which KEMA's factors were measured."""
    return default(f"reference.{name}", SHARE).value


def on_dust_at_reference(bottom_enrichment: Value, vapour: Value) -> Array:
    """The share of the fuel's element that the reference plant's dust brings to its ESP."""
    share: Array = np.maximum(1 - bottom_enrichment * reference("bottom_ash") - vapour, 0.0)
    return share


def dust_enrichment(site: Site, ash: str) -> tuple[Array, Mask]:
    """How much richer `ash` is than the dust it is taken from, and the rows where that is stated.

    A default RE is set against default figures, so that it stays valid when others are changed.
    """
    elements = site.elements
    enrichment = site.figure(f"relative_enrichment.{ash}")
    bottom = "relative_enrichment.bottom_ash"
    on_dust = on_dust_at_reference(
        elements.defaults(bottom, RATIO).filled(1.0),
        elements.defaults("vaporisation", SHARE).filled(0.0),
    )
    if enrichment.stated.any():
        falling = elements.figure(bottom).filled(1.0)
        released = np.maximum(1 - falling * reference("bottom_ash"), 0.0)
        unburnt = on_dust[elements.row["C"]]
        own = on_dust_at_reference(
            falling, vaporisation(site.aside(), released, unburnt).filled(0.0)
        )
        on_dust = np.where(enrichment.stated, own, on_dust)
    richer = ratio(enrichment.values * (1 - reference("bottom_ash")), on_dust, np.inf)
    richer = np.where(enrichment.values == 0, 0.0, np.where(np.isnan(enrichment.values), 1, richer))
    return richer, enrichment.stated


def collector_exponents(site: Site) -> Array:
    """For each row, b in: element's penetration = dust's penetration to the power b."""
    richer, stated = dust_enrichment(site, "fly_ash")
    dust = 1 - reference("esp_removal")
    passing = richer * dust
    site.refuse_excess(
        "relative_enrichment.fly_ash",
        (passing > 1 + ROUNDING) & stated,
        passing,
        "on the dust through the reference ESP",
        "Lower this RE, or the element's vaporisation or bottom-ash RE.",
    )
    exponents = migration_exponent(np.minimum(passing, 1.0), dust)
    if site.behaviour == "kema":
        return exponents
    measured = site.elements.defaults("esp.migration_exponent", RATIO)
    figures = {s: f for s, f in measured.figures.items() if not stated[site.elements.row[s]]}
    site.used[-1] = {**site.used[-1], **figures}
    return np.where(stated, exponents, measured.filled(exponents))
