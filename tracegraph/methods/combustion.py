"""Stoichiometry of complete combustion. Contents are mass fractions of the fuel as fired."""

from tracegraph.data.chemistry import molar_mass
from tracegraph.quantities.arrays import Value

REFERENCE_OXYGEN = 0.06  # gas volumes are held dry, at 273.15 K, 101.325 kPa and this O2
_AIR_OXYGEN = 0.21
_MOLAR_VOLUME = 22.414  # m3/kmol
_C, _H2, _N2, _O2, _S, _WATER = map(molar_mass, ("C", "H2", "N2", "O2", "S", "H2O"))

WATER_PER_HYDROGEN = _WATER / _H2


def dilution(oxygen: Value) -> Value:
    """The volume of dry gas at an O2 content, over that of the same gas at the reference."""
    return (_AIR_OXYGEN - REFERENCE_OXYGEN) / (_AIR_OXYGEN - oxygen)


def flue_gas_volume(
    carbon: Value, hydrogen: Value, nitrogen: Value, oxygen: Value, sulfur: Value
) -> Value:
    """Normal m3 of dry gas at the reference O2 per kg. H and O exclude those of the moisture."""
    demand = carbon / _C + hydrogen / (2 * _H2) + sulfur / _S - oxygen / _O2
    kilomoles = carbon / _C + sulfur / _S + nitrogen / _N2 + demand * (1 / _AIR_OXYGEN - 1)
    return kilomoles * _MOLAR_VOLUME / dilution(0.0)


def gross_heat(
    carbon: Value, hydrogen: Value, nitrogen: Value, oxygen: Value, sulfur: Value, ash: Value
) -> Value:
    """The gross heating value in MJ/kg. H and O exclude those of the moisture.

    Channiwala and Parikh (2002), A unified correlation for estimating HHV of solid, liquid and
    gaseous fuels, Fuel 81, 1051-1063. The coefficients are second-hand. The paper's are for
    percentages of dry fuel; having no constant term, the sum holds for moist fuel as well.
    """
    burning = 34.91 * carbon + 117.83 * hydrogen + 10.05 * sulfur
    return burning - 10.34 * oxygen - 1.51 * nitrogen - 2.11 * ash
