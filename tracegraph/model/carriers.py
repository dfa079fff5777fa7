"""The bulk materials that elements ride on. Each is balanced as an element is."""

from typing import NamedTuple

MINERAL_ASH = "mineral ash"
REAGENT_SOLIDS = "reagent solids"
GAS_VOLUME = "flue gas"  # in normal m3, dry and at 6 % O2, where all else is in kg
SOLIDS = "solids"  # not a carrier itself, but the sum of those that a balance would weigh


class Carrier(NamedTuple):
    is_solid: bool
    in_fuel: str | None  # the attribute of a Fuel that says how much one kg of it brings


CARRIERS = {
    MINERAL_ASH: Carrier(is_solid=True, in_fuel="ash"),
    REAGENT_SOLIDS: Carrier(is_solid=True, in_fuel=None),
    GAS_VOLUME: Carrier(is_solid=False, in_fuel="flue_gas"),
}
