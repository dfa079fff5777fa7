"""Pacyna's emission factors for coal.

J. M. Pacyna (1981), Emission factors of trace metals from coal-fired power plants, NILU TR 14/81.
It covers 16 elements, three boilers and three coals, at the plants and collectors of the 1970s.
Emissions follow the dust, not the coal's own content, so mass is not conserved. All shares here are
fractions of one.
"""

import numpy as np

from tracegraph.quantities.arrays import Array, Value, ratio

SECONDS_PER_DAY = 86_400


def daily_coal(capacity: Value, load_factor: Value, efficiency: Value, heat: Value) -> Value:
    """Tonnes a day for `capacity` in MW and `heat` in Btu/lb (equation 1).

    The report's rounded 3,412 Btu/kWh and 2,200 lb/t are kept, as its tables rest on them.
    """
    return load_factor * capacity * 1000 * 24 * 3412 / (efficiency * heat * 2200)


def stack_dust(contents: Array, shares: Array) -> Array:
    """Each element's content in stack dust (Table 9), in the unit of `contents`.

    `contents` is elements by Table 7's five sizes, and `shares` holds Table 8's four, both from
    fine to coarse. The report takes all dust under 1 µm to be like that under 0.5 µm.
    """
    return contents[:, [0, 2, 3, 4]] @ shares


def uncontrolled_dust(at_ten_percent: Value, ash: Value) -> Value:
    """Dust in the flue gas for each tonne of coal (equations 4 to 6)."""
    return at_ten_percent * ash / 0.10


def penetration(removed_at_99: Value, dust_removal: Value) -> Value:
    """1 − Cc·Ct for a collector that removes Cc, from Table 10's product for one of 99 %.

    Ct is the share of capacity that has a collector at all, so a better one changes little.
    """
    return 1 - removed_at_99 * dust_removal / 0.99


def daily_emission(coal: Value, dust: Value, passing: Value, content: Value) -> Value:
    """Grams a day, from t/day of coal, kg/t of dust and µg/g in that dust (equation 3)."""
    return coal * dust * passing * content / 1000


def per_nameplate(emission: Value, capacity: Value) -> Value:
    """µg/MJ as in Tables 15 and 16, from g/day and MW.

    The megajoules are those of full load, although the coal is that of the load factor.
    """
    return emission * 1e6 / (capacity * SECONDS_PER_DAY)


def per_generated(emission: Value, capacity: Value, load_factor: Value) -> Value:
    """µg for each MJ of electricity that is really generated, from g/day and MW."""
    return per_nameplate(emission, capacity) / load_factor


def with_vapour(on_dust: Value, share_on_dust: Value) -> Value:
    """The whole emission. The tables hold only 5 % of the mercury and 40 % of the selenium."""
    return on_dust / share_on_dust


def enrichment_ratios(element: Array, aluminium: Array) -> Array:
    """Equation 2: element ÷ Al in each outlet, over that in all outlets together.

    Both are flows in one unit, with an entry for each outlet. NaN marks one that was not sampled.
    """
    return ratio(ratio(element, aluminium), ratio(np.nansum(element), np.nansum(aluminium)))
