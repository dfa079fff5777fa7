"""The share of each element that is still vapour after a cold ESP, in each model."""

from tracegraph.model.behaviour import field
from tracegraph.model.elements import Column
from tracegraph.model.unit import Site
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import SHARE


def vaporisation(site: Site, released: Array, unburnt: Value) -> Column:
    """`released` is each row's share that does not fall, and `unburnt` that of C in the fly ash."""
    elements = site.elements
    column = elements.figure("vaporisation")
    if site.behaviour == "field":
        found = {
            symbol: field.still_vapour(site, symbol, unburnt) * released[elements.row[symbol]]
            for symbol in field.SORBED
            if _usual(site, symbol) and not column.stated[elements.row[symbol]]
        }
        return site.derived(column, found, "vaporisation", SHARE, "Follows the fuel")
    if site.sizes is not None and _usual(site, "Se"):
        return column.updated(elements.defaults("sized.vaporisation", SHARE))
    return column


def _usual(site: Site, symbol: str) -> bool:
    return site.elements.classes[symbol] == "III"
