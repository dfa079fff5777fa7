"""The relations of `methods.field`, applied to the fuel and the gas that reach a unit."""

from collections.abc import Callable

import numpy as np

from tracegraph.data.parameters import derived
from tracegraph.methods import field
from tracegraph.model.behaviour import coal, scatter
from tracegraph.model.behaviour.coal import coefficient
from tracegraph.model.carriers import MINERAL_ASH
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import PHASES, VAPOUR
from tracegraph.model.site import Site, Treatment
from tracegraph.model.unit import Unit
from tracegraph.quantities.arrays import Value, anywhere, as_value
from tracegraph.quantities.kinds import CONTENT, RATIO, SHARE
from tracegraph.quantities.physical import DOSE

HELD_ON_CAKE = ("Hg", "Se", "Cl")
HELD_ON_ASH = (*HELD_ON_CAKE, "S")  # the vapours whose capture follows the fuel
_SCRUBBED = ("Se", "Cl")
FOLLOWS_THE_FUEL = "Follows the fuel"


def key_following_fuel(
    site: Site, unit: Unit, key: str, relation: Callable[[Site], Value]
) -> Value:
    """A unit's share `key`. Under `behaviour: field`, `relation` gives it unless it is stated."""
    if site.plant.behaviour == "kema" or unit.states(key):
        return as_value(getattr(unit, key))
    return site.use(derived(key, relation(site), SHARE, FOLLOWS_THE_FUEL), supersede=True)


def oxidised_in_boiler(site: Site) -> Value:
    """The share of the lasting mercury vapour that leaves a boiler oxidised."""
    return _halogen_effect(site, "chlorine_to_oxidise_half")


def oxidised_in_scr(site: Site) -> Value:
    """The share of the elemental mercury that a catalyst oxidises."""
    return _halogen_effect(site, "chlorine_for_scr_to_oxidise_half")


def still_vapour(site: Site, symbol: str, unburnt: Value) -> Value:
    """After a cold ESP. `unburnt` is the share of the fuel's carbon that is in the fly ash."""
    if symbol == "S":
        return 1 - _sulfur_kept(site)
    return 1 / (1 + _odds_on_fly_ash(site, symbol, unburnt))


def held_on_cake(site: Site, symbol: str) -> Value:
    """The share of the lasting vapour that a filter's cake holds.

    An ESP ahead of the filter starves it of ash.
    """
    left_in_gas = site.inlet.left_in_gas
    on_fly_ash = _odds_on_fly_ash(site, symbol, left_in_gas("C", PHASES["solid"]))
    thickness = left_in_gas(MINERAL_ASH, PHASES["solid"]) ** coefficient(site, "cake_order", symbol)
    odds = coefficient(site, "cake_gain", symbol) * on_fly_ash * thickness
    if symbol != "Hg":
        return field.share_of(odds) * _above_the_floor(site, symbol, slip=0.0)
    held = field.share_of(odds * _hold_on_mercury(site))
    return held * (1 - coefficient(site, "cake_slip", symbol, SHARE))


def held_on_carbon(site: Site, dose: Value, *, on_cake: bool, brominated: bool) -> Value:
    """The share of the mercury vapour that injected carbon takes, at a dose in kg per actual m3."""
    half = coefficient(site, "dose_to_take_half_on_cake", "Hg", DOSE)
    if not on_cake:
        alkalinity, order = coal.alkalinity(site, "Hg"), coefficient(site, "poisoning_order", "Hg")
        in_flight = coefficient(site, "dose_to_take_half", "Hg", DOSE)
        half = np.maximum(field.poisoned_half_dose(in_flight, alkalinity, order), half)
    to_reach_half = coefficient(site, "chlorine_for_carbon_to_reach_half", "Hg", CONTENT)
    steepness = coefficient(site, "reach_order", "Hg")
    reach = field.share_of(field.power_odds(coal.halogen(site), to_reach_half, steepness))
    if brominated:
        reach = reach + (1 - reach) * coefficient(site, "brominated_reach", "Hg", SHARE)
    return reach * field.saturation(dose, half)


def with_scrubbed_acids(site: Site, removal: ElementValues, *, is_dry: bool) -> ElementValues:
    """A scrubber's removals, with those of HCl and Se falling as there is less of them to take."""
    following = []
    for symbol in (symbol for symbol in _SCRUBBED if not removal.states(symbol)):
        slip = coefficient(site, "dry_fgd_slip" if is_dry else "wet_fgd_slip", symbol, SHARE)
        share = _above_the_floor(site, symbol, slip)
        if is_dry:
            share = share * working_as_spray_dryer(site)
        why = "Follows how much of it arrives"
        following.append(derived("vapour_removal", share, SHARE, why, symbol))
    return removal.replacing_defaults(following)


def working_as_spray_dryer(site: Site) -> Value:
    """A dry scrubber behind a bed only polishes. This is the share of its effect that it keeps."""
    if not anywhere((from_bed := _treated(site, "bed")) > 0):
        return 1.0
    return 1 - from_bed * (1 - site.default("field.effect_of_dry_fgd_behind_bed", SHARE))


def passing_limed_cake(site: Site, passing: Value) -> Value:
    """The share of the dust that passes a filter, which would pass `passing` of plain fly ash.

    A spray dryer or a bed loads the gas with coarse lime, but the filter lets no more dust out.
    """
    from_bed, dried = _treated(site, "bed"), _treated(site, "spray dryer")
    limed = from_bed + dried - from_bed * dried
    if not anywhere(limed > 0):
        return passing
    load = 1 + limed * site.default("field.lime_load_on_filter", RATIO)
    return field.with_odds_times(passing, 1 / load)


def _treated(site: Site, treatment: Treatment) -> Value:
    """The share of the gas that has passed such a unit. Under `kema` that has no later effect."""
    return site.gas_that_passed(treatment) if site.plant.behaviour == "field" else 0.0


def _sulfur_kept(site: Site) -> Value:
    """The share of the sulfur that the ash keeps. Each mole of it takes a mole of calcium."""
    alkalinity = coal.alkalinity(site, "S")
    odds = field.sulfur_odds(
        field.saturation(alkalinity, coefficient(site, "alkalinity_for_half_effect", "S")),
        coal.content(site, coal.MOISTURE, "S"),
        coefficient(site, "odds_in_dry_fuel", "S"),
        coefficient(site, "moisture_to_double_odds", "S", SHARE),
    )
    return np.minimum(field.share_of(odds), alkalinity)


def _odds_on_fly_ash(site: Site, symbol: str, unburnt: Value) -> Value:
    """That fly ash holds a vapour by the time it leaves a cold ESP."""
    order = coefficient(site, "sorption_order", symbol)
    if symbol == "Hg":
        why = "The share of the fuel's carbon that is in the fly ash here"
        site.use(derived("unburnt carbon", unburnt, SHARE, why, "Hg"))
        odds = field.mercury_odds(unburnt, oxidised_in_boiler(site), _carbon_affinity(site), order)
    else:
        half = coefficient(site, "alkalinity_to_hold_half", symbol)
        odds = field.power_odds(coal.alkalinity(site, symbol), half, order)
    if anywhere((from_bed := _treated(site, "bed")) > 0):
        # The ash of a bed has never melted, and keeps its pores and its free lime.
        odds = odds * (1 + from_bed * (coefficient(site, "bed_gain", symbol) - 1))
    return odds


def _carbon_affinity(site: Site) -> Value:
    """Of unburnt carbon for mercury. SO3 takes the same sites."""
    half = coefficient(site, "sulfur_to_block_half", "Hg", CONTENT)
    blocked = field.saturation(coal.content(site, "S", "Hg"), half)
    return coefficient(site, "carbon_affinity", "Hg") * (1 - blocked)


def _hold_on_mercury(site: Site) -> Value:
    """How a sorbent ahead of a filter changes the odds that its cake holds mercury.

    Any sorbent starves the cake of HCl. A spray dryer also cools the gas and lays the halides on
    the cake, which more than makes up for that if the fuel is rich in them.
    """
    chloride = site.inlet.left_in_gas("Cl", PHASES["vapour"])
    hold = field.cake_oxidation(chloride, oxidised_in_boiler(site))
    # A removal that is stated for the dryer already holds what its lime takes on the cake.
    dried = _treated(site, "spray dryer") - _treated(site, "spray dryer with a stated Hg removal")
    if anywhere(dried > 0):
        half = coefficient(site, "chlorine_to_double_dried_cake", "Hg", CONTENT)
        gain = field.power_odds(coal.halogen(site), half, coefficient(site, "dried_order", "Hg"))
        hold = hold * (1 + dried * working_as_spray_dryer(site) * gain)
    return hold


def _above_the_floor(site: Site, symbol: str, slip: Value) -> Value:
    """The share of an acid gas that lime can take out of the gas that arrives."""
    left = scatter.in_usual_plant(site, symbol, site.inlet.left_in_gas(symbol, [VAPOUR]))
    arriving = coal.content(site, symbol, symbol) * left
    return field.scrubbed(arriving, coefficient(site, "floor", symbol, CONTENT), slip)


def _halogen_effect(site: Site, half: str) -> Value:
    """From 0 to 1 as chlorine and bromine rise. `half` names the chlorine that gives one half."""
    return field.saturation(coal.halogen(site), coefficient(site, half, "Hg", CONTENT))
