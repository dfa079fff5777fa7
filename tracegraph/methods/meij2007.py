"""KEMA's relative-enrichment method.

R. Meij and H. te Winkel (2007), Atmospheric Environment 41, 9262-9272. Its factors come from 42
campaigns on pulverised, dry-bottom boilers firing bituminous coal of 5 to 20 % ash, with cold ESPs
and limestone scrubbers. All shares here are fractions of one.
"""

import numpy as np

from tracegraph.quantities.arrays import Array, Value, ratio

_MOST_FALLING = 0.95  # no RE is taken to hold beyond this share of an element in the bottom ash


def relative_enrichment(element_share: Value, ash_share: Value) -> Array:
    """RE of a stream that holds these shares of the fuel's element and of its ash (section 3.1).

    This equals (content in the stream ÷ content in the fuel) × the fuel's ash fraction.
    """
    return ratio(element_share, ash_share)


def migration_exponent(element_penetration: Value, dust_penetration: Value) -> Array:
    """The element's migration velocity over the dust's, from one pair of penetrations.

    By the Deutsch law, ln(penetration) is proportional to that velocity. The paper holds fly-ash
    RE constant instead, which agrees at its own ESP and breaks the balance at a poorer one.
    """
    with np.errstate(divide="ignore"):
        exponent: Array = np.log(element_penetration) / np.log(dust_penetration)
    return exponent


def element_penetration(dust_penetration: Value, exponent: Value) -> Array:
    """The share of a dust-borne element that passes a collector. None passes if no dust does."""
    return np.where(dust_penetration == 0, 0.0, np.power(dust_penetration, exponent))


def falling_share(enrichment: Value, bottom_ash: Value, usual_bottom_ash: Value) -> Array:
    """The share of an element that leaves in the bottom ash: its RE times that ash's share.

    An RE above one cannot hold as the bottom ash nears 100 %. Beyond the usual share, what stays in
    the fly ash therefore falls as a power of the fly ash's share, as it would in a collector.
    """
    linear = np.multiply(enrichment, bottom_ash)
    holds_to = np.minimum(usual_bottom_ash, _MOST_FALLING / np.maximum(enrichment, 1.0))
    if not np.any(beyond := np.greater(enrichment, 1) & (bottom_ash > holds_to)):
        return np.asarray(linear)
    exponent = migration_exponent(1 - enrichment * holds_to, 1 - holds_to)
    return np.where(beyond, 1 - element_penetration(1 - bottom_ash, exponent), linear)


def field_shares(penetration: Value, fields: int) -> list[Value]:
    """The share caught in each of several equal fields that together pass `penetration`."""
    each = penetration ** (1 / fields)
    shares = [1 - each]
    for _ in range(fields - 1):
        shares.append(shares[-1] * each)
    return shares


def class_of(fly_ash_enrichment: float | None, vaporisation: float | None) -> str | None:
    """The class that Table 3 gives these values, or None if they do not settle it.

    The paper has no threshold for class III. Se, at 6 %, is the least volatile of its members.
    """
    if vaporisation is not None and vaporisation >= 0.05:
        return "III"
    if fly_ash_enrichment is None:
        return None
    bands = {"IIa": 4, "IIb": 2, "IIc": 1.3}
    return next((name for name, floor in bands.items() if fly_ash_enrichment > floor), "I")
