"""The uncertain parameters of a plant: those that it states so, and the defaults that it uses."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pydantic import BaseModel

from tracegraph.data.defaults import Spread, spread_of
from tracegraph.data.parameters import Origin, Parameter, stated
from tracegraph.errors import KeyPath, dotted
from tracegraph.fuel.blend import BlendSpec
from tracegraph.fuel.building import RESAMPLED
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.resampling import Population
from tracegraph.fuel.spec import FuelSpec
from tracegraph.model.behaviour.enrichment import FLY_ASH_RE, reference
from tracegraph.model.behaviour.scatter import SCATTER
from tracegraph.plant.definition import Definition
from tracegraph.plant.fuels import FUELS
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.distributions import Distribution, Uncertain, around
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.document import Document
from tracegraph.reading.schema import validate


@dataclass(frozen=True)
class Input:
    """One random parameter. Two plants that have the same `key` have the same parameter.

    It is a shipped default, named by its row in their tables, or else the value at `path`.
    """

    key: str
    distribution: Distribution
    origin: Origin  # of its spread
    default: tuple[str, str] | None = None
    path: KeyPath = ()
    reading: Reading | None = None  # in a fuel, what gives the draws their basis

    def shown(self, chances: Array) -> tuple[object, ...]:
        """Its values at these chances in its usual unit, and then that unit."""
        if self.picks_a_row:
            return (*[None] * len(chances), f"one of {self.distribution.high:,} fuels")
        values = self.distribution.at(chances) / self.distribution.unit[1]
        return (*values.tolist(), self.distribution.unit[0])

    @property
    def picks_a_row(self) -> bool:
        return self.path[-1:] == (RESAMPLED,)


def inputs_of(solution: Solution, *, defaults: bool = True) -> list[Input]:
    plant = solution.plant
    # In the spec, the analyses are still raw data.
    inputs = list(_stated(plant.spec.model_copy(update={"fuel": None, FUELS: {}}), ()))
    for name, entry in plant.spec.fuels.items():
        inputs += _stated(entry.rate, (FUELS, name, "rate"))
    for feed in plant.fuels.values():
        inputs += _of_fuel(plant.document, feed.path)
    for name, unit in plant.flowsheet.units.items():
        inputs += _stated(unit, ("units", name))
    if defaults:
        inputs += [*_calibrated(solution), *_defaults(solution)]
    return sorted({one.key: one for one in reversed(inputs)}.values(), key=lambda one: one.key)


def meaning_of_intervals(plant: Definition, *, defaults: bool) -> str:
    """A sentence on which plants the samples stand for."""
    if not defaults:
        return "Only what the plant states as uncertain is varied, and not the model's own error."
    if plant.spec.behaviour == "kema":
        return (
            "Under behaviour kema, the samples stand for Dutch plants only. Any other plant may "
            "lie far outside them: use 'behaviour: field' for one that has not been measured."
        )
    measured = [s for s in plant.elements.symbols if plant.scatter_left.get(s, 1) < 1]
    narrowed = f" Its calibration allows for tests of {', '.join(measured)}." if measured else ""
    return f"The samples include the scatter between real plants of this kind.{narrowed}"


def _stated(node: object, path: KeyPath) -> Iterator[Input]:
    reading = node if isinstance(node, Reading) else None
    number = reading.value if reading else node
    if isinstance(number, Uncertain):
        yield Input(dotted(path), number.distribution, stated(dotted(path)), None, path, reading)
    elif isinstance(node, BaseModel):
        for name in node.model_fields_set:
            key = type(node).model_fields[name].alias or name
            yield from _stated(getattr(node, name), (*path, key))
    elif isinstance(node, dict | tuple | list) and not reading:
        for part, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _stated(value, (*path, part))


def _of_fuel(document: Document, path: KeyPath) -> Iterator[Input]:
    source = document.source_of(path)[0]
    if isinstance(source, Population):
        rows = Distribution("uniform", (), 0, len(source.fuels))
        yield Input(dotted(path), rows, stated(source.file), None, (*path, RESAMPLED))
    elif "blend" in document.get(path):
        for name, component in validate(BlendSpec, document, path).blend.items():
            yield from _stated(component.share, (*path, "blend", name, "share"))
            yield from _of_fuel(document, (*path, "blend", name, "fuel"))
    else:
        spec = validate(FuelSpec, document, path)
        yield from _stated(spec, path)
        origin = Origin("assumed", "Any value up to the detection limit")
        for key, reading in spec.elements.items():
            if reading.below and reading.value > 0 and spec.below_detection == "half":
                at, limit = (*path, "elements", key), float(reading.value)
                uniform = CONTENT.labelled(Distribution("uniform", (), 0, limit))
                yield Input(dotted(at), uniform, origin, None, at, Reading(limit, reading.basis))


def _scattered(parameter: Parameter, factor: float) -> Distribution | None:
    value, kind = float(parameter.value), parameter.kind
    inside = kind.low < value < kind.high
    return kind.labelled(around(value, math.log(factor), kind.low, kind.high)) if inside else None


def _defaults(solution: Solution) -> Iterator[Input]:
    looked_up = [
        *solution.plant.spec.stated_emissions.parameters(""),
        *(parameter for record in solution.records.values() for parameter in record.defaults),
    ]
    for key, parameter in {p.default: p for p in looked_up if p.default}.items():
        spread = spread_of(*key)
        if spread and key[0] == SCATTER:
            spread = _narrowed(spread, solution.plant.scatter_left.get(key[1], 1.0))
        if spread and (distribution := _scattered(parameter, spread.factor)):
            yield Input(f"default {' '.join(key)}".strip(), distribution, spread.origin, key)


def _narrowed(spread: Spread, left: float) -> Spread:
    """The scatter between plants, of which a calibration on the stack leaves the share `left`."""
    if left == 1:
        return spread
    why = f"{spread.origin.source}. The plant's calibration leaves {left:.0%} of it"
    return Spread(spread.factor**left, replace(spread.origin, source=why))


def _calibrated(solution: Solution) -> Iterator[Input]:
    """A calibrated value is no more certain than its runs, nor than a few runs can show."""
    least = spread_of("calibration")
    assert least
    for parameter in (p for record in solution.records.values() for p in record.parameters):
        if path := parameter.calibrated_at:
            entry = solution.plant.calibration.values[path]
            factor = max(
                float(entry.uncertainty or entry.spread or 1),
                least.factor if entry.count < 3 else 1,
            )
            origin = least.origin if factor == least.factor else parameter.origin
            if factor > 1 and (distribution := _scattered(parameter, factor)):
                if entry.uncertainty and path.endswith(FLY_ASH_RE):
                    distribution = _short_of_all_passing(distribution)
                yield Input(path, distribution, origin, None, tuple(path.split(".")))


def _short_of_all_passing(enrichment: Distribution) -> Distribution:
    """A fly-ash RE stands for a share that passes the reference ESP, so it scatters by its odds."""
    most = 1 / (1 - float(reference("esp_removal")))
    is_within = enrichment.parameters[0] < most
    return replace(enrichment, shape="logit", high=most) if is_within else enrichment
