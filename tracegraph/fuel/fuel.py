"""A fuel as fired."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntFlag
from typing import Any

import numpy as np

from tracegraph.data.parameters import Origin, Parameter
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import CONTENT

COALS = ("anthracite", "bituminous", "subbituminous", "lignite")
BULK_PROPERTIES = ("ash", "moisture", "lower_heating_value", "higher_heating_value", "flue_gas")


class Mark(IntFlag):
    """Why a content, and every flow that follows from it, is less than a measurement."""

    ESTIMATED = 1
    BELOW_DETECTION = 2
    LOWER_BOUND = 4
    NOT_ANALYSED = 8

    @property
    def words(self) -> str:
        return "; ".join(str(mark.name).lower().replace("_", " ") for mark in self)


@dataclass(frozen=True, eq=False)
class Fuel:
    """Everything is as received: mass fractions, MJ/kg and normal m3/kg. NaN is unknown."""

    name: str
    rank: str | None
    ash: Value
    moisture: Value
    lower_heating_value: Value
    higher_heating_value: Value
    flue_gas: Value
    contents: Mapping[str, Value]
    marks: Mapping[str, Any]  # a Mark, or an array of them with one for each run
    origins: Mapping[str, Origin] = field(default_factory=dict)  # of the contents
    properties: tuple[Parameter, ...] = ()  # the other parameters behind it
    warnings: tuple[str, ...] = ()
    below_detection: str = "half"
    parts: tuple[tuple[Value, "Fuel"], ...] = ()  # of a blend, each with its share of the mass
    unused: Mapping[str, str] = field(default_factory=dict)  # why a key of its analysis is not used

    @property
    def components(self) -> tuple[tuple[Value, "Fuel"], ...]:
        """The analyses that it is made of, each with its share of the mass."""
        return self.parts or ((1.0, self),)

    @property
    def main_ranks(self) -> list[str | None]:
        """The rank of the component that gives most heat. The runs of a batch may differ in it."""
        if not self.parts:
            return [self.rank]
        heats = [mass * part.lower_heating_value for mass, part in self.parts]
        ranks = [part.rank for _, part in self.parts]
        leading = np.unique(np.argmax(np.broadcast_arrays(*heats), axis=0))
        return list(dict.fromkeys(ranks[index] for index in leading))

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        contents = (
            Parameter("content", self.contents[s], CONTENT, o, s) for s, o in self.origins.items()
        )
        return (*self.properties, *contents)


def side_by_side(fuels: Sequence[Fuel]) -> Fuel:
    """Fuels of one rank as a batch, with one run for each."""
    bulk: dict[str, Any] = {
        key: np.array([getattr(fuel, key) for fuel in fuels], float) for key in BULK_PROPERTIES
    }
    symbols = dict.fromkeys(symbol for fuel in fuels for symbol in fuel.contents)
    marked = dict.fromkeys(symbol for fuel in fuels for symbol in fuel.marks)
    return Fuel(
        name="",
        rank=fuels[0].rank,
        **bulk,
        contents={s: np.array([fuel.contents.get(s, np.nan) for fuel in fuels]) for s in symbols},
        marks={s: np.array([int(fuel.marks.get(s, 0)) for fuel in fuels]) for s in marked},
        below_detection=fuels[0].below_detection,
        parts=_parts(fuels) if any(fuel.parts for fuel in fuels) else (),
    )


def _parts(fuels: Sequence[Fuel]) -> tuple[tuple[Value, Fuel], ...]:
    """The components of a batch. One that a run does not have has no mass there."""
    slots: dict[tuple[int, str | None], dict[int, tuple[Value, Fuel]]] = {}
    for run, fuel in enumerate(fuels):
        for index, (mass, part) in enumerate(fuel.components):
            slots.setdefault((index, part.rank), {})[run] = mass, part
    parts = []
    for slot in slots.values():
        _, stand_in = next(iter(slot.values()))
        runs = [slot.get(run, (0.0, stand_in)) for run in range(len(fuels))]
        masses, analyses = zip(*runs, strict=True)
        parts.append((np.array(masses, dtype=float), side_by_side(analyses)))
    return tuple(parts)
