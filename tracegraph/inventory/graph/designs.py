"""The plant and the fuel that the graph method runs for each row."""

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from tracegraph.data.files import shipped
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.inventory.fleet.columns import distinct, rows_by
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

    @property
    def net_efficiency(self) -> float:
        gross = self.spec.efficiency_basis == "gross"
        ratio = self.fuel.higher_heating_value / self.fuel.lower_heating_value if gross else 1.0
        return float(self.spec.efficiency * ratio)


def designs_of(fleet: Fleet) -> tuple[list[Design | None], Any]:
    """The different designs, and each row's index among them. A row without one is left out."""
    pairs, index = distinct(list(zip(fleet.source.texts("plant"), fleet.fuel, strict=True)))
    designs: list[Design | None] = []
    specs: dict[str, PlantSpec] = {}
    for (plant, fuel), named in zip(pairs, rows_by(index, len(pairs)), strict=True):
        rows = named[fleet.remarks.active[named]]
        step = partial(_design, fleet, plant, fleet.fuels[fuel], rows, specs)
        designs.append(design := fleet.files.attempt(step, rows, "plant") if rows.size else None)
        for warning in design.fuel.warnings if design else ():
            fleet.remarks.add(Action.DOUBTFUL, f"fuel: {warning}", rows)
    return designs, index


def _design(
    fleet: Fleet, named: str, fuel: FleetFuel, rows: Any, specs: dict[str, PlantSpec]
) -> Design | None:
    remarks, kind = fleet.remarks, fuel.kind
    what = kind.name if kind else "a fuel of this rank, or without one"
    if not named and not (kind and kind.plant):
        remarks.add(Action.SKIPPED, f"no plant is named, and none is a default for {what}", rows)
        return None
    if kind and not named:
        remarks.add(Action.FILLED, f"no plant, so {kind.plant} for {what}", rows)
    plant = fleet.files.plant(named) if named or not kind else _shipped_plant(kind.plant)
    source = fuel.document
    if source is None and kind:
        source = _own_fuel(plant, kind) if named else None
        taken = "the plant file's own fuel" if source else f"the default {what}"
        if not source and not kind.plant:
            remarks.add(Action.SKIPPED, f"no analysis, and none is a default for {what}", rows)
            return None
        remarks.add(Action.FILLED, f"no {'rank or ' * kind.vague}analysis, so {taken}", rows)
        source = source or default_fuel(kind.plant, kind.traces)
    assert source
    document = plant.grafted(FUEL, source, FUEL)
    key = named or f"{what} by default"
    if key not in specs:
        specs[key] = validate(PlantSpec, document)
    name = named or (kind.plant if kind else "")
    return Design(name, not named, specs[key], document, fuel.analysis or read_fuel(document, FUEL))


def _own_fuel(plant: Document, kind: FuelKind) -> Document | None:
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
def default_fuel(plant: str, traces: str) -> Document:
    """A shipped plant's fuel, with the elements that it lacks taken from `traces`, per heat."""
    document = with_fuel_inlined(_shipped_plant(plant), FUEL)
    if not traces:
        return document
    own, written = read_fuel(document, FUEL), document.get(FUEL)
    donor = with_fuel_inlined(given({"fuel": shipped("fuels")[traces]}, "defaults"), FUEL)
    other = read_fuel(donor, FUEL)
    scale = own.lower_heating_value / other.lower_heating_value
    added = {
        symbol: _scaled(content, float(scale))
        for symbol, content in donor.get((*FUEL, "elements")).items()
        if symbol not in own.contents
    }
    source = {"of": list(added), "status": "assumed", "source": f"{other.name}, for equal heat"}
    whole = written | {
        "elements": written["elements"] | added,
        "sources": [*written["sources"], source],
    }
    return given({"fuel": whole}, f"the default {own.rank}")


def _scaled(written: Any, scale: float) -> object:
    """A content as it is written, or each end of its range."""
    if isinstance(written, dict):
        return {k: v if k == "distribution" else _scaled(v, scale) for k, v in written.items()}
    return f"{CONTENT.read(written) * scale * 1e6:.3g} mg/kg"
