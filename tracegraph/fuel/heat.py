"""A fuel's heating value, set against its ultimate analysis."""

from collections.abc import Mapping
from typing import NamedTuple

from tracegraph.data.defaults import default
from tracegraph.fuel.bases import latent_heat
from tracegraph.fuel.fuel import COALS
from tracegraph.methods.combustion import WATER_PER_HYDROGEN, gross_heat
from tracegraph.quantities.arrays import Value, positive
from tracegraph.quantities.kinds import HEATING_VALUE


class ExpectedHeat(NamedTuple):
    """In MJ/kg as received."""

    value: Value
    tolerance: Value  # how far from it hardly any sound analysis is


def condensation(moisture: Value, hydrogen: Value) -> Value:
    """Gross less net heat: what the water in the flue gas would give up."""
    return latent_heat() * (moisture + hydrogen * WATER_PER_HYDROGEN)


def expected_heat(
    contents: Mapping[str, Value], ash: Value, moisture: Value, rank: str | None, *, net: bool
) -> ExpectedHeat:
    """The heat of a fuel with this C and H. Its O is by difference, unless it is given."""
    carbon, hydrogen = contents["C"], contents["H"]
    nitrogen, sulfur = contents.get("N", 0.0), contents.get("S", 0.0)
    if (oxygen := contents.get("O")) is None:
        oxygen = positive(1 - moisture - ash - carbon - hydrogen - nitrogen - sulfur)
    heat = gross_heat(carbon, hydrogen, nitrogen, oxygen, sulfur, ash)
    name = "fuel.heat_tolerance.coal" if rank in COALS else "fuel.heat_tolerance.any"
    tolerance = default(name, HEATING_VALUE).value * (1 - moisture)
    return ExpectedHeat(heat - condensation(moisture, hydrogen) if net else heat, tolerance)
