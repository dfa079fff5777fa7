"""From a plant's document to its checked definition."""

from dataclasses import dataclass
from pathlib import Path

from tracegraph.errors import BadValueError, InputError
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.model.elements import Elements
from tracegraph.plant.calibration import Applied
from tracegraph.plant.checks import graph_faults
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.plant.spec import PlantSpec
from tracegraph.plant.streams import Links
from tracegraph.plant.units import read_units
from tracegraph.reading.document import Document
from tracegraph.reading.schema import Faults, validate


@dataclass(frozen=True, eq=False, repr=False)
class Definition:
    """All that a plant file says, converted. In a batch its values are arrays."""

    document: Document  # with the files that it names written out
    spec: PlantSpec
    fuel: Fuel
    elements: Elements
    flowsheet: Flowsheet
    calibration: Applied

    @property
    def name(self) -> str:
        return self.spec.name or Path(self.document.file).stem

    def error(self, fault: BadValueError) -> InputError:
        return InputError(self.calibration.filled.locate(fault))


def define(document: Document) -> Definition:
    """Check a plant's document in full. An error holds every fault that was found."""
    faults = Faults(*document.problems)
    fuel = None
    if "fuel" in document.data and (whole := faults.attempt(with_fuel_inlined, document, FUEL)):
        document, fuel = whole, faults.attempt(read_fuel, whole, FUEL)
    calibration = faults.attempt(Applied, document)
    document = calibration.filled if calibration else document
    spec = faults.attempt(validate, PlantSpec, document)
    flowsheet = _flowsheet(document, faults)
    elements = Elements(spec.elements if spec else {})
    faults.problems += [document.locate(fault) for fault in elements.faults()]
    faults.raise_any()
    assert spec and fuel and flowsheet and calibration
    return Definition(calibration.inlined, spec, fuel, elements, flowsheet, calibration)


def _flowsheet(document: Document, faults: Faults) -> Flowsheet | None:
    units = read_units(document, faults)
    if not isinstance(document.get(("units",)), dict):
        return None
    links = Links(document, units)
    faults.problems += links.problems
    typed = {name: unit for name, unit in units.items() if unit}
    chains = document.get(("streams",))
    readable = isinstance(chains, list) and all(isinstance(chain, str) for chain in chains)
    if links.problems or len(typed) < len(units) or not readable:
        return None  # the graph is not the one that was meant, so its faults would mislead
    flowsheet = Flowsheet(typed, links.targets)
    faults.problems += [document.locate(fault) for fault in graph_faults(flowsheet)]
    return flowsheet
