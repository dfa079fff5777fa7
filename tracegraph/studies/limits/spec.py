"""Emission limits and reporting thresholds, as they are written."""

import re
from typing import Annotated, Literal, NamedTuple

from pydantic import Field, PlainValidator

from tracegraph.data.files import shipped
from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import FRACTION, OXYGEN, Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.units import conversion
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find
from tracegraph.reading.schema import FormatVersion, Schema, Text, choice, validate_file
from tracegraph.reading.text import PathLike
from tracegraph.reading.yaml_file import read_yaml

Per = Literal["gross_heat", "net_heat", "gross_output", "net_output"]
LimitKind = Literal["limit", "threshold"]
_WATER_FLOW = Kind("a flow of water", "m**3/h", "m3/h", "30 m3/h", low=1e-6)
_MEASURES = {"volume": "kg/m**3", "energy": "kg/GJ", "hour": "kg/h", "mass": FRACTION}


class Ceiling(NamedTuple):
    number: float
    unit: str
    measure: str  # what the mass is per: volume, energy, mass, hour or year
    scale: float  # from `unit` to kg per m3, GJ, kg, hour or year


def _read_amount(given: object) -> Ceiling:
    hint = "Write a mass per volume, energy, mass or time, such as 0.05 mg/Nm3 or 10 kg/yr."
    number, unit = split_number(str(given))
    if not unit or number <= 0:
        raise BadValueError("a number above zero, with its unit, is needed", hint)
    for measure, base_unit in _MEASURES.items():
        if scale := conversion(unit, base_unit):
            if measure == "hour" and re.search(r"\b(yr|years?|a|y)\b", unit):
                return Ceiling(number, unit, "year", conversion(unit, "kg/yr") or 0.0)
            return Ceiling(number, unit, measure, scale)
    raise BadValueError(f"{quoted(unit)} is not a unit of a limit", hint)


class Conditions(Schema):
    kind: Annotated[LimitKind, choice(LimitKind)] | None = Field(
        None, description="Crossing a `threshold` is reported, and is no failure. Default: `limit`."
    )
    oxygen: Annotated[Value, OXYGEN] | None = Field(
        None, description="Reference O2. A concentration at the stack needs it."
    )
    per: Annotated[Per, choice(Per)] | None = Field(
        None, description="Which energy. A limit per energy needs it."
    )
    water_flow: Annotated[Value, _WATER_FLOW] | None = Field(
        None, description="Flow of waste water. A concentration in it needs this."
    )


class Limit(Conditions):
    substance: Text = Field(
        description="An element, PM, CO2, SO2, HCl, HF, NOx, dioxins or PAH, or a sum: `Cd+Tl`."
    )
    limit: Annotated[Ceiling, PlainValidator(_read_amount, json_schema_input_type=str)] = Field(
        description="A mass per volume, energy, mass or time."
    )
    in_: Text = Field(
        "stack",
        alias="in",
        description="`stack`, a stream, or one of bottom_ash, economiser_ash, pfa, gypsum and "
        "wastewater.",
    )
    name: Text = Field("", description="Shown in place of the substance.")
    averaging: Text = Field("", description="A label, such as `year`. The model is steady.")

    @property
    def terms(self) -> list[str]:
        """The substances that it is the sum of."""
        return [term.strip() for term in self.substance.split("+")]


class LimitsSpec(Conditions):
    """A set of limits. The first four keys hold for each limit that does not give its own."""

    format: FormatVersion = Field(description="The file format's version: 1.")
    name: Text = Field("", description="A name for reports.")
    source: Text = Field("", description="The law or the permit.")
    date: Text = Field("", description="The date at which the figures held.")
    note: Text = Field("", description="Shown under the results.")
    limits: tuple[Limit, ...] = Field(min_length=1, description="The limits.")


class Limits:
    """A set of limits as read. `each` holds them with the file's conditions filled in."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.spec = spec = validate_file(LimitsSpec, document)
        self.name = spec.name or document.file
        about = ", ".join(filter(None, (spec.source, spec.date)))
        self.title = f"{self.name} ({about})" if about else self.name
        shared = {key: getattr(spec, key) for key in Conditions.model_fields}
        self.each = [
            limit.model_copy(update={k: v for k, v in shared.items() if getattr(limit, k) is None})
            for limit in spec.limits
        ]


def read_limits(name: PathLike) -> Limits:
    return Limits(read_yaml(find(name, "set of limits", shipped("limits"))))
