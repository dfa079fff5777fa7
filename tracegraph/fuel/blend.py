"""Blends and co-firing."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from tracegraph.data.defaults import default
from tracegraph.data.parameters import Origin, Parameter, stated
from tracegraph.errors import BadValueError, shortened
from tracegraph.fuel.fuel import BULK_PROPERTIES, COALS, Fuel, Mark
from tracegraph.fuel.spec import NoTraces, RuleField
from tracegraph.quantities.arrays import Value, anywhere, as_value, has_nan, ratio
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.shares import with_the_rest
from tracegraph.reading.schema import FORMAT, FormatVersion, FrozenDict, Schema, Text, choice

Measure = Literal["mass", "dry_mass", "energy"]


class Component(Schema):
    fuel: Any = Field(description="A shipped fuel's name, a file, or an analysis.")
    share: Share | None = Field(None, description="One component may omit it, and is the rest.")
    trace_elements: NoTraces | None = Field(None, description="As in an analysis.")


class BlendSpec(Schema):
    """Fuels that are fired together."""

    format: FormatVersion = Field(FORMAT, description="The file format's version.")
    name: Text = Field("", description="A name for reports.")
    by: Annotated[Measure, choice(Measure, heat="energy")] = Field(
        description="What the shares are of. Energy is net heat."
    )
    below_detection: RuleField | None = Field(None, description="In place of each component's own.")
    blend: dict[str, Component] = Field(
        min_length=1,
        max_length=100,
        description="By a name of your choice. `NAME: 10 %` and `NAME: rest` are short for a "
        "shipped fuel or a file.",
    )


def measure_of(fuel: Fuel, by: str) -> Value:
    """The mass, dry mass or net heat in one kg of the fuel, whichever `by` names."""
    return {"dry_mass": 1 - fuel.moisture, "energy": fuel.lower_heating_value}.get(by, 1.0)


def _shares(spec: BlendSpec) -> dict[str, Value]:
    shares = {name: component.share for name, component in spec.blend.items()}
    without_share = [name for name, share in shares.items() if share is None]
    if len(without_share) > 1:
        path = ("blend", without_share[1])
        raise BadValueError("only one component can be the rest", "Give a share.", path)
    hint = "Leave one component without a share, and it is the rest."
    return with_the_rest(shares, noun="shares", hint=hint, path=("blend",))


def _masses(spec: BlendSpec, fuels: Mapping[str, Fuel]) -> dict[str, Value]:
    """Each component's share of the mass as received."""
    masses = {}
    for name, share in _shares(spec).items():
        measure = measure_of(fuels[name], spec.by)
        if has_nan(measure):
            message = f"a blend by dry mass needs the moisture of {name}"
            raise BadValueError(message, "Give it, or blend by mass or energy.", ("blend", name))
        if anywhere(measure <= 0):
            message = f"{name} gives no net heat, so it can have no share of the energy"
            raise BadValueError(message, "Blend by mass or dry_mass.", ("blend", name))
        masses[name] = share / measure
    total = sum(masses.values(), 0.0)
    return {name: mass / total for name, mass in masses.items()}


def blended(spec: BlendSpec, fuels: Mapping[str, Fuel], at: str) -> Fuel:
    """The blend that `spec` describes, from its components' `fuels`. It was written under `at`."""
    masses = _masses(spec, fuels)
    require_one_rule(fuels, "blend")
    fuel = mixed(fuels, masses)
    return replace(
        fuel,
        name=spec.name or fuel.name,
        properties=_parameters(spec, fuels, at),
        warnings=(*_warnings(fuels, masses), *beyond_tests(fuels, masses)),
    )


def mixed(fuels: Mapping[str, Fuel], masses: Mapping[str, Value]) -> Fuel:
    """Several fuels as one. `masses` are their shares of the mass as received."""
    bulk: dict[str, Any] = {}
    for key in BULK_PROPERTIES:
        parts = (np.where(m > 0, m * getattr(fuels[name], key), 0.0) for name, m in masses.items())
        bulk[key] = as_value(sum(parts))
    contents, marks = {}, {}
    for symbol in dict.fromkeys(symbol for fuel in fuels.values() for symbol in fuel.contents):
        content, mark = _content(symbol, fuels, masses)
        if not np.isnan(content).all():
            contents[symbol], marks[symbol] = content, mark
    return Fuel(
        name=" + ".join(fuels),
        rank=fuels[_main(fuels, masses)].rank,
        **bulk,
        contents=FrozenDict(contents),
        marks=FrozenDict({symbol: mark for symbol, mark in marks.items() if np.any(mark)}),
        origins=dict.fromkeys(contents, Origin("derived", "The blend's mean by mass")),
        below_detection=next(iter(_detection_rules(fuels)), "half"),
        parts=tuple(
            (masses[name] * mass, part) for name in fuels for mass, part in fuels[name].components
        ),
    )


def _main(fuels: Mapping[str, Fuel], masses: Mapping[str, Value]) -> str:
    """The component that gives most heat."""
    return max(fuels, key=lambda name: np.mean(masses[name] * fuels[name].lower_heating_value))


def require_one_rule(fuels: Mapping[str, Fuel], key: str) -> None:
    """Raise unless the fuels under `key` count values below detection in the same way."""
    if len(rules := _detection_rules(fuels)) > 1:
        noun = "components" if key == "blend" else key
        message = f"the {noun} count values below detection as {' and as '.join(rules)}"
        raise BadValueError(message, "Give them one 'below_detection'.", (key,))


def _detection_rules(fuels: Mapping[str, Fuel]) -> list[str]:
    """The rules of the components that have a content below detection."""
    marks = ((f.below_detection, mark) for f in fuels.values() for mark in f.marks.values())
    return sorted({rule for rule, mark in marks if np.any(mark & Mark.BELOW_DETECTION)})


def _content(
    symbol: str, fuels: Mapping[str, Fuel], masses: Mapping[str, Value]
) -> tuple[Value, Any]:
    """The sum over the components that give it. If one that is fired does not, it is a bound."""
    total: Any = 0.0
    known: Any = False
    marks = []
    for name, fuel in fuels.items():
        content, fired = fuel.contents.get(symbol, np.nan), np.greater(masses[name], 0)
        given = fired & ~np.isnan(content)
        total, known = total + np.where(given, masses[name] * content, 0.0), known | given
        if_lacking = np.where(fired, int(Mark.LOWER_BOUND), 0)
        marks.append(np.where(given, fuel.marks.get(symbol, 0), if_lacking))
    mark = reduce(np.bitwise_or, marks)
    says_nothing = (total == 0) & (mark & int(Mark.LOWER_BOUND) > 0)  # a bound of zero
    return as_value(np.where(known & ~says_nothing, total, np.nan)), mark


def _parameters(spec: BlendSpec, fuels: Mapping[str, Fuel], at: str) -> tuple[Parameter, ...]:
    parameters = []
    for name, share in _shares(spec).items():
        origin = stated(f"{at}.blend.{name}.share")
        parameters.append(Parameter(f"share of {name} by {spec.by}", share, SHARE, origin))
        parameters += [replace(p, name=f"{p.name} of {name}") for p in fuels[name].parameters]
    return tuple(parameters)


def _warnings(fuels: Mapping[str, Fuel], masses: Mapping[str, Value]) -> list[str]:
    warnings = [f"{name}: {warning}" for name, fuel in fuels.items() for warning in fuel.warnings]
    return warnings + lower_bounds(fuels, masses)


def lower_bounds(fuels: Mapping[str, Fuel], masses: Mapping[str, Value]) -> list[str]:
    """A warning for each fuel that is fired and lacks an element which another one has."""
    symbols = dict.fromkeys(
        symbol
        for fuel in fuels.values()
        for symbol, content in fuel.contents.items()
        if symbol not in ("H", "O") and anywhere(content > 0)
    )
    warnings = []
    for name, fuel in fuels.items():
        lacking = [symbol for symbol in symbols if symbol not in fuel.contents]
        if lacking and anywhere(masses[name] > 0):
            text = (
                f"{name} has no analysis of {shortened(', '.join(lacking), 200)}, "
                "so their flows are lower bounds"
            )
            if "S" in lacking:
                text += ". So are the amounts of any limestone or lime, and of what that brings"
            if set(lacking) - set("CNS"):
                text += ". If it is a minor fuel that brings none, give it 'trace_elements: none'"
            warnings.append(text)
    return warnings


def beyond_tests(fuels: Mapping[str, Fuel], masses: Mapping[str, Value]) -> list[str]:
    """A warning if fuels that are fired together hold more co-fuel than the method has met."""
    main = _main(fuels, masses)
    dry = {name: masses[name] * (1 - np.nan_to_num(fuel.moisture)) for name, fuel in fuels.items()}
    coals = [name for name, f in fuels.items() if f.rank in COALS or (name == main and not f.rank)]
    share = float(np.max(1 - ratio(sum((dry[n] for n in coals), 0.0), sum(dry.values(), 0.0), 1.0)))
    tested = default("fuel.tested_co_firing", SHARE).value
    if share <= tested + 1e-9:
        return []
    return [
        f"fuels that are not known to be coal make up {share * 100:.3g} % of the dry mass, "
        f"beyond the {tested * 100:g} % at which the method was tested"
    ]
