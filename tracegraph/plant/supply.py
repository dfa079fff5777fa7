"""How much of each fuel is fired, and in which boilers."""

from tracegraph.errors import BadValueError
from tracegraph.model.feeds import FuelFeed
from tracegraph.model.forms import FUEL, GAS
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.plant.spec import PlantSpec
from tracegraph.quantities.arrays import Value, has_nan
from tracegraph.quantities.shares import with_the_rest
from tracegraph.router.transfer import Flow, Transfer

_SECONDS_PER_HOUR = 3600


def fuel_rate(spec: PlantSpec, feed: FuelFeed) -> Value:
    """In kg/h as received: the feed's own rate, or else the one that gives the plant's output."""
    if feed.rate is not None:
        return feed.rate
    fuel = feed.fuel
    heat = fuel.lower_heating_value if spec.efficiency_basis == "net" else fuel.higher_heating_value
    if has_nan(heat):
        hint = "Give the fuel's higher_heating_value, or its moisture."
        raise BadValueError(
            "the fuel's gross heating value is unknown", hint, ("efficiency_basis",)
        )
    return spec.output / spec.efficiency / heat * _SECONDS_PER_HOUR


def fuel_supply(sheet: Flowsheet, name: str, flow: Flow) -> Transfer:
    """The transfer by which a fuel enters the graph, together with the gas that it will give."""
    transfer = Transfer("", feeds={"": flow})
    for unit, share in _shares(sheet, name).items():
        transfer.send(FUEL, unit, share)
        transfer.send(GAS, unit, share)
    return transfer


def _shares(sheet: Flowsheet, fuel: str) -> dict[str, Value]:
    shares = {name: getattr(sheet.units[name], "fuel_share", None) for name in sheet.boilers}
    stating = [name for name, share in shares.items() if share is not None]
    path = ("units", max(stating, default=""), "fuel_share")
    if (fuel, "") not in sheet.written:
        hint = "Leave one boiler without a share, and it takes the rest."
        return with_the_rest(shares, noun="fuel shares", hint=hint, path=path)
    if stating:
        message = "the fuel is already routed under 'streams'"
        raise BadValueError(message, "Keep that chain or this share.", path)
    return {sheet.written[fuel, ""]: 1.0}
