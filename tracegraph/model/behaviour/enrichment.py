"""From RE factors, which hold at the reference plant, to shares that hold at any unit."""

import numpy as np

from tracegraph.data.defaults import default
from tracegraph.data.parameters import derived
from tracegraph.errors import BadValueError
from tracegraph.methods.meij2007 import migration_exponent
from tracegraph.model.behaviour.vaporisation import vaporisation
from tracegraph.model.element_values import ElementValues
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value, anywhere, first_where, ratio, which_run
from tracegraph.quantities.kinds import RATIO, SHARE
from tracegraph.router.transfer import Mask

BOTTOM_ASH_RE = "relative_enrichment.bottom_ash"
ECONOMISER_ASH_RE = "relative_enrichment.economiser_ash"
FLY_ASH_RE = "relative_enrichment.fly_ash"
_HALOGENS = frozenset(("F", "Cl", "Br"))
_ROUNDING = 1e-12  # shares that add up to exactly one may pass it by this much


def reference(name: str) -> Value:
    """A share at the plant where KEMA's factors were measured, such as its `bottom_ash`."""
    return default(f"reference.{name}", SHARE).value


def bottom_ash_factors(site: Site) -> ElementValues:
    """The bottom-ash RE of a dry-bottom boiler: as stated, or else that of the behaviour."""
    values = site.under_elements(BOTTOM_ASH_RE, RATIO)
    if site.plant.behaviour == "kema":
        return values
    return values.replacing_defaults(site.defaults_by_element(f"{BOTTOM_ASH_RE}.field", RATIO))


def richer_than_dust(site: Site, enrichment: ElementValues) -> Array:
    """For each row, how much richer an ash of this RE is than the dust that it is taken from.

    A default RE is set against default shares, so that it stays valid when others are changed.
    """
    on_dust = _on_dust_at_reference(
        site.defaults_by_element(BOTTOM_ASH_RE, RATIO).filled(1.0),
        site.defaults_by_element("vaporisation").filled(0.0),
    )
    if enrichment.stated.any():
        falling = bottom_ash_factors(site).filled(1.0)
        released = np.maximum(1 - falling * reference("bottom_ash"), 0.0)
        vapour = vaporisation(site.unlisted(), released, unburnt=on_dust[site.elements.row["C"]])
        own = _on_dust_at_reference(falling, vapour.filled(0.0))
        on_dust = np.where(enrichment.stated, own, on_dust)
    factors = enrichment.values
    richer = ratio(factors * (1 - reference("bottom_ash")), on_dust, np.inf)
    return np.select([np.isnan(factors), factors == 0], [1.0, 0.0], richer)


def _on_dust_at_reference(bottom_enrichment: Value, vapour: Value) -> Array:
    """The share of the fuel's element that the reference plant's dust brings to its ESP."""
    share: Array = np.maximum(1 - bottom_enrichment * reference("bottom_ash") - vapour, 0.0)
    return share


def collector_exponents(site: Site) -> Array:
    """For each row, the power of the dust's penetration that gives its own penetration."""
    enrichment = site.under_elements(FLY_ASH_RE, RATIO)
    dust = 1 - reference("esp_removal")
    passing = _diluted(site, richer_than_dust(site, enrichment), enrichment) * dust
    refuse_excess(
        site,
        FLY_ASH_RE,
        passing,
        enrichment.stated,
        where="on the dust through the reference ESP",
        hint="Lower this RE, or the element's vaporisation or bottom-ash RE.",
    )
    exponents = migration_exponent(np.minimum(passing, 1.0), dust)
    if site.plant.behaviour == "kema":
        site.use(enrichment)
        return exponents
    # Where an exponent was measured, it takes the place of the default RE.
    measured = site.defaults_by_element("esp.migration_exponent", RATIO)
    site.use(enrichment.replacing_defaults(measured))
    exponents = np.where(
        enrichment.stated, exponents, _behind_bed(site, measured.filled(exponents))
    )
    _list_as_enrichment(
        site, [p.element for p in measured if not enrichment.states(p.element)], exponents
    )
    return exponents


def _list_as_enrichment(site: Site, symbols: list[str], exponents: Array) -> None:
    """The fly-ash RE that gives a metal its exponent. Calibrated, it still follows the dust."""
    on_dust = _on_dust_at_reference(bottom_ash_factors(site).filled(1.0), 0.0)
    richer = (1 - reference("esp_removal")) ** (exponents - 1)
    factors = richer * on_dust / (1 - reference("bottom_ash"))
    for symbol in (symbol for symbol in symbols if symbol not in site.elements.volatile):
        why = "Follows from its migration_exponent"
        site.use(derived(FLY_ASH_RE, factors[site.elements.row[symbol]], RATIO, why, symbol))


def _behind_bed(site: Site, exponents: Array) -> Array:
    """The lime of a bed binds arsenic before it can settle on the finest dust."""
    if not anywhere((from_bed := site.gas_that_passed("bed")) > 0):
        return exponents
    bound = site.use(site.defaults_by_element("field.bound_in_bed")).filled(0.0)
    behind: Array = exponents + from_bed * bound * (1 - exponents)
    return behind


def _diluted(site: Site, richer: Array, enrichment: ElementValues) -> Array:
    """A halogen's default RE is that of the trace on Dutch ash. Any more goes as the dust does."""
    specs = site.plant.element_specs
    for symbol in _HALOGENS.intersection(specs):
        vapour, row = specs[symbol].vaporisation, site.elements.row[symbol]
        if vapour is not None and not enrichment.states(symbol):
            usual = site.defaults_by_element("vaporisation").filled(0.0)[row]
            trace = np.minimum(ratio(1 - usual, 1 - vapour, 1.0), 1.0)
            richer = site.elements.where({symbol: 1 + trace * (richer[row] - 1)}, richer)
    return richer


def refuse_excess(
    site: Site, name: str, sent: Array, stated: Mask, *, where: str, hint: str
) -> None:
    """Raise if the RE `name` that the user `stated` has more of an element `sent` than came in.

    Random draws are not refused. They are capped, as defaults are.
    """
    excess = (sent > 1 + _ROUNDING) & stated
    if site.plant.drawn is None and excess.any():
        row = int(np.argmax(excess.any(axis=1)))
        symbol, (found,) = site.elements.rows[row], first_where(excess[row], sent[row])
        raise BadValueError(
            f"this would send {found:.2%} of the {symbol} {where}{which_run(excess[row])}",
            hint,
            ("elements", symbol, *name.split(".")),
        )
