"""The properties of the fuel that `field` responds to, and what stands in for those it lacks."""

from dataclasses import replace
from typing import Any

import numpy as np

from tracegraph.data.parameters import derived
from tracegraph.fuel.fuel import Fuel
from tracegraph.methods import field
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Value, anywhere, as_value
from tracegraph.quantities.kinds import CONTENT, RATIO, SHARE, Kind

RANKS = ("bituminous", "subbituminous", "lignite")
MOISTURE = "moisture"


def coefficient(site: Site, name: str, vapour: str, kind: Kind = RATIO) -> Value:
    """One of the relations' coefficients for `vapour`, which is then listed among the sources."""
    return site.use(site.defaults_by_element(f"field.{name}", kind).by_symbol[vapour])


def halogen(site: Site) -> Value:
    """The fuel's chlorine, with its bromine counted as the chlorine that would oxidise as much."""
    bromine = coefficient(site, "bromine_weight", "Hg") * content(site, "Br", "Hg")
    return content(site, "Cl", "Hg") + bromine


def alkalinity(site: Site, vapour: str) -> Value:
    found = field.alkalinity(content(site, "Ca", vapour), content(site, "S", vapour))
    why = "The fuel's molar ratio, kept within 0.01 to 10"
    return site.use(derived("Ca/S", found, RATIO, why, vapour))


def content(site: Site, substance: str, vapour: str) -> Value:
    """The content as fired of an element, or of moisture, that bears on the capture of `vapour`."""
    parts = (
        mass * _own_or_usual(site, part, substance, vapour, fired=mass > 0)
        for mass, part in site.inlet.fuel.components
    )
    return sum(parts, 0.0)


def _own_or_usual(site: Site, fuel: Fuel, substance: str, vapour: str, *, fired: Any) -> Value:
    """One component's content. Where that is not given, what is usual for its rank stands in."""
    given = fuel.moisture if substance == MOISTURE else fuel.contents.get(substance, np.nan)
    if not anywhere(fired & np.isnan(given)):
        return as_value(np.nan_to_num(given))
    rank = fuel.rank if fuel.rank in RANKS else "bituminous"
    if substance == "Br":
        chlorine = _own_or_usual(site, fuel, "Cl", vapour, fired=fired)
        usual = coefficient(site, "bromine_per_chlorine", vapour) * chlorine
    elif substance == "Ca":
        usual = _usual(site, f"{rank}.content_of_ash", substance, vapour) * fuel.ash
    elif substance == MOISTURE:
        found = site.look_up(f"{rank}.moisture", SHARE)
        usual = site.use(replace(found, name="usual moisture", element=vapour))
    else:
        usual = _usual(site, f"{rank}.content", substance, vapour)
    if substance != "Se":  # it bears only on itself, and without an analysis it has no flows
        site.warnings.append(_lacking(site, fuel, substance, rank))
    return np.where(np.isnan(given), usual, given)


def _lacking(site: Site, fuel: Fuel, substance: str, rank: str) -> str:
    in_blend = "" if fuel is site.inlet.fuel else " for all of the blend"
    whose, accounts = f"the fuel's {substance}", site.inlet.ledger.accounts
    if len(accounts) > 1:
        name = next(n for n, a in accounts.items() if any(p is fuel for _, p in a.fuel.components))
        whose = f"the {substance} of {name}"
        in_blend = " for all of it" if accounts[name].fuel.parts else ""
    return (
        f"{whose} is not given{in_blend}, "
        f"so the capture of vapours rests on what is usual in {rank} coal"
    )


def _usual(site: Site, name: str, symbol: str, vapour: str) -> Value:
    found = site.defaults_by_element(name, CONTENT).by_symbol[symbol]
    return site.use(replace(found, name=f"usual {symbol} {found.name}", element=vapour))
