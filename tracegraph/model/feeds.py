"""What enters a plant: its fuels, and the reagents that its units dose."""

from typing import NamedTuple

from tracegraph.fuel.fuel import Fuel
from tracegraph.quantities.arrays import Value
from tracegraph.router.transfer import Flow


class FuelFeed(NamedTuple):
    fuel: Fuel
    rate: Value | None = None  # kg/h as received. None is the rate that gives the plant's output


class ReagentFeed(NamedTuple):
    """Limestone, lime or carbon, or the mass that one of them takes up from the gas."""

    name: str  # its stream is UNIT.NAME
    flow: Flow
    analysed: frozenset[str] = frozenset()  # the elements whose content the user gave
    can_be_sampled: bool = True


class FeedLabel(NamedTuple):
    """The origin of a lane: a fuel, or a reagent that is dosed on something in that fuel."""

    fuel: str
    dosed_on: str = ""  # an element or a carrier. It is empty for the fuel itself
