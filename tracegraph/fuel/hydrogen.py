"""Whether the H and O of an analysis include those of its moisture, as ASTM allows."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from tracegraph.data.defaults import default
from tracegraph.data.parameters import Parameter
from tracegraph.errors import BadValueError
from tracegraph.fuel.bases import Bases
from tracegraph.fuel.contents import ORGANIC, Contents
from tracegraph.fuel.heat import expected_heat
from tracegraph.fuel.ranges import GROSS, NET, Bounds
from tracegraph.fuel.spec import FuelSpec
from tracegraph.methods.combustion import WATER_PER_HYDROGEN
from tracegraph.quantities.arrays import Value, anywhere, which_run
from tracegraph.quantities.kinds import SHARE

_IN_WATER = {"H": 1 / WATER_PER_HYDROGEN, "O": 1 - 1 / WATER_PER_HYDROGEN}
_ULTIMATE = frozenset("CHNS")
_ROUNDING = 0.003  # of the sum of an ultimate analysis
_LEAST_MOISTURE = 0.01  # that rounding does not hide
_RICH = 1.15  # times the rank's usual H: about the 99th percentile of bituminous coals
_LEAST_MISS = 1.0  # MJ/kg as received, by which too much H must show in the heat


def usual_hydrogen(rank: str | None) -> Parameter:
    """As a share of the dry ash-free fuel."""
    return default(f"fuel.hydrogen.{rank or 'any'}", SHARE)


def without_moisture(spec: FuelSpec, bases: Bases, contents: Contents, sampled: bool) -> list[str]:
    """Take the moisture's H and O out of `contents`, in the runs that include them.

    Returns a warning if it was the figures that showed it, and not the user who said so.
    """
    included: Any = spec.hydrogen_includes_moisture
    values, why = contents.values, ""
    if included is None and spec.moisture is not None and values.keys() >= _ULTIMATE:
        if "O" in values:
            included = _by_sum(values, bases.ash, spec.moisture, sampled)
            why = "the ultimate analysis adds up to 100 % without the moisture{}, so H and O are"
        else:
            included = _by_heat(spec, bases, contents, spec.moisture, sampled)
            why = (
                "H is too high for the fuel's rank and its heating value by about that of the "
                "moisture{}, so it is"
            )
    if included is None or not anywhere(included):
        return []
    for symbol in values.keys() & _IN_WATER:
        key = contents.keys[symbol]
        held = included * _in_moisture(spec, bases, symbol, key)  # nil in the other runs
        if anywhere(held > values[symbol]):
            message = f"the moisture alone holds more {symbol} than this"
            raise BadValueError(message, "Check 'hydrogen_includes_moisture'.", ("elements", key))
        values[symbol] = values[symbol] - held
    hint = "If not, set 'hydrogen_includes_moisture: false'"
    return [f"{why.format(which_run(included))} taken to include it. {hint}"] if why else []


def _in_moisture(spec: FuelSpec, bases: Bases, symbol: str, key: str) -> Value:
    """The H or O as received in the moisture of the basis that `key` is on."""
    path = ("elements", key)
    basis = bases.basis_of(spec.elements[key], path)
    return bases.moisture_of(basis, path) * _IN_WATER[symbol] * bases.mass(basis, path)


def _by_sum(values: Mapping[str, Value], ash: Value, moisture: Value, sampled: bool) -> Any:
    gap = sum(map(values.__getitem__, ORGANIC), ash) - 1
    if sampled:
        gap, moisture = _middle(gap), _middle(moisture)
    return (gap >= -_ROUNDING) & (gap <= _ROUNDING) & (moisture >= _LEAST_MOISTURE)


def _by_heat(
    spec: FuelSpec, bases: Bases, contents: Contents, moisture: Value, sampled: bool
) -> Any:
    """Without O there is no sum to go by. So the rank and the heat must both say so.

    Either alone would mistake a coal that is rich in H, or a net heat that is given as gross.
    """
    key = NET if spec.higher_heating_value is None else GROSS
    if (reading := getattr(spec, key)) is None:
        return False
    values, ash = contents.values, bases.ash
    hydrogen, heat = values["H"], bases.as_received(reading, (key,))
    held = _in_moisture(spec, bases, "H", contents.keys["H"])
    if sampled:
        values = {symbol: _middle(values[symbol]) for symbol in _ULTIMATE}
        hydrogen, heat, held, ash, moisture = map(_middle, (hydrogen, heat, held, ash, moisture))
    usual = usual_hydrogen(spec.rank or "biomass").value  # which has more H than any coal
    is_rich = hydrogen > _RICH * usual * (1 - moisture - ash)
    if not anywhere(is_rich):
        return False
    corrected = {**values, "H": hydrogen - held}
    as_given, _ = expected_heat(values, ash, moisture, spec.rank, net=key == NET)
    as_corrected, tolerance = expected_heat(corrected, ash, moisture, spec.rank, net=key == NET)
    miss, left = as_given - heat, np.abs(as_corrected - heat)
    least, _ = Bounds(spec.rank, ash, moisture).of("H")
    fits = (left < miss / 2) & (left < tolerance) & (corrected["H"] >= least)
    return is_rich & (miss > _LEAST_MISS) & fits


def _middle(samples: Value) -> float:
    """The samples of one analysis are decided together."""
    return float(np.median(samples))
