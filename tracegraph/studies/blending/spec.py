"""A blending problem as it is written."""

import re
from typing import Annotated, Any, NamedTuple

from pydantic import Field, PlainValidator

from tracegraph.errors import BadValueError
from tracegraph.fuel.blend import Measure
from tracegraph.fuel.fuel import Fuel
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion
from tracegraph.reading.schema import Flag, FormatVersion, Names, Schema, Text, choice, whole_number


class Price(NamedTuple):
    amount: float  # for each kg as received, or each MJ of net heat
    currency: str
    per_heat: bool

    def per_kg(self, fuel: Fuel) -> Value:
        return self.amount * fuel.lower_heating_value if self.per_heat else self.amount


def _read_price(given: object) -> Price:
    hint = "Write a price such as 90 EUR/t or 3.5 USD/GJ."
    number, unit = split_number(str(given))
    currency, _, per = (part.strip() for part in re.sub(r"\bper\b", "/", unit).partition("/"))
    if not per:
        raise BadValueError("it is not stated what the price is for", hint)
    if re.search(r"[0-9±]", currency):
        raise BadValueError("a price is one number, without a spread or a range", hint)
    if "Btu" in per:
        raise BadValueError("a price per Btu is usually per gross heat", "Give it per mass.")
    if kilograms := conversion(per, "kg"):
        return Price(number / kilograms, currency, per_heat=False)
    if megajoules := conversion(per, "MJ"):
        return Price(number / megajoules, currency, per_heat=True)
    raise BadValueError("a price is per mass or per energy", hint)


class Candidate(Schema):
    fuel: Any = Field(None, description="As in a plant. By default, the fuel of this name.")
    price: Annotated[Price, PlainValidator(_read_price, json_schema_input_type=str)] | None = Field(
        None, description="Per mass as received, or per net heat. A gate fee is negative."
    )
    min: Share = Field("0 %", description="Its least share.")  # type: ignore[assignment]
    max: Share = Field("100 %", description="Its greatest share.")  # type: ignore[assignment]


class BlendingSpec(Schema):
    """Fuels to choose from, and the limits that their blend must keep to."""

    format: FormatVersion = Field(description="The file format's version: 1.")
    plant: Text = Field(description="A plant file, or a shipped plant.")
    by: Annotated[Measure, choice(Measure, heat="energy")] = Field(
        description="What the shares are of. Energy is net heat."
    )
    fuels: dict[str, Candidate] = Field(min_length=2, max_length=30, description="By name.")
    limits: Names = Field(min_length=1, description="Shipped sets of limits, or files.")
    maximise: Names = Field(
        (), description="Fuels whose joint share is to be largest. Without it, cost is least."
    )
    confidence: Annotated[Value, SHARE.within(0.5, 0.999)] | None = Field(
        None, description="The chance with which all limits are kept. Default: at central values."
    )
    samples: Annotated[int, whole_number(100, 100_000)] = Field(
        2048, description="For the search at a confidence."
    )
    seed: Annotated[int, whole_number(0, 10**14)] = Field(0, description="Of those samples.")
    allow_incomplete: Flag = Field(
        False, description="Accept a blend for which some limit cannot be judged in full."
    )
