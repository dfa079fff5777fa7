"""How far one real plant strays from what `field` expects of it.

For each element, a sample draws one factor on the plant's odds of emitting it. The units that
capture the element then take more or less of it, so that every balance still closes. A plain run
has a factor of one, and nothing here changes it.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from tracegraph.methods.field import scattered_passing, with_odds_times
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import CONDENSABLE, ELEMENTAL, VAPOUR
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value, ratio
from tracegraph.quantities.kinds import RATIO

SCATTER = "scatter_between_plants"


class Drawn(NamedTuple):
    factor: Value  # on the odds, as far as one unit bears it
    borne: float  # 1 for a default, and 0 for a figure that the user states


def of_vapour_from_boiler(
    site: Site, vapour: Array, released: Array, given: ElementValues
) -> Array:
    """The share of each row that stays `vapour`, out of the share `released` into the gas."""
    if site.plant.behaviour == "kema":
        return vapour
    row, changed = site.elements.row, {}
    for symbol, drawn in _drawn(site, site.elements.volatile, given).items():
        whole = released[row[symbol]]
        usual = ratio(vapour[row[symbol]], whole, 0.0)
        changed[symbol] = whole * with_odds_times(usual, drawn.factor)
        _note_unscattered(site, symbol, usual, drawn)
    return site.elements.where(changed, vapour) if changed else vapour


def of_removal(site: Site, removal: Array, *given: ElementValues) -> Array:
    """The share of each row's vapour that a cake or a sorbent takes, the same in every form.

    KEMA's plants had neither, so these scatter under either behaviour.
    """
    return _by_form(site, dict.fromkeys((VAPOUR, ELEMENTAL), removal), *given)[VAPOUR]


def of_scrubber(site: Site, removals: dict[str, Array], given: ElementValues) -> dict[str, Array]:
    """For each form of vapour, the share of each row that a scrubber takes."""
    return removals if site.plant.behaviour == "kema" else _by_form(site, removals, given)


def of_dust(
    site: Site, passing: Mapping[str, Value], borne: Value, *given: ElementValues
) -> Mapping[str, Value]:
    """For each form of the ash, the share of each row that passes a collector.

    `borne` is the share of the scatter that falls to it.
    """
    factors = {s: drawn.factor for s, drawn in _drawn(site, site.elements.in_ash, *given).items()}
    if not factors:
        return passing
    by_row = site.elements.where(factors, 1.0) ** borne
    return {form: with_odds_times(share, by_row) for form, share in passing.items()}


def of_precipitator(site: Site, passing: Value) -> Value:
    """The share of the dust that passes an ESP of which nothing is known."""
    if site.plant.behaviour == "kema":
        return passing
    factor = site.look_up(f"{SCATTER}.esp_dust", RATIO).value
    return passing if site.plant.drawn is None else with_odds_times(passing, factor)


def in_usual_plant(site: Site, symbol: str, left: Value) -> Value:
    """The share of a vapour that would have come as far as the share `left` has, without scatter.

    A removal that followed the scattered amount would undo the scatter.
    """
    if site.plant.behaviour == "kema" or not (drawn := _drawn(site, [symbol])):
        return left
    usual = with_odds_times(_left_by_scatter(site, symbol, left), 1 / drawn[symbol].factor)
    return usual * site.unscattered_before(symbol)


def _by_form(site: Site, removals: dict[str, Array], *given: ElementValues) -> dict[str, Array]:
    changed: dict[str, dict[str, Value]] = {VAPOUR: {}, ELEMENTAL: {}}
    for symbol, drawn in _drawn(site, site.elements.volatile, *given).items():
        taken = {form: removals[form][site.elements.row[symbol]] for form in changed}
        for form, share in _taking_more_or_less(site, symbol, taken, drawn).items():
            changed[form][symbol] = share
    if not changed[VAPOUR]:
        return removals
    changed[CONDENSABLE] = changed[VAPOUR]
    return {form: site.elements.where(changed[form], shares) for form, shares in removals.items()}


def _taking_more_or_less(
    site: Site, symbol: str, taken: Mapping[str, Value], drawn: Drawn
) -> dict[str, Value]:
    """The share `taken` of each form, moved so that their sum passes as was `drawn`."""
    left = {form: site.inlet.left_in_gas(symbol, [form]) for form in taken}
    arriving = left[VAPOUR] + left[ELEMENTAL]
    usual = ratio(sum((left[form] * (1 - taken[form]) for form in left), 0.0), arriving, 1.0)
    _note_unscattered(site, symbol, usual, drawn)
    passing = scattered_passing(usual, _left_by_scatter(site, symbol, arriving), drawn.factor)
    less_taken = np.clip(ratio(1 - passing, 1 - usual, 1.0), 0.0, 1.0)
    less_passing = np.clip(ratio(passing, usual, 1.0), 0.0, 1.0)
    return {form: 1 - (1 - share * less_taken) * less_passing for form, share in taken.items()}


def _note_unscattered(site: Site, symbol: str, passing: Value, drawn: Drawn) -> None:
    if drawn.borne < 1:
        site.unscattered[symbol] = np.clip(passing, 0.0, 1.0) ** (1 - drawn.borne)


def _left_by_scatter(site: Site, symbol: str, left: Value) -> Value:
    """The share `left` in the gas, without what stated figures took. They bore no scatter."""
    return np.minimum(ratio(left, site.unscattered_before(symbol), 1.0), 1.0)


def _drawn(site: Site, symbols: Collection[str], *given: ElementValues) -> dict[str, Drawn]:
    """What was drawn for `symbols`, where `given` are the unit's figures for them.

    A figure that the user states leaves no scatter at its unit, and a calibrated one leaves a part.
    """
    factors = site.defaults_by_element(SCATTER, RATIO)
    if not (draws := site.plant.drawn):
        return {}
    found, scatter_left = {}, site.plant.scatter_left
    for factor in factors:
        if not factor.default or factor.default not in draws or factor.element not in symbols:
            continue
        symbol = factor.element
        paths = [each.by_symbol[symbol].origin.source for each in given if each.states(symbol)]
        of_element = scatter_left.get(symbol, 1.0)
        here = min([of_element, *(scatter_left.get(path, 0.0) for path in paths)])
        # An element's own factor was drawn narrower already, and that of its class was not.
        power = here / scatter_left.get(factor.default[1], 1.0)
        found[symbol] = Drawn(factor.value**power, here / of_element)
    return found
