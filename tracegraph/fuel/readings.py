"""One line of an analysis: its value, its basis, and whether it was below detection."""

import math
import re
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from pydantic_core import CoreSchema, core_schema

from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.arrays import Value, as_value
from tracegraph.quantities.kinds import DISTRIBUTION_SCHEMA, Batch, Kind
from tracegraph.quantities.numbers import tidy
from tracegraph.quantities.uncertain import PLUS_MINUS

Basis = Literal["as_received", "air_dried", "dry", "dry_ash_free", "ash"]
DetectionRule = Literal["zero", "half", "limit"]

SHARE_OF_LIMIT: dict[DetectionRule, float] = {"zero": 0.0, "half": 0.5, "limit": 1.0}

_BASIS_WORDS: dict[Basis, str] = {
    "dry_ash_free": r"dry[ _,-]*(?:and )?ash[ _-]?free|d\.?a\.?f\.?|maf|waf"
    r"|moisture[ _-](?:and )?ash[ _-]free",
    "as_received": r"as[ _-]?(?:received|fired|rec'?d\.?)|a\.?r\.?b?",
    "air_dried": r"air[ _-]?dr(?:ied|y)|a\.?d\.?b?",
    "dry": r"dry(?: matter| weight| mass)?|d\.?[bmw]\.?|moisture[ _-]free",
    "ash": r"(?:in |of )?(?:the )?ash",
}
_ANY_BASIS = "|".join(f"(?P<{basis}>{words})" for basis, words in _BASIS_WORDS.items())
_BASIS_AT_END = re.compile(rf"(?:^|[\s,_(\[]+|(?<=%))(?:{_ANY_BASIS})(?: basis)?[)\]]?$", re.I)
_NOT_DETECTED = re.compile(
    r"n\.? ?d\.?|b\.?d\.?l\.?|not detected|< ?(?:dl|lod|loq|mdl|rl|lor)", re.IGNORECASE
)


class Reading(NamedTuple):
    value: Value  # the detection limit if `below`, and NaN if that limit is not given
    basis: Basis | None = None
    below: bool = False


def split_basis(text: str) -> tuple[str, Basis | None]:
    """`text` without the basis that ends it, and that basis."""
    match = _BASIS_AT_END.search(text[-60:])
    if not match:
        return text, None
    return text[: len(text) - len(match[0])], match.lastgroup  # type: ignore[return-value]


def read_basis(given: object) -> Basis:
    rest, basis = split_basis(str(given).strip())
    if rest or not basis:
        hint = "Choose from: as_received, air_dried, dry, dry_ash_free, ash."
        raise BadValueError(f"{quoted(given)} is not a basis", hint)
    return basis


def is_not_detected(text: str) -> bool:
    return bool(_NOT_DETECTED.fullmatch(text))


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
        elif is_not_detected(tidy(given)):
            reading = Reading(math.nan, None, True)
        else:
            text, basis = split_basis(tidy(given))
            if not basis and (spread := PLUS_MINUS.search(text)):  # as in `3 % dry ± 1 points`
                value, basis = split_basis(text[: spread.start()].strip())
                text = f"{value} {text[spread.start() :]}"
            below = text.startswith(("<", "≤"))
            reading = Reading(self.kind.read(text.lstrip("<≤=")), basis, below)
        if reading.below and not self.may_be_below:
            raise BadValueError("only an element can be below detection", self.kind.hint)
        return reading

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
