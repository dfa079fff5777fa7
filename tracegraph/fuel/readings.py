"""One line of an analysis: its value, its basis, and whether it was below detection."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from pydantic_core import CoreSchema, core_schema

from tracegraph.errors import BadValueError
from tracegraph.quantities.arrays import Value, as_value
from tracegraph.quantities.kinds import DISTRIBUTION_SCHEMA, Batch, Kind
from tracegraph.quantities.numbers import tidy
from tracegraph.reading.values import Basis, read_basis, read_value

DetectionRule = Literal["zero", "half", "limit"]

SHARE_OF_LIMIT: dict[DetectionRule, float] = {"zero": 0.0, "half": 0.5, "limit": 1.0}


class Reading(NamedTuple):
    value: Value  # the detection limit if `below`, and NaN if that limit is not given
    basis: Basis | None = None
    below: bool = False


@dataclass(frozen=True)
class Measured:
    """As `Annotated` metadata, reads `<0.2 mg/kg dry` and the like into a Reading."""

    kind: Kind
    may_be_below: bool = False

    def read(self, given: object) -> Reading:
        if isinstance(given, Reading):
            reading = given
        elif isinstance(given, dict) and "basis" in given:
            rest = {key: value for key, value in given.items() if key != "basis"}
            reading = Reading(self.kind.read(rest), read_basis(given["basis"]))
        elif isinstance(given, Batch) and isinstance(given.values, list | tuple):
            reading = self._batch([self.read(item) for item in given.values])
        elif not isinstance(given, str):
            reading = Reading(self.kind.read(given))
        else:
            reading = self._written(tidy(given))
        if reading.below and not self.may_be_below:
            raise BadValueError("only an element can be below detection", self.kind.hint)
        return reading

    def _written(self, text: str) -> Reading:
        try:
            written = read_value(text)
        except BadValueError as error:
            raise BadValueError(error.message, error.hint or self.kind.hint) from None
        return Reading(written.value(self.kind), written.basis, written.below)

    def _batch(self, readings: list[Reading]) -> Reading:
        if len({(reading.basis, reading.below) for reading in readings}) > 1:
            message = "the values of a batch need one basis, and all or none below detection"
            raise BadValueError(message)
        values = as_value([reading.value for reading in readings])
        return Reading(values, readings[0].basis, readings[0].below)

    def __get_pydantic_core_schema__(self, *_: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return {
            "anyOf": [{"type": "string"}, {"const": 0}, DISTRIBUTION_SCHEMA],
            "examples": [self.kind.example],
        }
