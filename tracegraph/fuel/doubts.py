"""Whether one figure of a fuel could be true, and why not."""

import math

import numpy as np
from numpy.typing import NDArray

from tracegraph.fuel.fuel import COALS
from tracegraph.fuel.ranges import GROSS, NET, Bounds
from tracegraph.fuel.slips import in_words, likely_causes
from tracegraph.quantities.arrays import Value, as_value

_NAMES = {NET: "the net heating value", GROSS: "the gross heating value"}
_NAMES |= {"ash": "the ash", "moisture": "the moisture"}
_KINDS: dict[str | None, str] = {rank: f"{rank} coal" for rank in COALS}
_KINDS |= {rank: rank for rank in ("anthracite", "lignite", "biomass", "waste")}


def doubt_about(
    key: str,
    value_as_received: float,
    rank: str | None = None,
    ash: float | None = None,
    moisture: float | None = None,
) -> str | None:
    """A warning that names the likely cause if hardly any such fuel has this figure, or None.

    `key` is an element's symbol, `ash`, `moisture`, `lower_heating_value` or
    `higher_heating_value`. The value, `ash` and `moisture` are as received, in kg/kg or MJ/kg; None
    and NaN are unknown. Without a rank that has ranges of its own, those of any fuel hold.
    An exact zero is doubted, so leave out a zero that stands for "below detection".
    """
    value, own_ash, own_moisture = (
        math.nan if given is None else float(given) for given in (value_as_received, ash, moisture)
    )
    low, high = map(float, Bounds(rank, own_ash, own_moisture).of(key))
    if not (value < low or value > high):
        return None
    if value == 0:
        return _of_zero(key)
    causes = likely_causes(key, value, low, high, own_ash, own_moisture) if value > 0 else []
    advice = in_words(causes, "check its unit and basis, and the fuel's rank")
    if rank is None and value > high and not doubtful(key, value, "waste", ash, moisture):
        advice += ". If it is a waste or a sludge, give it 'rank: waste'"
    side, bound = "above", f"up to {shown(key, high)}"
    if value < low:
        side, bound = "below", f"from {shown(key, low)}"
    return (
        f"{name_of(key)} is {shown(key, value)} as received, {side} the range of "
        f"{_KINDS.get(rank, 'fuels')} ({bound}): {advice}"
    )


def doubtful(
    key: str,
    values_as_received: Value,
    rank: str | None = None,
    ash: Value | None = None,
    moisture: Value | None = None,
) -> NDArray[np.bool_]:
    """For each value, whether `doubt_about` would warn. `ash` and `moisture` may be arrays too."""
    own_ash, own_moisture = (math.nan if v is None else as_value(v) for v in (ash, moisture))
    bounds = Bounds(rank, own_ash, own_moisture)
    return np.asarray(bounds.outside(key, as_value(values_as_received)))


def _of_zero(key: str) -> str:
    if key == "moisture":
        return "the moisture is exactly 0, so the figures may be of the dry fuel, and not as fired"
    text = f"{name_of(key)} is exactly 0, which usually means that it was not reported"
    return text if key in _NAMES else f"{text}: leave it out, or give '<' and its detection limit"


def name_of(key: str) -> str:
    """What a sentence calls an element or a property."""
    return _NAMES.get(key, key)


def shown(key: str, value: float) -> str:
    """A figure to three digits, in the unit that a laboratory would give it in."""
    if key in (NET, GROSS):
        return f"{value:.3g} MJ/kg"
    if key in _NAMES or value >= 0.9995e-3:
        return f"{value * 100:.3g} %"
    return f"{value * 1e6:.3g} mg/kg"
