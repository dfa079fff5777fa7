"""The share of each element that is still vapour after a cold ESP, in each model."""

from collections.abc import Collection

from tracegraph.data.parameters import derived
from tracegraph.model.behaviour import field
from tracegraph.model.element_values import ElementValues
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import SHARE


def vaporisation(site: Site, released: Array, unburnt: Value) -> ElementValues:
    """`released` is each row's share that does not fall, and `unburnt` that of C in the fly ash."""
    elements, values = site.elements, site.under_elements("vaporisation")
    if site.plant.behaviour == "field":
        following = []
        for symbol in field.HELD_ON_ASH:
            if elements.classes[symbol] == "III" and not values.states(symbol):
                share = field.still_vapour(site, symbol, unburnt) * released[elements.row[symbol]]
                following.append(
                    derived("vaporisation", share, SHARE, field.FOLLOWS_THE_FUEL, symbol)
                )
        return values.replacing_defaults(following)
    if site.plant.sizes is not None and elements.classes["Se"] == "III":
        return values.replacing_defaults(site.defaults_by_element("sized.vaporisation"))
    return values


def warn_if_never_vapour(site: Site, key: str, symbols: Collection[str]) -> None:
    """Warn of a unit's `key` for a vapour that never forms, which would have no effect."""
    for symbol in symbols:
        if symbol not in site.elements.volatile:
            site.warnings.append(
                f"units.{site.name}.{key}.{symbol} has no effect: {symbol} is all on the dust "
                f"unless elements.{symbol}.vaporisation is set"
            )
