"""Kinds of quantity for particles and sorbents."""

import re
from typing import Annotated, Any

import pint

from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import FRACTION, Kind


class _Temperature(Kind):
    """Other scales differ from kelvin by more than a factor."""

    def _from_quantity(self, given: Any) -> Value:
        try:
            return self._floats(given.m_as("kelvin"))
        except pint.PintError:
            message = f"{quoted(given.units)} is not a unit of {self.noun}"
            raise BadValueError(message, self.hint) from None


class _PerActualVolume(Kind):
    """Units do not tell a normal cubic metre from an actual one, which holds 40 % less gas."""

    def scale(self, unit: str) -> float:
        if re.search(r"Nm|[3³]_?(n|N|std)", unit):
            raise BadValueError(f"{self.noun} is per actual volume, not normal", self.hint)
        return super().scale(unit)


class _PerArea(Kind):
    def scale(self, unit: str) -> float:
        return super().scale(re.sub(r"m[2²]", "m^2", unit))


DIAMETER = Kind("a diameter", "um", "um", "2.5 um", low=1e-3, high=1e4)
TEMPERATURE = _Temperature("a temperature", "K", "K", "2100 K", low=1000.0, high=3500.0)
BURNING_OXYGEN = Kind("an O2 content", FRACTION, "%", "20 %", low=0.01, high=1.0)
DOSE = _PerActualVolume("a dose", "kg/m**3", "lb/MMacf", "5 lb/MMacf or 80 mg/m3", high=2e-3)
SURFACE_AREA = _PerArea("a surface area", "m^2/kg", "m2/g", "120 m2/g", high=5e6)
SURFACE_LOAD = _PerArea("a mass per area", "kg/m^2", "mg/m2", "0.5 mg/m2")
PER_HEAT = Kind("a mass per heat", "kg/MJ", "mg/GJ", "4 mg/GJ or 0.03 lb/MMBtu", high=1.0)

Diameter = Annotated[Value, DIAMETER]
