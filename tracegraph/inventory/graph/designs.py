"""The plant and the fuel that the graph method runs for each row."""

import math
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from tracegraph.data.files import shipped
from tracegraph.errors import quoted
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.inventory.fleet.abatement import (
    lacks_collector,
    names_a_device,
    units_for,
)
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.fuel_kinds import FuelKind
from tracegraph.inventory.fleet.fuels import FleetFuel
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.plant.definition import define
from tracegraph.plant.fuels import FUELS
from tracegraph.plant.plant import plant_document
from tracegraph.plant.refuelling import (
    efficiency_at,
    named_fuels_together,
    with_efficiency_for_rate,
)
from tracegraph.plant.spec import PlantSpec
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.document import Document, given
from tracegraph.reading.schema import validate

_ANY_PLANT = "hard-coal"  # what is given a row's abatement, if its fuel has no default plant
_Specs = dict[tuple[str, bool], PlantSpec]  # by the plant, and whether it fires its own fuel


@dataclass(frozen=True, eq=False)
class Design:
    """A plant with a fuel in it. It is only checked in full once a row's own values are set."""

    plant: str  # as the row names it, or the default, or the chain that its abatement gives
    is_default: bool
    spec: PlantSpec
    document: Document
    fuel: Fuel
    rows: Any  # of the fleet, including those that are skipped or idle

    @property
    def rate(self) -> float | None:
        """The kg/h of all its fuels, if the plant states that. The efficiency then follows."""
        if self.spec.fuels:
            return sum(float(entry.rate) for entry in self.spec.fuels.values())
        return None if self.spec.fuel_rate is None else float(self.spec.fuel_rate)

    @property
    def gross_efficiency(self) -> float:
        """NaN unless the plant goes by an efficiency on gross heat."""
        spec = self.spec
        if self.rate is None and spec.efficiency is not None and spec.efficiency_basis == "gross":
            return float(spec.efficiency)
        return math.nan

    @property
    def net_efficiency(self) -> float:
        spec, fuel = self.spec, self.fuel
        if self.rate is not None:
            return efficiency_at(spec, self.rate, fuel)
        if spec.efficiency is None or spec.efficiency_basis == "gross":
            return float(
                self.gross_efficiency * fuel.higher_heating_value / fuel.lower_heating_value
            )
        return float(spec.efficiency)


def designs_of(fleet: Fleet) -> list[Design]:
    """The different designs. A row for which there is none is skipped, or is at fault."""
    described = zip(fleet.source.texts("plant"), _abatements(fleet), fleet.fuel, strict=True)
    designs = []
    specs: _Specs = {}
    for (plant, abatement, fuel), rows in with_rows(*distinct(described)):
        active = rows[fleet.remarks.active[rows]]
        step = partial(_design, fleet, plant, abatement, fleet.fuels[fuel], rows, specs)
        column = "abatement" if abatement and not plant else "plant"
        if active.size and (design := fleet.files.attempt(step, active, column)):
            designs.append(design)
            for warning in design.fuel.warnings:
                fleet.remarks.add(Action.DOUBTFUL, f"fuel: {warning}", rows)
    return designs


def _abatements(fleet: Fleet) -> list[str]:
    """As they were typed, since `none` is not a blank here, and `-` may not be one."""
    texts, column = fleet.source.texts("abatement"), fleet.source.columns.get("abatement")
    return [text or column.typed(row) for row, text in enumerate(texts)] if column else texts


def _design(
    fleet: Fleet, named: str, abatement: str, fuel: FleetFuel, rows: Any, specs: _Specs
) -> Design | None:
    """`named` is the plant that `rows` name, if any. `specs` keeps the plants already checked."""
    remark, kind = partial(fleet.remarks.add, rows=rows), fuel.kind
    if abatement and (named or not names_a_device(abatement)):
        why = "the row names a plant" if named else "it names no unit that is known"
        remark(Action.DOUBTFUL, f"the abatement {quoted(abatement)} is not used: {why}")
        abatement = ""
    if named:
        label, plant = named, fleet.files.plant(named)
    elif abatement:
        label, plant = _with_abatement(_shipped_plant(kind.plant or _ANY_PLANT), abatement)
        remark(Action.FILLED, f"the abatement is taken as {label}, with default figures")
        if lacks_collector(abatement):
            remark(Action.DOUBTFUL, f"the abatement {quoted(abatement)} has no ESP or filter")
    elif kind.plant:
        remark(Action.FILLED, f"no plant, so {kind.plant} for {kind.name}")
        label, plant = kind.plant, _shipped_plant(kind.plant)
    else:
        remark(Action.SKIPPED, f"no plant is named, and none is a default for {kind.name}")
        return None
    lack = "no rank or analysis" if kind.vague else "no analysis"
    if plant.get((FUELS,)):
        station = _station(named, plant, fuel, rows)
        if not fuel.is_plants_own:
            remark(Action.FILLED, f"{lack}, so the plant file's own fuels")
        return station
    of_plant = _fuel_of_plant(plant, kind) if named and not fuel.document else None
    if fuel.document:
        analysis = fuel.document
    elif of_plant:
        remark(Action.FILLED, f"{lack}, so the plant file's own fuel")
        analysis = of_plant
    elif kind.plant:
        remark(Action.FILLED, f"{lack}, so the default {kind.name}")
        analysis = _default_fuel(kind.plant, kind.traces)
    else:
        remark(Action.SKIPPED, f"no analysis, and none is a default for {kind.name}")
        return None
    is_own = fuel.is_plants_own or of_plant is not None
    document = (plant if is_own else with_efficiency_for_rate(plant)).grafted(FUEL, analysis, FUEL)
    key = named or f"{kind.name} in {label}", is_own
    if key not in specs:
        specs[key] = validate(PlantSpec, document)
    fired = fuel.analysis or read_fuel(document, FUEL)
    return Design(label, not named, specs[key], document, fired, rows)


def _with_abatement(default: Document, abatement: str) -> tuple[str, Document]:
    """The chain of units that the words stand for, and a default plant with those as its own."""
    units = units_for(abatement)
    chain = " -> ".join(units)
    own = given({"units": units, "streams": [chain]}, "the abatement")
    label = " -> ".join(f"hot {name}" if "hot_side" in u else name for name, u in units.items())
    return label, default.grafted_all(((key,), own, (key,)) for key in ("units", "streams"))


def _station(named: str, plant: Document, fuel: FleetFuel, rows: Any) -> Design:
    """A plant with named fuels. It fires those, in the proportions of their rates."""
    station = define(plant)
    is_among = any(_is_of_kind(feed.fuel, fuel.kind) for feed in station.fuels.values())
    if not fuel.is_plants_own and (fuel.document or not is_among):
        station.require_one_fuel("a row with a fuel of its own")
    fired = named_fuels_together(station)
    return Design(named, False, station.spec, station.document, fired, rows)


def _is_of_kind(fuel: Fuel, kind: FuelKind) -> bool:
    any_coal = kind.vague and fuel.rank not in ("biomass", "waste")
    return any_coal or fuel.rank in (None, kind.name)


def _fuel_of_plant(plant: Document, kind: FuelKind) -> Document | None:
    """The plant file's own fuel, unless its rank is not the one that the row names."""
    if plant.get(FUEL) is None:
        return None
    document = with_fuel_inlined(plant, FUEL)
    return document if _is_of_kind(read_fuel(document, FUEL), kind) else None


@cache
def _shipped_plant(name: str) -> Document:
    return plant_document(shipped("plants")[name])


@cache
def _default_fuel(plant: str, traces: str) -> Document:
    """A shipped plant's fuel, with the elements that it lacks taken from `traces`, per heat."""
    document = with_fuel_inlined(_shipped_plant(plant), FUEL)
    if not traces:
        return document
    fuel, written = read_fuel(document, FUEL), document.get(FUEL)
    donor = with_fuel_inlined(given({"fuel": shipped("fuels")[traces]}, "defaults"), FUEL)
    other = read_fuel(donor, FUEL)
    scale = fuel.lower_heating_value / other.lower_heating_value
    added = {
        symbol: _scaled(content, float(scale))
        for symbol, content in donor.get((*FUEL, "elements")).items()
        if symbol not in fuel.contents
    }
    source = {"of": list(added), "status": "assumed", "source": f"{other.name}, for equal heat"}
    extended = {"elements": written["elements"] | added, "sources": [*written["sources"], source]}
    return given({"fuel": written | extended}, f"the default {fuel.rank}")


def _scaled(written: Any, scale: float) -> object:
    """A content as it is written, or each end of its range."""
    if isinstance(written, dict):
        return {k: v if k == "distribution" else _scaled(v, scale) for k, v in written.items()}
    return f"{CONTENT.read(written) * scale * 1e6:.3g} mg/kg"
