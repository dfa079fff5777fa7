"""How mercury, selenium and HCl respond to the fuel.

Each relation gives the odds that a vapour is held, so a share stays between 0 and 1 for any fuel.
Every coefficient is a row of the table of defaults by element.
"""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from tracegraph.data.chemistry import molar_mass
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.elements import SOLIDS, VOLUME, Column
from tracegraph.model.forms import GAS, PHASES
from tracegraph.model.unit import Site
from tracegraph.quantities.arrays import Value, anywhere, as_value, ratio
from tracegraph.quantities.kinds import CONTENT, RATIO, SHARE, Kind
from tracegraph.quantities.physical import DOSE

SORBED = ("Hg", "Se", "Cl")
RANKS = ("bituminous", "subbituminous", "lignite")
_ALKALINITY = (0.01, 10.0)  # beyond any coal, and it keeps a fuel without Ca or S finite


def by_rank(site: Site, figure: Callable[[str], Value]) -> Value:
    """The figure of the fuel's rank. For a blend of coals it is their mean by heat."""
    heats: dict[str, Value] = {}
    for mass, part in site.fuel.components:
        if part.rank in RANKS and anywhere(mass > 0):
            heats[part.rank] = heats.get(part.rank, 0.0) + mass * part.lower_heating_value
    total = sum(heats.values(), 0.0)
    if len(heats) == 1 and not anywhere(total == 0):
        return figure(next(iter(heats)))
    mean = sum((ratio(heat, total, 0.0) * figure(rank) for rank, heat in heats.items()), 0.0)
    return as_value(np.where(total == 0, figure(RANKS[0]), mean)) if anywhere(total == 0) else mean


def _coefficient(site: Site, name: str, subject: str, kind: Kind = RATIO) -> Value:
    return site.coefficient(f"field.{name}", subject, kind)


def _content(site: Site, symbol: str, subject: str) -> Value:
    """The content as fired. Where a fuel, or a part of a blend, lacks it, the usual stands in."""
    parts = (
        mass * _own_content(site, part, symbol, subject, fired=mass > 0)
        for mass, part in site.fuel.components
    )
    return sum(parts, 0.0)


def _own_content(site: Site, fuel: Fuel, symbol: str, subject: str, *, fired: Any) -> Value:
    given = fuel.contents.get(symbol, np.nan)
    if not anywhere(fired & (given != given)):
        return as_value(np.nan_to_num(given))
    rank = fuel.rank if fuel.rank in RANKS else RANKS[0]
    if symbol == "Br":
        chlorine = _own_content(site, fuel, "Cl", subject, fired=fired)
        usual = _coefficient(site, "bromine_per_chlorine", subject) * chlorine
    else:
        name = "content_of_ash" if symbol == "Ca" else "content"
        usual = site.coefficient(f"{rank}.{name}", symbol, CONTENT, subject)
        usual = usual * fuel.ash if symbol == "Ca" else usual
    site.warnings.append(
        f"the fuel's {symbol} is not given{' for all of the blend' * (fuel is not site.fuel)}, "
        f"so the capture of vapours rests on what is usual in {rank} coal"
    )
    return np.where(np.isnan(given), usual, given)


def _halogen_effect(site: Site, name: str) -> Value:
    """From 0 to 1 as chlorine and bromine rise. The coefficient is the chlorine that gives half."""
    bromine = _coefficient(site, "bromine_weight", "Hg") * _content(site, "Br", "Hg")
    halogen = _content(site, "Cl", "Hg") + bromine
    return halogen / (halogen + _coefficient(site, name, "Hg", CONTENT))


def _alkalinity(site: Site, subject: str) -> Value:
    """Moles of Ca for each of S. SO2 competes with every other acid gas for the ash's lime."""
    calcium, sulfur = (_content(site, s, subject) / molar_mass(s) for s in ("Ca", "S"))
    found = np.clip(ratio(calcium, sulfur, np.inf), *_ALKALINITY)
    site.derive("Ca/S", found, RATIO, "The fuel's molar ratio, kept within 0.01 to 10", subject)
    return found


def oxidised_in_boiler(site: Site) -> Value:
    return _halogen_effect(site, "chlorine_to_oxidise_half")


def oxidised_in_scr(site: Site) -> Value:
    return _halogen_effect(site, "chlorine_for_scr_to_oxidise_half")


def _odds(site: Site, symbol: str, unburnt: Value) -> Value:
    """That fly ash holds a vapour by the time it leaves a cold ESP."""
    order = _coefficient(site, "sorption_order", symbol)
    if symbol == "Hg":
        why = "The share of the fuel's carbon that is in the fly ash here"
        site.derive("unburnt carbon", unburnt, SHARE, why, symbol)
        sites = 100 * unburnt * oxidised_in_boiler(site)
        odds: Value = _coefficient(site, "carbon_affinity", symbol) * sites**order
    else:
        half = _coefficient(site, "alkalinity_to_hold_half", symbol)
        odds = (_alkalinity(site, symbol) / half) ** order
    return odds


def still_vapour(site: Site, symbol: str, unburnt: Value) -> Value:
    """After a cold ESP. `unburnt` is the share of the fuel's carbon that is in the fly ash."""
    return 1 / (1 + _odds(site, symbol, unburnt))


def on_cake(site: Site, symbol: str) -> Value:
    """The share of the lasting vapour that a filter's cake holds.

    An ESP ahead of it starves it of ash. A spray dryer takes the HCl with which it oxidises
    mercury, and leaves it only what the boiler oxidised.
    """
    odds = _odds(site, symbol, _in_gas(site, "C", PHASES["solid"]))
    gain = _coefficient(site, "cake_gain", symbol) * odds / (1 + odds)
    if symbol == "Hg":
        chloride = np.minimum(_in_gas(site, "Cl", PHASES["vapour"]), 1.0)
        gain = gain * (chloride + (1 - chloride) * oxidised_in_boiler(site))
    else:
        ash = _in_gas(site, SOLIDS, PHASES["solid"])
        gain = gain * ash ** _coefficient(site, "cake_order", symbol)
    held: Value = gain / (1 + gain)
    return held


def _in_gas(site: Site, substance: str, forms: Collection[str]) -> Value:
    """The share of the fuel's substance that arrives, over the share of its gas that does."""
    share, flow = site.ledger.share, site.arriving()
    return ratio(share(flow, substance, forms), share(flow, VOLUME, (GAS,)), 0.0)


def on_carbon(site: Site, dose: Value, *, on_cake: bool, brominated: bool) -> Value:
    """The share of the mercury vapour that injected carbon takes. SO3 competes for it in flight."""
    half = _coefficient(site, "dose_to_take_half_on_cake", "Hg", DOSE)
    if not on_cake:
        poisoning = _alkalinity(site, "Hg") ** -_coefficient(site, "poisoning_order", "Hg")
        half = np.maximum(_coefficient(site, "dose_to_take_half", "Hg", DOSE) * poisoning, half)
    reach = _halogen_effect(site, "chlorine_for_carbon_to_reach_half")
    if brominated:
        reach = np.maximum(reach, _coefficient(site, "brominated_reach", "Hg", SHARE))
    return reach * dose / (dose + half)


def with_chloride_removal(site: Site, removal: Column) -> Column:
    """An FGD's removals, with that of HCl falling as there is less of it to remove."""
    if removal.stated[site.elements.row["Cl"]]:
        return removal
    half = _coefficient(site, "chlorine_for_fgd_to_take_half", "Cl", CONTENT)
    odds = (_content(site, "Cl", "Cl") / half) ** _coefficient(site, "fgd_order", "Cl")
    found = {"Cl": odds / (1 + odds)}
    return site.derived(removal, found, "vapour_removal", SHARE, "Follows the fuel's chlorine")
