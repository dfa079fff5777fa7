"""Reading an uncertain quantity: `0.1 mg/kg ± 30 %`, a range, or a named distribution."""

import math
import re
from collections.abc import Mapping
from typing import Protocol

from tracegraph.errors import BadValueError, quoted, suggest
from tracegraph.quantities.amounts import Amount, has_two_numbers, split_amount
from tracegraph.quantities.distributions import Distribution, Uncertain, around
from tracegraph.quantities.numbers import split_number, tidy
from tracegraph.quantities.units import is_unit

_RELATIVE = re.compile(r"% ?(rel\.?|relative|of (it|itself|the value))$")
_POINTS = re.compile(r"(% ?-?)?(points?|abs\.?|absolute)$")
NAMED = {
    "normal": ("mean", "sd"),
    "lognormal": ("median", "factor"),
    "uniform": ("min", "max"),
    "triangular": ("min", "mode", "max"),
    "beta": ("mean", "sd"),
}


class Scale(Protocol):
    """What this module needs of a `Kind`, which it cannot import."""

    @property
    def unit(self) -> str: ...
    @property
    def low(self) -> float: ...
    @property
    def high(self) -> float: ...
    def scale(self, unit: str) -> float: ...
    def exact(self, given: object) -> float: ...
    def labelled(self, distribution: Distribution) -> Distribution: ...


def read_uncertain(given: object, kind: Scale) -> float | None:
    """None if `given` is not written as an uncertain quantity."""
    if isinstance(given, Mapping):
        return _named(given, kind)
    if isinstance(given, str) and has_two_numbers(text := tidy(given)):
        return value_of(split_amount(text), kind)
    return None


def value_of(amount: Amount, kind: Scale) -> float:
    """The checked value of an amount, which is `Uncertain` if it has a spread or is a range."""
    number, unit, joint, second, second_unit = amount
    if joint == "±":
        return _plus_minus(number, unit, second, second_unit, kind)
    if joint:
        low, high = f"{number:.17e} {unit or second_unit}", f"{second:.17e} {second_unit or unit}"
        return _named({"distribution": "uniform", "min": low, "max": high}, kind)
    return kind.exact(f"{number:.17e} {unit}")


def _plus_minus(number: float, unit: str, spread: float, spread_unit: str, kind: Scale) -> float:
    """A median with about one standard deviation. One unit, at the end, serves both numbers."""
    after = spread_unit.removeprefix("% ")
    if not unit and after != spread_unit and is_unit(after) and not is_unit(spread_unit):
        unit, spread_unit = after, "%"  # as in `0.1 ± 30 % mg/kg`
    is_percent = spread_unit == "%" and bool(unit or not kind.unit)
    if kind.unit and not unit:
        unit = spread_unit
    value = kind.exact(f"{number:.17e} {unit}")
    if is_percent and "%" in unit and number < 95:  # above that, the two readings hardly differ
        raise BadValueError(
            f"± {spread:g} % may be percentage points, or a share of the value",
            f"Write '{number:g} ± {spread:g} %', or '{number:g} % ± {spread:g} % relative'.",
        )
    if _POINTS.fullmatch(spread_unit) or (is_percent and "%" in unit):
        sigma = spread * kind.scale("%")
    elif is_percent or _RELATIVE.fullmatch(spread_unit):
        sigma = value * spread / 100
    else:
        sigma = spread * kind.scale(spread_unit)
    if sigma <= 0:
        return _certain(value, sigma)
    if not kind.low < value < kind.high:
        raise BadValueError(
            "a value at the end of its range cannot scatter round it", "Give a range."
        )
    room = value
    if kind.high <= 1:  # a share scatters in its odds, so that it stays between its bounds
        _check_room(value, sigma, kind)
        room = (value - kind.low) * (kind.high - value) / (kind.high - kind.low)
    log_sigma = math.sqrt(math.log1p((sigma / room) ** 2))
    return Uncertain(value, kind.labelled(around(value, log_sigma, kind.low, kind.high)))


def _certain(value: float, spread: float) -> float:
    if spread < 0:
        raise BadValueError("a spread cannot be negative")
    return value


def _check_room(mean: float, sigma: float, kind: Scale) -> None:
    if sigma**2 >= (mean - kind.low) * (kind.high - mean):
        raise BadValueError(
            "no share can scatter this widely round that value", "Lower the spread."
        )


def _named(given: Mapping[str, object], kind: Scale) -> float:
    name = str(given.get("distribution", "")).lower().replace("-", "")
    if "distribution" not in given:
        hint = "A distribution is written as in {distribution: normal, mean: 12 %, sd: 1 %}."
        raise BadValueError("one value or a distribution is needed here", hint)
    if name not in NAMED:
        message = f"unknown distribution {quoted(given['distribution'])}"
        raise BadValueError(message, suggest(name, NAMED), ("distribution",))
    if set(given) != {"distribution", *NAMED[name]}:
        raise BadValueError(f"a {name} distribution takes {' and '.join(NAMED[name])}, and no more")
    values = []
    for key in NAMED[name]:
        try:
            values.append(_parameter(key, given[key], kind))
        except BadValueError as error:
            raise error.under(key) from None
    if name in ("uniform", "triangular"):
        if values != sorted(values):
            raise BadValueError(f"the {', '.join(NAMED[name])} of a {name} distribution must rise")
        shape = Distribution(name, tuple(values[1:-1]), values[0], values[-1])
        central = values[1] if name == "triangular" else sum(values) / 2
        return Uncertain(central, kind.labelled(shape)) if values[0] < values[-1] else central
    return _centred(name, values[0], values[1], kind)


def _parameter(key: str, given: object, kind: Scale) -> float:
    if key not in ("sd", "factor"):
        return kind.exact(given)
    number, unit = split_number(str(given))
    if key == "sd":
        return _certain(number * kind.scale(unit), number) if number else 0.0
    if unit or number < 1:
        raise BadValueError("the factor is a plain number of 1 or more", "It is the geometric SD.")
    return math.log(number)


def _centred(name: str, centre: float, spread: float, kind: Scale) -> float:
    if spread == 0:
        return centre
    parameters = (centre, spread)
    if name == "lognormal" and centre == 0:
        raise BadValueError("a lognormal distribution needs a median above zero")
    if name == "beta":
        if kind.high > 1:
            raise BadValueError("a beta distribution is only for a share or a content")
        _check_room(centre, spread, kind)
        mean, sigma = (centre - kind.low) / (kind.high - kind.low), spread / (kind.high - kind.low)
        weight = mean * (1 - mean) / sigma**2 - 1
        parameters = (mean * weight, (1 - mean) * weight)
    return Uncertain(centre, kind.labelled(Distribution(name, parameters, kind.low, kind.high)))
