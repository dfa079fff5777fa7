"""Refusing a limit whose unit is a slip, since any plant would pass it."""

import re

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.units import parse_unit
from tracegraph.studies.limits.bounds import HOURS_IN_A_YEAR, Bound, Measure

_SMALL = "pico|nano|micro|milli"
_PREFIX = f"{_SMALL}|kilo|mega|giga|tera|peta"
# On the names that pint gives to the parts of a unit.
_SLIPS = [
    (rf"\b(({_PREFIX})meter|micron)\b", "Write Nm3 for a normal cubic metre, or m3 for water."),
    (rf"\b({_PREFIX})(second|minute|hour|day|year)\b", "Write s, h, d or yr."),
    (rf"\b({_SMALL})(joule|watt|calorie|Btu)\w*", "Write MJ or MWh with a capital M."),
]
# More than the whole of any stream, in each measure's base unit.
_WHOLE = {
    Measure.PER_MASS: 1.0,
    Measure.PER_VOLUME: 1e3,  # water
    Measure.PER_ENERGY: 1e4,
    Measure.MASS_FLOW: 1e9,
    Measure.VOLUME_FLOW: 1e9,
    Measure.ACTIVITY: 1e9,
}
_TRACE_METALS = frozenset(
    ["As", "Be", "Cd", "Co", "Cr", "Cu", "Hg", "Mn", "Ni", "Pb", "Sb", "Se", "Sn", "Tl", "V"]
)
# The most that a limit on flue gas can mean, in kg/Nm3 and in kg/GJ. That for trace metals is what
# a coal with about 1,000 mg/kg of them would emit if nothing were caught.
_IN_GAS = {Measure.PER_VOLUME: 1.3, Measure.PER_ENERGY: 1e3}  # about the weight of the gas itself
_OF_TRACE_METALS = {Measure.PER_VOLUME: 1e-4, Measure.PER_ENERGY: 0.05}
_OF_DIOXINS = {Measure.PER_VOLUME: 1e-9, Measure.PER_ENERGY: 1e-6}
_CHECK = "Check its unit: m is milli, M is mega, and u is micro."


def refuse_slips(bound: Bound) -> None:
    """Raise for a bound that could not be meant of any stream."""
    if bound.measure not in _WHOLE:
        return
    names = "" if bound.measure == Measure.ACTIVITY else f"{parse_unit(bound.unit):D}"
    if "MMacf" in names:
        message = f"{quoted(bound.unit)} is of actual gas, whose heat and moisture are not known"
        raise BadValueError(message, "Convert it to dry normal gas, in Nm3.")
    for pattern, hint in _SLIPS:
        if slip := re.search(pattern, names):
            message = f"{quoted(bound.unit)} has the unit {slip[0]}, which no limit is written in"
            raise BadValueError(message, hint)
    hours = HOURS_IN_A_YEAR if bound.is_yearly else 1
    if bound.number * bound.scale / hours > _WHOLE[bound.measure] * (1 + 1e-9):
        raise BadValueError(f"{_written(bound)} is more than any stream could hold", _CHECK)


def refuse_for_gas(bound: Bound, key: str, terms: list[str]) -> None:
    """Raise for a bound on the sum of `terms` that could not be meant of flue gas."""
    if bound.measure == Measure.PER_VOLUME and "liter" in f"{parse_unit(bound.unit):D}":
        message = f"{quoted(bound.unit)} is a unit for water, and this limit is on flue gas"
        raise BadValueError(message, "Write mg/Nm3, or add 'in: wastewater'.", (key,))
    most = _IN_GAS
    if all(find_element(term) in _TRACE_METALS for term in terms):
        most = _OF_TRACE_METALS
    elif terms == ["dioxins"]:
        most = _OF_DIOXINS
    if bound.measure in most and bound.number * bound.scale > most[bound.measure] * (1 + 1e-9):
        message = f"{_written(bound)} is more {'+'.join(terms)} than any flue gas holds"
        raise BadValueError(message, _CHECK, (key,))


def refuse_for_water(bound: Bound, key: str) -> None:
    if re.search(r"(?i)nm|[3³]_?(n|std)", bound.unit):
        message = f"{quoted(bound.unit)} is a unit for gas, and this limit is on water"
        raise BadValueError(message, "Write mg/l or m3/h, or take 'in' away.", (key,))


def _written(bound: Bound) -> str:
    return f"{bound.number:g} {bound.unit}"
