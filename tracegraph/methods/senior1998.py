"""ToPEM's vaporisation of major elements, and the capacity of char for mercury.

C. L. Senior et al. (1998), Toxic Substances from Coal Combustion: A Comprehensive Assessment,
quarterly report to the US DOE, sections 3.4.3 and 3.5. Vaporisation is scaled from drop-tube tests
of two coals, at 50 to 120 µm and 20 to 40 % O2. Shares and contents are fractions of one,
temperatures are in K and diameters in µm.
"""

from collections.abc import Mapping
from functools import cache

import numpy as np

from tracegraph.data.chemistry import find_oxide
from tracegraph.data.defaults import default
from tracegraph.data.files import table
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import CONTENT, RATIO
from tracegraph.quantities.physical import (
    BURNING_OXYGEN,
    DIAMETER,
    SURFACE_LOAD,
    TEMPERATURE,
)

# The tested coal that stands for each rank.
REFERENCE_COALS = {"bituminous": "bituminous", "subbituminous": "lignite", "lignite": "lignite"}


@cache
def _reactions() -> dict[str, dict[str, str]]:
    return {row["oxide"]: row for row in table("topem_equilibria")}


def _reference(rank: str) -> str:
    if rank not in REFERENCE_COALS:
        raise ValueError(f"the rank is one of {', '.join(REFERENCE_COALS)}, not {rank!r}")
    return REFERENCE_COALS[rank]


def reference_rows(rank: str) -> list[dict[str, str]]:
    return [row for row in table("topem_reference") if row["coal"] == _reference(rank)]


def element_of(oxide: str) -> tuple[str, float]:
    found = find_oxide(oxide)
    assert found
    return found


def particle_temperature(oxygen: Value) -> Value:
    """A line through the 2100 K measured at 20 % O2 and the 2550 K implied at 40 %."""
    cool, hot = (default(f"topem.temperature_at_{x}", TEMPERATURE).value for x in (20, 40))
    return cool + (hot - cool) * (oxygen - 0.2) / 0.2


def vapour_pressure(oxide: str, oxygen: Value, temperature: Value) -> Array:
    """Over the oxide as CO reduces it at the char's surface (Table 3-13). Use only its ratios.

    The report prints a square root. That is a cube root where an oxide gives two moles of vapour.
    """
    row = _reactions()[oxide]
    constant = np.exp(float(row["a"]) + 1e4 * float(row["b"]) / temperature)
    monoxide = 2 * oxygen / (1 + oxygen)
    pressure: Array = (constant * monoxide) ** (1 / (int(row["vapour_moles"]) + 1))
    return pressure


def vaporised_oxides(
    rank: str,
    diameter: Value | None = None,
    oxygen: Value = 0.2,
    temperature: Value | None = None,
    contents: Mapping[str, Value] | None = None,
) -> dict[str, Array]:
    """The submicron ash, as kg of each oxide per kg of dry coal: equations 7 to 9.

    The printed equations 10 and 11 do not follow from those, and are not used. For a size
    distribution, give its mass-mean `diameter`. `contents` are those of the dry coal, by element.
    As in Table A-7, the mass that vaporises does not depend on them, except that of Mg; but no more
    vaporises than there is. Bituminous coal has no value for CaO or MgO.
    """
    tested = default(f"topem.{_reference(rank)}.particle_size", DIAMETER).value
    usual = default("topem.oxygen", BURNING_OXYGEN).value
    size = 1.0 if diameter is None else diameter / tested
    kelvin = particle_temperature(oxygen) if temperature is None else temperature
    burning_time = np.log1p(usual) / np.log1p(oxygen)
    oxides = {}
    for row in reference_rows(rank):
        oxide = row["oxide"]
        at_reference = vapour_pressure(oxide, usual, particle_temperature(usual))
        mass = (
            CONTENT.read(row["vaporised"]) * vapour_pressure(oxide, oxygen, kelvin) / at_reference
        )
        mass = mass * size ** int(row["size_exponent"]) * burning_time
        symbol, share = element_of(oxide)
        content = (contents or {}).get(symbol, np.nan)
        if symbol == "Mg":
            richer = content / default("topem.lignite.magnesium", CONTENT).value
            mass = mass * np.where(np.isnan(richer), 1.0, richer)
        oxides[oxide] = np.fmin(mass, content / share)
    return oxides


def potassium_from_sodium(sodium: Value) -> Value:
    """Equation 12: the share of K that vaporises, from that of Na."""
    return 0.007706 + 0.615746 * sodium


def elemental_mercury_capacity(sulfur: Value, rank: str = "bituminous") -> Value:
    """kg of Hg that a kg of char with this sulfur content holds, at 433 K and 58 ppmw of Hg."""
    return sulfur * default(f"char.{_reference(rank)}.mercury_per_sulfur", RATIO).value


def mercury_chloride_capacity(surface_area: Value) -> Value:
    """kg of Hg that a kg of char of this many m²/kg holds, at 433 K and 61 ppmw of HgCl2."""
    return surface_area * default("char.mercury_per_area", SURFACE_LOAD).value
