"""The uncertain figures of a plant: those that it states so, and the defaults that it uses."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from pydantic import BaseModel

from tracegraph.data.files import table
from tracegraph.data.parameters import Figure, Origin, default, stated
from tracegraph.errors import KeyPath, dotted
from tracegraph.fuel.blend import BlendSpec
from tracegraph.fuel.building import RESAMPLED
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.resampling import Population
from tracegraph.fuel.spec import FuelSpec
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.distributions import Distribution, Uncertain, around
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.document import Document
from tracegraph.reading.schema import default_name, kind_of, validate


@dataclass(frozen=True)
class Input:
    """One random figure. Two plants that have the same `key` have the same figure.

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
    apart_from_fuel = plant.spec.model_copy(update={"fuel": None})  # which is still raw data there
    found = [*_stated(apart_from_fuel, ()), *_of_fuel(plant.document, FUEL)]
    for name, unit in plant.flowsheet.units.items():
        found += _stated(unit, ("units", name))
    if defaults:
        found += [*_calibrated(solution), *_defaults(solution)]
    return sorted({one.key: one for one in reversed(found)}.values(), key=lambda one: one.key)


def _stated(node: object, path: KeyPath) -> Iterator[Input]:
    if isinstance(node, Reading):
        if isinstance(node.value, Uncertain):
            yield Input(
                dotted(path), node.value.distribution, stated(dotted(path)), None, path, node
            )
    elif isinstance(node, Uncertain):
        yield Input(dotted(path), node.distribution, stated(dotted(path)), None, path)
    elif isinstance(node, BaseModel):
        for name in node.model_fields_set:
            key = type(node).model_fields[name].alias or name
            yield from _stated(getattr(node, name), (*path, key))
    elif isinstance(node, dict | tuple | list):
        for part, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _stated(value, (*path, part))


def _of_fuel(document: Document, path: KeyPath) -> Iterator[Input]:
    source = document.source_of(path)[0]
    if isinstance(source, Population):
        rows = Distribution("uniform", (), 0, len(source.fuels))
        yield Input(dotted(path), rows, stated(source.file), None, (*path, RESAMPLED))
    elif "blend" in document.get(path):
        from_blend = validate(BlendSpec, document, path)
        for name, component in from_blend.blend.items():
            yield from _stated(component.share, (*path, "blend", name, "share"))
            yield from _of_fuel(document, (*path, "blend", name, "fuel"))
    else:
        spec = validate(FuelSpec, document, path)
        yield from _stated(spec, path)
        origin = Origin("assumed", "Any value up to the detection limit")
        for key, reading in spec.elements.items():
            if reading.below and reading.value > 0 and spec.below_detection == "half":
                at, limit = (*path, "elements", key), float(reading.value)
                drawn = Reading(limit, reading.basis)
                yield Input(
                    dotted(at),
                    CONTENT.labelled(Distribution("uniform", (), 0, limit)),
                    origin,
                    None,
                    at,
                    drawn,
                )


@cache
def _spreads() -> dict[tuple[str, str], tuple[float, Origin]]:
    return {(r["name"], r["subject"]): (float(r["factor"]), Origin.of(r)) for r in table("spreads")}


def _scattered(figure: Figure, factor: float) -> Distribution | None:
    value, kind = float(figure.value), figure.kind
    inside = kind.low < value < kind.high
    return kind.labelled(around(value, math.log(factor), kind.low, kind.high)) if inside else None


def sourced_fields(model: BaseModel) -> Iterator[tuple[str, str]]:
    """Each parameter that was left to a default, with that default's name."""
    for name, info in type(model).model_fields.items():
        if name not in model.model_fields_set and (row := default_name(info)):
            yield name, row


def _defaults(solution: Solution) -> Iterator[Input]:
    figures = dict(solution.plant.elements.looked_up)
    units = solution.plant.flowsheet.units
    models: list[tuple[BaseModel, set[str]]] = [(solution.plant.spec.stated_emissions, set())]
    for model, replaced in models + [
        (u, solution.sites[name].replaced) for name, u in units.items()
    ]:
        for name, row in sourced_fields(model):
            if name not in replaced and (kind := kind_of(type(model).model_fields[name])):
                figures[row, ""] = default(row, kind)
    for (name, subject), figure in figures.items():
        spread = _spreads().get((name, subject)) or _spreads().get((name, "any"))
        if spread and (distribution := _scattered(figure, spread[0])):
            yield Input(
                f"default {name} {subject}".strip(), distribution, spread[1], (name, subject)
            )


def _calibrated(solution: Solution) -> Iterator[Input]:
    """A calibrated figure is no more certain than its runs, nor than a few runs can show."""
    calibration, (least, assumed) = solution.plant.calibration, _spreads()["calibration", ""]
    if not calibration.figures:
        return
    for name, unit in solution.plant.flowsheet.units.items():
        used = (figure for own in solution.sites[name].used for figure in own.values())
        for figure in (*unit.figures(f"units.{name}"), *used):
            if own := calibration.figures.get(path := figure.origin.source):
                factor = max(float(own.spread or 1), least if own.count < 3 else 1)
                origin = assumed if factor == least else calibration.origins[path]
                if factor > 1 and (distribution := _scattered(figure, factor)):
                    yield Input(path, distribution, origin, None, tuple(path.split(".")))
