"""The plant and the fuel that the graph method runs for each row."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from tracegraph.data.files import shipped
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.fuels import FleetFuel, FuelKind
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.plant.plant import plant_document
from tracegraph.plant.spec import PlantSpec
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.document import Document, given
from tracegraph.reading.schema import validate


@dataclass(frozen=True, eq=False)
class Design:
    """A plant with a fuel in it. It is only checked in full once a row's own values are set."""

    plant: str  # as the row names it, or the default
    is_default: bool
    spec: PlantSpec
    document: Document
    fuel: Fuel
    rows: Any  # of the fleet, including those that are skipped or idle

    @property
    def net_efficiency(self) -> float:
        gross = self.spec.efficiency_basis == "gross"
        ratio = self.fuel.higher_heating_value / self.fuel.lower_heating_value if gross else 1.0
        return float(self.spec.efficiency * ratio)


def designs_of(fleet: Fleet) -> list[Design]:
    """The different designs. A row for which there is none is skipped, or is at fault."""
    pairs = zip(fleet.source.texts("plant"), fleet.fuel, strict=True)
    designs = []
    specs: dict[str, PlantSpec] = {}
    for (plant, fuel), rows in with_rows(*distinct(pairs)):
        active = rows[fleet.remarks.active[rows]]
        step = partial(_design, fleet, plant, fleet.fuels[fuel], rows, specs)
        if active.size and (design := fleet.files.attempt(step, active, "plant")):
            designs.append(design)
            for warning in design.fuel.warnings:
                fleet.remarks.add(Action.DOUBTFUL, f"fuel: {warning}", rows)
    return designs


def _design(
    fleet: Fleet, named: str, fuel: FleetFuel, rows: Any, specs: dict[str, PlantSpec]
) -> Design | None:
    """`named` is the plant that `rows` name, if any. `specs` keeps the plants already checked."""
    remark, kind = partial(fleet.remarks.add, rows=rows), fuel.kind
    if not (named or kind.plant):
        remark(Action.SKIPPED, f"no plant is named, and none is a default for {kind.name}")
        return None
    if not named:
        remark(Action.FILLED, f"no plant, so {kind.plant} for {kind.name}")
    plant = fleet.files.plant(named) if named else _shipped_plant(kind.plant)
    lack = "no rank or analysis" if kind.vague else "no analysis"
    if fuel.document:
        analysis = fuel.document
    elif named and (of_plant := _fuel_of_plant(plant, kind)):
        remark(Action.FILLED, f"{lack}, so the plant file's own fuel")
        analysis = of_plant
    elif kind.plant:
        remark(Action.FILLED, f"{lack}, so the default {kind.name}")
        analysis = _default_fuel(kind.plant, kind.traces)
    else:
        remark(Action.SKIPPED, f"no analysis, and none is a default for {kind.name}")
        return None
    document = plant.grafted(FUEL, analysis, FUEL)
    key = named or f"{kind.name} by default"
    if key not in specs:
        specs[key] = validate(PlantSpec, document)
    fired = fuel.analysis or read_fuel(document, FUEL)
    return Design(named or kind.plant, not named, specs[key], document, fired, rows)


def _fuel_of_plant(plant: Document, kind: FuelKind) -> Document | None:
    """The plant file's own fuel, unless its rank is not the one that the row names."""
    if plant.get(FUEL) is None:
        return None
    document = with_fuel_inlined(plant, FUEL)
    rank = read_fuel(document, FUEL).rank
    any_coal = kind.vague and rank not in ("biomass", "waste")
    return document if any_coal or rank in (None, kind.name) else None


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
