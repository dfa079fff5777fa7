"""Unit types. Each declares its ports, its parameters and its transfer in one file."""

from tracegraph.equipment.boiler import Boiler
from tracegraph.equipment.carbon_injection import CarbonInjection
from tracegraph.equipment.cyclone import Cyclone
from tracegraph.equipment.dry_fgd import DryFgd
from tracegraph.equipment.economiser import Economiser
from tracegraph.equipment.esp import Esp
from tracegraph.equipment.fabric_filter import FabricFilter
from tracegraph.equipment.gas_gas_heater import GasGasHeater
from tracegraph.equipment.scr import Scr
from tracegraph.equipment.separator import Separator
from tracegraph.equipment.splitter import Splitter
from tracegraph.equipment.stack import Stack
from tracegraph.equipment.venturi_scrubber import VenturiScrubber
from tracegraph.equipment.wet_fgd import WetFgd
from tracegraph.model.unit import Unit

UNIT_TYPES: dict[str, type[Unit]] = {
    "boiler": Boiler,
    "economiser": Economiser,
    "scr": Scr,
    "carbon_injection": CarbonInjection,
    "dry_fgd": DryFgd,
    "cyclone": Cyclone,
    "esp": Esp,
    "fabric_filter": FabricFilter,
    "venturi_scrubber": VenturiScrubber,
    "gas_gas_heater": GasGasHeater,
    "wet_fgd": WetFgd,
    "stack": Stack,
    "splitter": Splitter,
    "separator": Separator,
}
