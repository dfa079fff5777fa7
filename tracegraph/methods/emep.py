"""Tier 1 of the EMEP/EEA air pollutant emission inventory guidebook, chapter 1.A.1.a.

A factor is for one class of fuel at an average plant, whatever its boiler and its abatement.
"""

from tracegraph.quantities.arrays import Array


def emission(heat: Array, factors: Array) -> Array:
    """Units by substances, from each unit's net heat and its row of factors per that heat.

    Given a bound of each factor, it gives that bound of each emission. The bounds of units add up,
    because the units share their factors: an error in one does not average out over them.
    """
    return heat[:, None] * factors
