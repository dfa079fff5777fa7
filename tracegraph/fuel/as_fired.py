"""A fuel with a row's own ash, sulfur or heating value.

`kept` names the values that the row sets by a path, such as `C`. They stay as they are.
A blend's components change with it, since the capture of vapours follows each of them.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.errors import InputError, Problem
from tracegraph.fuel.bases import latent_heat
from tracegraph.fuel.contents import ASH_FORMING
from tracegraph.fuel.fuel import Fuel
from tracegraph.quantities.arrays import Value, anywhere
from tracegraph.quantities.kinds import HEATING_VALUE

HEAT = "heating_value"
_ORGANIC = ("C", "H", "N", "O")


def stated_by(paths: Iterable[str]) -> set[str]:
    """What these paths state of the fuel, or of a component of it, as `kept` names it."""
    ends = (path.rpartition(".")[2] for path in paths if path.startswith("fuel."))
    return {HEAT if end.endswith(HEAT) else find_element(end) or end for end in ends}


def with_ash(fuel: Fuel, ash: Value, kept: Collection[str]) -> Fuel:
    """The fuel with ash in place of some of its organic matter, or the other way round.

    The elements that make up ash go with it, and C, H, N and O with the organic matter. Its
    moisture and its other contents stay as they are for each kilogram.
    """
    moisture = np.nan_to_num(fuel.moisture)
    organic = (1 - moisture - ash) / (1 - moisture - fuel.ash)
    evaporation = latent_heat() * moisture
    lower = (fuel.lower_heating_value + evaporation) * organic - evaporation
    if anywhere(lower < HEATING_VALUE.low):
        message = "with this much ash, the fuel gives almost no heat"
        raise InputError(Problem(message, "Check it, or name a fuel file.", "ash"))
    if HEAT in kept:  # a stated heating value already allows for the ash
        return _scaled(fuel, kept, ash=ash / fuel.ash)
    net = lower / fuel.lower_heating_value
    return _scaled(fuel, kept, ash=ash / fuel.ash, organic=organic, net=net)


def with_heating_value(fuel: Fuel, lower: Value, kept: Collection[str]) -> Fuel:
    """The fuel with the same carbon and flue gas for each MJ, and other contents for each kg."""
    ratio = lower / fuel.lower_heating_value
    return _scaled(fuel, kept, organic=ratio, net=ratio)


def with_sulfur(fuel: Fuel, sulfur: Value, kept: Collection[str]) -> Fuel:
    return replace(
        fuel,
        contents={**fuel.contents, "S": sulfur},
        marks={symbol: mark for symbol, mark in fuel.marks.items() if symbol != "S"},
        parts=tuple((mass, with_sulfur(part, sulfur, kept)) for mass, part in fuel.parts),
    )


def _scaled(
    fuel: Fuel, kept: Collection[str], ash: Value = 1.0, organic: Value = 1.0, net: Value = 1.0
) -> Fuel:
    # H, N and O go with the carbon. So does the flue gas, if it is worked out from them.
    scaled = () if "C" in kept else [symbol for symbol in _ORGANIC if symbol not in kept]
    factors = dict.fromkeys(scaled, organic) | {s: ash for s in ASH_FORMING if s not in kept}
    ultimate = (part.contents.keys() >= set("CHNS") for _, part in fuel.components)
    gas_is_kept = "C" in kept and all(ultimate)
    return replace(
        fuel,
        ash=fuel.ash * ash,
        lower_heating_value=fuel.lower_heating_value * net,
        higher_heating_value=fuel.higher_heating_value * organic,
        flue_gas=fuel.flue_gas if gas_is_kept else fuel.flue_gas * organic,
        contents={s: v * factors.get(s, 1.0) for s, v in fuel.contents.items()},
        parts=tuple((mass, _scaled(part, kept, ash, organic, net)) for mass, part in fuel.parts),
    )


# The columns that change the fuel, in the order in which they do.
CHANGES = {"ash": with_ash, "sulfur": with_sulfur, HEAT: with_heating_value}
