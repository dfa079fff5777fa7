"""The number and the unit of a limit, and what that unit measures."""

import re
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.kinds import FRACTION
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion

_ACTIVITIES = {"bq/kg": 1.0, "bq/g": 1e3, "kbq/kg": 1e3}
UNIT_HINT = "Write a mass per volume, energy, mass or time, such as 0.05 mg/Nm3 or 10 kg/yr."
NEEDS_UNIT = "a number above zero, with its unit, is needed"
HOURS_IN_A_YEAR = 8760


class Measure(Enum):
    """What a unit measures. The value is the base unit in which a limit is worked out."""

    PER_VOLUME = "kg/m**3"
    PER_ENERGY = "kg/GJ"
    MASS_FLOW = "kg/h"
    VOLUME_FLOW = "m**3/h"
    PER_MASS = FRACTION
    ACTIVITY = "Bq/kg"
    INDEX = "no unit"


class Bound(NamedTuple):
    number: float
    unit: str
    measure: Measure
    scale: float  # from `unit` to the measure's base unit, but per year if it is yearly
    is_yearly: bool  # a year's total, which follows from the hours of running


@lru_cache(maxsize=256)
def measure_of(unit: str) -> tuple[Measure, float]:
    """What `unit` measures, and how many of that measure's base unit it is."""
    if not unit:
        return Measure.INDEX, 1.0
    if activity := _ACTIVITIES.get(unit.lower().replace(" ", "")):
        return Measure.ACTIVITY, activity
    for measure in Measure:
        is_converted = measure not in (Measure.ACTIVITY, Measure.INDEX)
        if is_converted and (scale := conversion(unit, measure.value)):
            return measure, scale
    raise BadValueError(f"{quoted(unit)} is not a unit of a limit", UNIT_HINT)


def read_bound(given: object) -> Bound:
    number, unit = split_number(str(given))
    if number <= 0:
        raise BadValueError(NEEDS_UNIT, UNIT_HINT)
    measure, scale = measure_of(unit)
    is_flow = measure in (Measure.MASS_FLOW, Measure.VOLUME_FLOW)
    if is_flow and re.search(r"\b(yr|years?|a|y)\b", unit):
        return Bound(number, unit, measure, scale * HOURS_IN_A_YEAR, is_yearly=True)
    return Bound(number, unit, measure, scale, is_yearly=False)
