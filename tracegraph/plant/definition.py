"""From a plant's document to its checked definition."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from tracegraph.data.parameters import DefaultKey
from tracegraph.errors import BadValueError, InputError
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.elements import Elements, element_faults, elements_of
from tracegraph.model.feeds import FuelFeed
from tracegraph.model.site import PlantWide
from tracegraph.plant.calibration import AppliedCalibration, Support
from tracegraph.plant.checks import graph_faults
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.plant.fuels import FUELS, fuel_feeds, fuel_paths, read_fuels
from tracegraph.plant.spec import PlantSpec
from tracegraph.plant.streams import Links
from tracegraph.plant.units import read_units
from tracegraph.quantities.arrays import Value
from tracegraph.reading.document import Document
from tracegraph.reading.schema import Faults, validate


@dataclass(frozen=True, eq=False, repr=False)
class Definition:
    """All that a plant file says, converted. In a batch its values are arrays."""

    document: Document  # with the files that it names written out
    spec: PlantSpec
    fuels: Mapping[str, FuelFeed]  # by the name of the stream
    elements: Elements
    flowsheet: Flowsheet
    calibration: AppliedCalibration
    drawn: Mapping[DefaultKey, Value] | None = None  # in a sample, what replaces each default
    # Where default enrichments overload a dust: the share of what it could hold that they may fill.
    evened: float | None = None
    # The share of the scatter between plants that the calibration leaves, by path and by element.
    scatter_left: Mapping[str, float] = field(default_factory=dict)

    @property
    def plant_wide(self) -> PlantWide:
        spec = self.spec
        return PlantWide(
            self.elements,
            spec.elements,
            spec.behaviour,
            spec.ash_sizes if spec.ash_model == "sized" else None,
            self.calibration.origins,
            self.scatter_left,
            self.drawn,
        )

    @property
    def untested_equipment(self) -> list[str]:
        """Where the plant differs from the one that was calibrated."""
        return self.calibration.tested.equipment_changed(self.flowsheet, self.spec.behaviour)

    @property
    def untested_contents(self) -> list[str]:
        """Under `field`, where the fuel differs from that on which vapours were calibrated."""
        paths = self.calibration.values
        has_vapours = any("vapo" in path or "mercury" in path for path in paths)
        if self.spec.behaviour == "kema" or not has_vapours:
            return []
        return list(self.calibration.tested.contents_changed(self.fuels))

    @property
    def only_fuel(self) -> Fuel:
        """The fuel of a plant with one, for the studies that change it."""
        (feed,) = self.fuels.values()
        return feed.fuel

    def require_one_fuel(self, study: str) -> None:
        """Raise for a plant with named fuels, because `study` needs one with a single `fuel`."""
        if self.spec.fuels:
            message = f"{study} needs a plant with one 'fuel', and this one has named fuels"
            hint = "Describe one boiler, with its fuel and its own units, as a plant of its own."
            raise self.error(BadValueError(message, hint, (FUELS,)))

    def firing(self, fuel: Fuel) -> "Definition":
        """A plant with one fuel, with another in its place."""
        ((name, feed),) = self.fuels.items()
        elements = elements_of(self.spec.elements, [fuel])
        plant = replace(self, fuels={name: feed._replace(fuel=fuel)}, elements=elements)
        # A sample keeps the scatter of the plant that it was drawn from.
        return plant if self.drawn is not None else _with_scatter_left(plant)

    def with_draws(self, drawn: Mapping[DefaultKey, Value]) -> "Definition":
        """The plant with random values in place of its defaults."""
        sheet = copy.copy(self.flowsheet)
        sheet.units = {name: unit.with_draws(drawn) for name, unit in sheet.units.items()}
        emissions = self.spec.stated_emissions.with_draws(drawn)
        spec = self.spec.model_copy(update={"stated_emissions": emissions})
        return replace(self, spec=spec, flowsheet=sheet, drawn=drawn)

    @property
    def name(self) -> str:
        return self.spec.name or Path(self.document.file).stem

    def error(self, fault: BadValueError) -> InputError:
        return InputError(self.calibration.filled.locate(fault))


def define(document: Document) -> Definition:
    """Check a plant's document in full. An error holds every fault that was found."""
    faults = Faults(*document.problems)
    document, fuels = read_fuels(document, faults)
    calibration = faults.attempt(AppliedCalibration, document)
    document = calibration.filled if calibration else document
    spec = faults.attempt(validate, PlantSpec, document)
    flowsheet = _flowsheet(document, faults)
    specs = spec.elements if spec else {}
    elements = elements_of(specs, fuels.values())
    faults.problems += [document.locate(fault) for fault in element_faults(specs, elements)]
    faults.raise_any()
    assert spec and flowsheet and calibration
    feeds = fuel_feeds(spec, fuels)
    plant = Definition(calibration.inlined, spec, feeds, elements, flowsheet, calibration)
    return _with_scatter_left(plant)


def _with_scatter_left(plant: Definition) -> Definition:
    return replace(plant, scatter_left=_scatter_left(plant)) if plant.calibration.values else plant


def _scatter_left(plant: Definition) -> dict[str, float]:
    """Tests say little of another fuel, or of other equipment."""
    calibration = plant.calibration
    if plant.untested_contents or plant.untested_equipment:
        return dict.fromkeys(calibration.values, 1.0)
    supports: dict[str, Support] = {**calibration.values, **calibration.measured_at_stack}
    return {key: support.scatter_left for key, support in supports.items()}


def _flowsheet(document: Document, faults: Faults) -> Flowsheet | None:
    units = read_units(document, faults)
    if not isinstance(document.get(("units",)), dict):
        return None
    fuels = list(fuel_paths(document))
    links = Links(document, units, fuels)
    faults.problems += links.problems
    typed = {name: unit for name, unit in units.items() if unit}
    chains = document.get(("streams",))
    readable = isinstance(chains, list) and all(isinstance(chain, str) for chain in chains)
    if links.problems or len(typed) < len(units) or not readable or typed.keys() & fuels:
        return None  # the graph is not the one that was meant, so its faults would mislead
    flowsheet = Flowsheet(typed, links.targets, fuels)
    faults.problems += [document.locate(fault) for fault in graph_faults(flowsheet)]
    return flowsheet
