"""Emission limits and reporting thresholds, as they are written."""

import re
import unicodedata
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from tracegraph.data.chemistry import find_oxide
from tracegraph.data.files import shipped
from tracegraph.errors import BadValueError, quoted
from tracegraph.fuel.spec import RANK, Rank
from tracegraph.methods.radioactivity import NUCLIDES
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import OXYGEN, POWER, SHARE, Kind
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find
from tracegraph.reading.schema import Flag, FormatVersion, Schema, Text, choice, validate_file
from tracegraph.reading.text import PathLike
from tracegraph.reading.yaml_file import read_yaml
from tracegraph.result.emissions import COMPOUNDS, STATED
from tracegraph.result.products import ACTIVITY_INDEX, LOSS_ON_IGNITION, MASS, OXIDES, VOLUME
from tracegraph.studies.limits.bounds import NEEDS_UNIT, UNIT_HINT, Bound, read_bound
from tracegraph.studies.limits.plausible import refuse_slips

Per = Literal["gross_heat", "net_heat", "gross_output", "net_output"]
LimitKind = Literal["limit", "threshold"]
Equipment = Literal["desulfurisation"]
Product = Literal["pfa", "bottom_ash", "gypsum", "sludge", "wastewater"]
_WATER_FLOW = Kind("a flow of water", "m**3/h", "m3/h", "30 m3/h", low=1e-6)
EVERY_STACK = "stack"
MAXIMUM, MINIMUM = "limit", "minimum"  # the keys of the two bounds
PRODUCT_QUANTITIES = (MASS, VOLUME, LOSS_ON_IGNITION, *OXIDES, *NUCLIDES, ACTIVITY_INDEX)
SULFUR_REMOVAL = "sulfur_removal"
_THERMAL_INPUT = Kind("a thermal input", "MW", "MW", "300 MW", low=1e-3, high=1e6)


def _read_bound(given: object) -> Bound:
    bound = read_bound(given)
    refuse_slips(bound)
    return bound


_WrittenBound = Annotated[Bound, PlainValidator(_read_bound, json_schema_input_type=str | float)]


def _plain(name: str) -> str:
    return re.sub(r"[ _-]", "", unicodedata.normalize("NFKC", name).lower())


_SPELLINGS = {_plain(name): name for name in PRODUCT_QUANTITIES} | {"loi": LOSS_ON_IGNITION}


def product_quantity(name: str) -> str | None:
    """Which value of a product, other than an element, `name` spells, if any."""
    return _SPELLINGS.get(_plain(name))


def refuse_repeats(terms: list[str]) -> None:
    """Raise if a sum, whose `terms` are in their usual spelling, counts one twice.

    An element beside its own oxide or gas is counted twice too.
    """
    as_element = {**COMPOUNDS, LOSS_ON_IGNITION: "C"}
    counted = {as_element.get(term) or (find_oxide(term) or [term])[0] for term in terms}
    if len(counted) < len(terms):
        raise BadValueError("a substance is in this sum twice", "", ("substance",))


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
        None,
        description="Flow of waste water, for a concentration in it. Default: the plant's own.",
    )


class Limit(Conditions):
    substance: Text = Field(
        description="An element, PM, CO2, SO2, HCl, HF, NOx, dioxins or PAH; a value of a product, "
        "such as `mass`, `loss_on_ignition`, `SO3` or `activity_index`; `sulfur_removal`; "
        "or a sum: `Cd+Tl`."
    )
    limit: _WrittenBound | None = Field(
        None, description="The most that is allowed, with its unit. Give this, `minimum` or both."
    )
    minimum: _WrittenBound | None = Field(None, description="The least that is allowed.")
    in_: Text = Field(
        EVERY_STACK,
        alias="in",
        description="`stack`, a stream, a kind of product such as `pfa`, `gypsum`, `sludge` or "
        "`wastewater`, or a sum: `pfa+bottom_ash`.",
    )
    name: Text = Field("", description="Shown in place of the substance.")
    averaging: Text = Field("", description="A label, such as `year`. The model is steady.")
    note: Text = Field("", description="Shown beside this limit's result.")
    requirement: Text = Field(
        "", description="Limits with the same `requirement` are alternatives: one must be met."
    )
    alternative: Text = Field(
        "",
        description="Limits of a requirement with the same `alternative` must be met together. "
        "By default each stands alone.",
    )
    only_with: Annotated[Equipment, choice(Equipment, desulfurization="desulfurisation")] | None = (
        Field(None, description="The limit is open only to a plant that has this.")
    )
    only_if_stated: Flag = Field(
        False,
        description="NOx, dioxins or PAH that the plant does not state are `not judged`, "
        "in place of `incomplete`.",
    )
    unmodelled: Text = Field(
        "",
        description="A further part of the sum, which a mass balance cannot give. The rest can "
        "breach the limit, and otherwise it is `not judged`.",
    )

    @property
    def terms(self) -> list[str]:
        """The substances that it is the sum of."""
        return [term.strip() for term in self.substance.split("+")]

    @property
    def bounds(self) -> dict[str, Bound]:
        """Those that are given, by their keys."""
        both = {MINIMUM: self.minimum, MAXIMUM: self.limit}
        return {key: bound for key, bound in both.items() if bound}

    @property
    def is_removal(self) -> bool:
        """Whether it is on the share of the fuel's sulfur that is not emitted."""
        return _plain(self.substance) in (_plain(SULFUR_REMOVAL), "sulphurremoval")

    @model_validator(mode="after")
    def _options_fit(self) -> Self:
        if self.alternative and not self.requirement:
            hint = "Add 'requirement:' with the name that the alternatives share."
            raise BadValueError(
                "it is not stated what this is an alternative for", hint, ("alternative",)
            )
        if self.requirement and (self.unmodelled or self.only_if_stated):
            message = "a limit that may not be judged cannot stand in for another"
            raise BadValueError(message, "Give it as a limit of its own.", ("requirement",))
        if self.unmodelled and self.minimum:
            message = "a part of a sum cannot be shown to fall short of a minimum"
            raise BadValueError(message, "List it under 'not_judged'.", ("unmodelled",))
        if self.only_if_stated and _plain(self.substance) not in map(_plain, STATED):
            message = f"only {', '.join(STATED)} can be stated"
            raise BadValueError(message, "Take this key away.", ("only_if_stated",))
        return self

    @model_validator(mode="after")
    def _bounds_fit(self) -> Self:
        if not self.bounds:
            raise BadValueError("'limit' is missing", "Give a 'limit', a 'minimum' or both.")
        quantities = [product_quantity(term) for term in self.terms]
        if len(quantities) > 1 and (alone := {MASS, VOLUME, ACTIVITY_INDEX} & {*quantities}):
            raise BadValueError(f"{min(alone)} cannot be part of a sum", "", ("substance",))
        for key, bound in self.bounds.items():
            if not bound.unit and quantities != [ACTIVITY_INDEX]:
                raise BadValueError(NEEDS_UNIT, UNIT_HINT, (key,))
        least, most = self.minimum, self.limit
        if (
            least
            and most
            and (least.measure, least.is_yearly) == (most.measure, most.is_yearly)
            and least.number * least.scale > most.number * most.scale
        ):
            raise BadValueError("the minimum is above the limit", "Swap them.", (MINIMUM,))
        return self


class Unjudged(Schema):
    substance: Text = Field(description="What the requirement is on, in any words.")
    why: Text = Field(description="Why it is not judged.")
    limit: Annotated[Bound, PlainValidator(read_bound, json_schema_input_type=str)] | None = Field(
        None, description="The most that is allowed, with its unit, if the rule gives a number."
    )
    in_: Text = Field(EVERY_STACK, alias="in", description="Where it holds, in any words.")
    averaging: Text = Field("", description="A label, such as `day`.")


class Scope(Schema):
    ranks: Annotated[
        tuple[Annotated[Rank, RANK], ...],
        BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
    ] = Field((), description="Of the coal that gives most heat, or else of the main fuel.")
    most_waste: Annotated[Value, SHARE] | None = Field(
        None, description="The largest share of the net heat that waste may give."
    )
    least_thermal_input: Annotated[Value, _THERMAL_INPUT] | None = Field(
        None, description="The smallest plant, by the net heat of all its fuels."
    )
    least_output: Annotated[Value, POWER] | None = Field(
        None, description="The smallest plant, by its electric output."
    )
    product: Annotated[Product, choice(Product)] | None = Field(
        None, description="What must leave the plant."
    )


class LimitsSpec(Conditions):
    """A set of limits. The first four keys hold for each limit that does not give its own."""

    format: FormatVersion = Field(description="The file format's version: 1.")
    name: Text = Field("", description="A name for reports.")
    source: Text = Field("", description="The law or the permit.")
    date: Text = Field("", description="The date at which the figures held.")
    note: Text = Field("", description="Shown under the results.")
    limits: tuple[Limit, ...] = Field(description="The limits.", json_schema_extra={"minItems": 1})
    applies_to: Scope = Field(  # type: ignore[assignment]
        {},
        description="The plants that the set is for. No other passes it.",
    )
    not_judged: tuple[Unjudged, ...] = Field(
        (), description="The rule's other requirements. They are listed, and never fail a check."
    )

    @model_validator(mode="after")
    def _requirements_have_alternatives(self) -> Self:
        ways: dict[str, set[str | int]] = {}
        for index, limit in enumerate(self.limits):
            ways.setdefault(limit.requirement, set()).add(limit.alternative or index)
        for index, limit in enumerate(self.limits):
            path = ("limits", index, "requirement")
            if limit.requirement and (limit.kind or self.kind) == "threshold":
                raise BadValueError("a reporting threshold has no alternatives", "", path)
            if limit.requirement and len(ways[limit.requirement]) < 2:
                message = f"{quoted(limit.requirement)} has only one alternative"
                raise BadValueError(message, "Spell it the same way in each of its limits.", path)
        return self

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        if not self.limits:
            hint = "Add one, such as {substance: Hg, limit: 10 kg/yr}."
            raise BadValueError("there are no limits", hint, ("limits",))
        return self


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
