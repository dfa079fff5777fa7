"""A fuel analysis as it is written."""

from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field

from tracegraph.data.chemistry import element_symbol, find_oxide
from tracegraph.data.parameters import Status
from tracegraph.fuel.readings import DetectionRule, Measured, Reading
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import CONTENT, GAS_FACTOR, HEATING_VALUE, SHARE
from tracegraph.reading.schema import FORMAT, Flag, FormatVersion, Schema, Text, choice
from tracegraph.reading.values import Basis, missing_marks, read_basis

Rank = Literal["anthracite", "bituminous", "subbituminous", "lignite", "biomass", "waste"]
RANK = choice(Rank, browncoal="lignite", wood="biomass")

_Moisture = Annotated[Value, SHARE.within(0, 0.95)]
_HeatingValue = Annotated[Reading, Measured(HEATING_VALUE)]


@lru_cache(maxsize=1024)
def _element_or_oxide(name: str) -> str:
    if not find_oxide(name):
        element_symbol(name)
    return name


def _without_missing(given: object) -> object:
    """An element that is marked as not analysed, as by `n/a`, is one that is left out."""
    if not isinstance(given, dict):
        return given
    marks = missing_marks()
    return {k: v for k, v in given.items() if not (isinstance(v, str) and v.lower() in marks)}


_Contents = dict[
    Annotated[str, AfterValidator(_element_or_oxide)],
    Annotated[Reading, Measured(CONTENT, may_be_below=True)],
]
BasisField = Annotated[Basis, BeforeValidator(read_basis)]
RuleField = Annotated[DetectionRule, choice(DetectionRule, whole="limit")]

NoTraces = Annotated[Literal["none"], choice(Literal["none"])]


class Source(Schema):
    of: tuple[str, ...] = Field((), description="Keys and elements it covers; all others if empty.")
    status: Annotated[Status, choice(Status)] = Field(
        description="An `assumed` element is marked as estimated in results."
    )
    source: Text = Field(description="Where the figures come from.")


class FuelSpec(Schema):
    """A fuel analysis. Any figure may end in its own basis, as in `14.5 % dry`."""

    # Its defaults need no reading, and a table may hold 100,000 analyses.
    model_config = ConfigDict(validate_default=False)

    format: FormatVersion = Field(FORMAT, description="The file format's version.")
    name: Text = Field("", description="A name for reports.")
    rank: Annotated[Rank, RANK] | None = Field(None, description="Chooses the fuel's defaults.")
    basis: BasisField | None = Field(
        None, description="The basis of every figure that names none. It is never guessed."
    )
    lower_heating_value: _HeatingValue | None = Field(
        None, description="Net heating value. This or the gross one is needed."
    )
    higher_heating_value: _HeatingValue | None = Field(None, description="Gross heating value.")
    moisture: _Moisture | None = Field(
        None, description="Total moisture, as received. Needed to change basis."
    )
    air_dried_moisture: _Moisture | None = Field(
        None, description="Moisture left in the air-dried sample."
    )
    ash: Annotated[Reading, Measured(SHARE)] = Field(description="Ash content, such as `13 %`.")
    elements: Annotated[_Contents, BeforeValidator(_without_missing)] = Field(
        {},
        description="Contents by symbol, name or oxide. `<0.2 mg/kg` and `n.d.` are below "
        "detection. An element that is left out is unknown, not zero.",
    )
    below_detection: RuleField = Field(
        "half", description="How much of its detection limit such an element counts as."
    )
    trace_elements: NoTraces | None = Field(
        None,
        description="`none` for a start-up oil or other minor fuel: every element that it does not "
        "list is zero, except C, H, N, O and S.",
    )
    hydrogen_includes_moisture: Flag | None = Field(
        None,
        description="Whether moist H and O include those of the moisture, as ASTM allows. By "
        "default, only if the ultimate analysis adds up to 100 % without the moisture or, where it "
        "has no O, if both the rank and the heating value show it.",
    )
    flue_gas_factor: Annotated[Value, GAS_FACTOR] | None = Field(
        None,
        description="Dry flue gas at 6 % O2 per net heat, for a fuel with no ultimate analysis.",
    )
    sources: tuple[Source, ...] = Field((), description="Where the figures come from.")
