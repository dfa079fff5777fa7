"""Carbon that meets several collectors."""

from pytest import approx

import tracegraph
from tests.plants import drawn
from tests.trains import train

KG_PER_M3 = 0.45359237 / (1e6 * 0.3048**3)  # of one lb/MMacf
ACTUAL_M3_PER_HOUR = 608 / 0.405 * 3.6 * 357 * 1.68


def forked(branch, rest, **carbon):
    """A quarter of the gas goes to `branch` after the injection, and the remainder to `rest`."""
    units = {"boiler": "boiler", "carbon": {"type": "carbon_injection", **carbon}, "stack": "stack"}
    units |= {"fork": {"type": "splitter", "share": "25 %"}, "a": branch, "b": rest}
    chains = ["boiler -> carbon -> fork -> b -> stack", "fork.branch -> a -> stack"]
    return tracegraph.run(drawn(units, chains))


def taken(result, unit):
    return result.flow(f"{unit}.flue_gas", "Hg", "solid").m / result.flow("fuel", "Hg").m


def test_the_default_dose_is_the_mean_over_the_collectors_by_their_share_of_the_gas():
    dosed = forked("fabric_filter", "esp").flow("carbon.carbon", "solids").m
    assert dosed == approx((0.25 * 3 + 0.75 * 5) * KG_PER_M3 * ACTUAL_M3_PER_HOUR)


def test_the_gas_that_goes_to_a_hot_esp_loses_no_mercury_to_the_carbon():
    all_cold = tracegraph.run(train("carbon_injection esp"))
    partly_hot = forked({"type": "esp", "hot_side": True}, "esp")
    assert taken(partly_hot, "carbon") == approx(0.75 * taken(all_cold, "carbon_injection"))
