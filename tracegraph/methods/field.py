"""The relations behind `behaviour: field`: how the capture of vapours responds to the fuel.

They are this project's own. `python -m tests.fit` fits their coefficients to stack tests, ash
analyses and emission factors of coal plants. Most give odds, x / (1 - x), so that the share x stays
between 0 and 1 for any fuel. Contents are mass fractions of the fuel as fired, and shares are
fractions of one.
"""

import numpy as np

from tracegraph.data.chemistry import molar_mass
from tracegraph.quantities.arrays import Array, Value, ratio

_ALKALINITY = (0.01, 10.0)  # beyond any coal, and it keeps a fuel without Ca or S finite


def share_of(odds: Value) -> Value:
    """The share that has these odds."""
    return odds / (1 + odds)


def with_odds_times(share: Value, factor: Value) -> Array:
    """The share whose odds are `factor` times those of `share`. It keeps 0 and 1 as they are."""
    return ratio(share * factor, 1 - share + share * factor, 1.0)


def saturation(amount: Value, half: Value) -> Value:
    """A share that rises from 0 to 1 with `amount`, and is one half where that equals `half`."""
    return amount / (amount + half)


def power_odds(amount: Value, half: Value, order: Value) -> Value:
    """Odds that rise with a power of `amount`, and are even where that equals `half`."""
    odds: Value = (amount / half) ** order
    return odds


def alkalinity(calcium: Value, sulfur: Value) -> Value:
    """Moles of Ca for each of S. SO2 competes with every other acid gas for the ash's lime."""
    return np.clip(
        ratio(calcium / molar_mass("Ca"), sulfur / molar_mass("S"), np.inf), *_ALKALINITY
    )


def sulfur_odds(lime: Value, moisture: Value, in_dry_fuel: Value, doubling: Value) -> Value:
    """The odds that the ash keeps sulfur.

    `lime` runs from 0 to 1 as the ash's calcium rises. A wet fuel burns cooler, which leaves its
    lime more reactive, so the odds are `in_dry_fuel` with ample lime and no moisture, and double
    with each further share `doubling` of moisture.
    """
    odds: Value = in_dry_fuel * lime * 2 ** (moisture / doubling)
    return odds


def mercury_odds(unburnt: Value, oxidised: Value, affinity: Value, order: Value) -> Value:
    """The odds that fly ash holds mercury, by a Freundlich isotherm.

    `unburnt` is the share of the fuel's carbon that is in the fly ash, and `oxidised` the share of
    the mercury that is oxidised. The odds equal `affinity` at 1 % unburnt and all oxidised.
    """
    odds: Value = affinity * (100 * unburnt * oxidised) ** order
    return odds


def cake_oxidation(chloride_left: Value, oxidised_in_boiler: Value) -> Value:
    """The share of its hold on mercury that a filter's cake keeps, with this share of the HCl.

    The cake oxidises mercury with HCl. Without any, it holds only what the boiler oxidised.
    """
    chloride: Value = np.minimum(chloride_left, 1.0)
    return chloride + (1 - chloride) * oxidised_in_boiler


def poisoned_half_dose(half_dose: Value, calcium_to_sulfur: Value, order: Value) -> Value:
    """The dose of carbon that takes half of the mercury in flight, where SO3 competes for it.

    `half_dose` is that dose at a molar Ca/S of one.
    """
    dose: Value = half_dose * calcium_to_sulfur**-order
    return dose


def scrubbed(arriving: Value, floor: Value, slip: Value) -> Value:
    """The share of an acid gas that a scrubber takes.

    The share `slip` of the gas misses the spray. Of the rest, about `floor` leaves however much is
    `arriving`. Both are in kg for each kg of fuel.
    """
    return (1 - slip) * saturation(arriving, floor)


def scattered_passing(passing: Value, left: Value, factor: Value) -> Array:
    """The share that passes a unit, in a plant whose odds of emitting are `factor` times the usual.

    `passing` is the usual plant's, and `left` is the share that has come this far in the other.
    Applied at each unit in turn, this moves the odds of passing them all by `factor`, just once.
    """
    usually_left = with_odds_times(left, 1 / factor)
    gain = factor - 1
    return ratio(passing * (1 + gain * usually_left), 1 + gain * usually_left * passing)
