"""Kinds of quantity: the unit that each is held in, and the range that it may take."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Real
from typing import Annotated, Any, NamedTuple

import numpy as np
import pint
from pydantic_core import CoreSchema, core_schema

from tracegraph.errors import BadValueError, InputError, Place, Problem, quoted
from tracegraph.quantities.arrays import Value, as_value
from tracegraph.quantities.distributions import Distribution
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.uncertain import NAMED, read_uncertain
from tracegraph.quantities.units import conversion

DISTRIBUTION_SCHEMA = {
    "type": "object",
    "required": ["distribution"],
    "properties": {"distribution": {"enum": list(NAMED)}},
}


@dataclass(frozen=True, eq=False)
class Batch:
    """One value for each run. Only a batch run makes these, so a plain plant holds no arrays."""

    values: Any

    def __str__(self) -> str:
        return "an array"


class Converted(NamedTuple):
    """A value that is already in the unit of its kind."""

    value: Value


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. As `Annotated` metadata it validates a pydantic field."""

    noun: str
    unit: str  # values are held in this; it is empty for a plain number
    shown: str  # and shown in this
    example: str
    low: float = 0.0
    high: float = math.inf

    def within(self, low: float, high: float = math.inf) -> "Kind":
        return replace(self, low=low, high=high)

    def read(self, given: object) -> Value:
        """The checked value of text, a number, a pint quantity or a batch, in `unit`."""
        if isinstance(given, Batch) and type(given.values) in (list, tuple):
            value = as_value([self.read(item) for item in given.values])
        elif isinstance(given, Batch):
            has_unit = isinstance(given.values, pint.Quantity | Converted)
            value = self._convert(given.values if has_unit else np.asarray(given.values))
        elif (uncertain := read_uncertain(given, self)) is not None:
            return uncertain
        else:
            value = self._convert(given)
            if np.ndim(value):
                raise BadValueError(
                    "an array was given where one value is needed",
                    "To run many values, pass them as run(plant, vary={path: values}).",
                )
        return self.checked(value)

    def exact(self, given: object) -> float:
        """As `read`, for one value that has no spread."""
        return float(self.checked(as_value(np.squeeze(self._convert(given)))))

    def scale(self, unit: str) -> float:
        """The factor that takes a number in `unit` to this kind's own."""
        if not self.unit:
            if unit:
                raise BadValueError(f"{self.noun} has no unit", self.hint)
            return 1.0
        if not unit:
            raise BadValueError("the unit is missing", self.hint)
        try:
            factor = conversion(unit, self.unit)
        except BadValueError as error:
            raise BadValueError(error.message, error.hint or self.hint) from None
        if factor is None:
            raise BadValueError(f"{quoted(unit)} is not a unit of {self.noun}", self.hint)
        return factor

    def fits(self, unit: str) -> bool:
        """Whether `unit` is one of this kind."""
        try:
            return bool(self.scale(unit))
        except BadValueError:
            return False

    def checked(self, value: Value) -> Value:
        """`value`, if it is in range. One that conversion rounded past a bound gets the bound."""
        least, most = (value, value) if isinstance(value, float) else (value.min(), value.max())
        if self.low <= least and most <= self.high and most < math.inf:
            return value
        inside = (value >= self.low * (1 - 1e-14)) & (value <= self.high * (1 + 1e-14))
        bad = np.flatnonzero(~(inside & np.isfinite(value)))
        if not bad.size:
            return as_value(np.clip(value, self.low, self.high))
        wrong = float(np.ravel(value)[bad[0]])
        where = f" (run {bad[0]} of the batch)" if np.ndim(value) else ""
        if not math.isfinite(wrong):
            raise BadValueError(f"{wrong}{where} is not a finite number", self.hint)
        raise BadValueError(f"{self.show(wrong)}{where} is out of range", f"Give {self.range}.")

    def labelled(self, distribution: Distribution) -> Distribution:
        return replace(distribution, unit=(self.shown, self.scale(self.shown)))

    def show(self, value: float, digits: int = 10) -> str:
        unit = "%" if self.shown == "mg/kg" and abs(value) >= 1e-3 else self.shown
        rounded = float(f"{value / self.scale(unit):.{digits}g}")
        return f"{rounded:.10g} {unit}".strip()

    @property
    def range(self) -> str:
        if self.high == math.inf:
            return f"{self.show(self.low)} or more"
        return f"from {self.show(self.low)} to {self.show(self.high)}"

    @property
    def hint(self) -> str:
        return f"Write {self.noun} such as {self.example}."

    def _convert(self, given: object) -> Value:
        if isinstance(given, Converted):
            return given.value
        if isinstance(given, str):
            try:
                number, unit = split_number(given)
            except BadValueError as error:
                raise BadValueError(error.message, error.hint or self.hint) from None
            # A bare zero needs no unit. Adding 0.0 turns -0.0 into 0.0.
            return number * self.scale(unit) + 0.0 if number or unit else 0.0
        if isinstance(given, pint.Quantity):
            return self._from_quantity(given)
        if isinstance(given, Real | np.ndarray) and not isinstance(given, bool):
            value = self._floats(given)
            return value * self.scale("") if np.any(value) else value
        what = "nothing" if given is None else quoted(given)
        raise BadValueError(f"{self.noun} is needed, and {what} was given", self.hint)

    def _from_quantity(self, given: Any) -> Value:
        if not given.unit_items() and self.shown == "mg/kg" and np.any(given.magnitude):
            raise BadValueError(f"{self.noun} needs its unit", self.hint)
        factor = _factor(given._REGISTRY, tuple(given.unit_items()), self.unit)
        if factor is None:
            raise BadValueError(f"{quoted(given.units)} is not a unit of {self.noun}", self.hint)
        values = self._floats(given.magnitude)
        return values if factor == 1 else values * factor

    def _floats(self, given: object) -> Value:
        values = np.asarray(given)
        if values.dtype.kind not in "iuf" or np.ma.is_masked(given):
            raise BadValueError(f"{quoted(given)} is not a number", self.hint)
        return as_value(values)

    def __get_pydantic_core_schema__(self, *_: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        written: dict[str, Any] = {"type": "string", "pattern": r"^\s*[-+.0-9]"}
        bare = {"const": 0} if self.unit else {"type": "number"}
        return {
            "anyOf": [written, bare, DISTRIBUTION_SCHEMA],
            "examples": [self.example],
            "x-range": self.range,
        }


@lru_cache(maxsize=256)
def _factor(registry: Any, units: tuple[tuple[str, float], ...], wanted: str) -> float | None:
    """Converted within the caller's own registry, which is what defines their units."""
    names = " ".join(name for name, _ in units)
    if "mol" in names or (wanted == FRACTION and ("liter" in names or "meter" in names)):
        return None
    try:
        return float(registry.Quantity.from_tuple((1.0, units)).m_as(wanted or "dimensionless"))
    except pint.PintError:
        return None


def read_argument(kind: Kind, given: object, name: str) -> float:
    """One value that was passed as the option or argument `name`."""
    try:
        return kind.exact(given)
    except BadValueError as error:
        raise InputError(Problem(error.message, error.hint, place=Place(name))) from None


FRACTION = "kg/kg"

SHARE = Kind("a share", FRACTION, "%", "12 %", high=1.0)
CONTENT = Kind("a content", FRACTION, "mg/kg", "3.1 mg/kg or 0.7 %", high=1.0)
OXYGEN = Kind("an O2 content", FRACTION, "%", "6 %", high=0.2)
RATIO = Kind("a plain number", "", "", "1.5")
POWER = Kind("an electric power", "MW", "MW", "600 MW", low=1e-3, high=1e6)
HEATING_VALUE = Kind("a heating value", "MJ/kg", "MJ/kg", "25 MJ/kg", low=0.5, high=60.0)
HOURS = Kind("a time", "hour", "h", "7500 h", high=8784.0)
GAS_CONCENTRATION = Kind("a concentration in gas", "kg/m**3", "mg/Nm3", "200 mg/Nm3", high=1.0)
GAS_FACTOR = Kind("a gas volume per heat", "m**3/GJ", "Nm3/GJ", "357 Nm3/GJ", 100.0, 3000.0)

Share = Annotated[Value, SHARE]
Ratio = Annotated[Value, RATIO]


def is_percent(unit: str) -> bool:
    return SHARE.fits(unit) and SHARE.scale(unit) == SHARE.scale("%")
