"""How a campaign's cells become measurements. Each expected value is worked out by hand."""

import pytest
from pytest import approx

import tracegraph
from tests.plants import DUTCH
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.measurements import Key
from tracegraph.studies.campaigns.reading import read_campaign

MOISTURE = "fuel,moisture,20,%,\n"


@pytest.fixture
def measured(write):
    """The measurement in the last of some rows, in kg/h or kg/kg."""

    def read(rows, below_detection="half"):
        plant = tracegraph.load(write(DUTCH)).replace({"fuel.below_detection": below_detection})
        path = write(f"stream,substance,value,unit,uncertainty\n{rows}\n", "campaign.csv")
        (run,) = read_campaign(path, solution_of(tracegraph.run(plant))).runs.values()
        stream, substance, *_ = rows.splitlines()[-1].split(",")
        return run[Key(stream, substance)]

    return read


def test_a_content_of_the_dry_fuel_is_diluted_by_the_moisture(measured):
    """A kg as fired holds 0.8 kg of dry fuel, and so 0.8 × (5 ± 0.5) = 4 ± 0.4 mg of arsenic."""
    arsenic = measured(MOISTURE + "fuel,As,5,mg/kg dry,10 %")
    assert (arsenic.value, arsenic.sigma) == approx((4e-6, 0.4e-6))


def test_a_dry_flow_of_fuel_gains_the_moisture(measured):
    """160 t/h of dry fuel comes with 40 t/h of water, which is 20 % of the 200 t/h fired."""
    rate = measured(MOISTURE + "fuel,solids,160,t/h dry,2 %")
    assert (rate.value, rate.sigma) == approx((200_000, 4_000))


def test_a_flow_of_an_element_is_the_same_on_any_basis(measured):
    """The water holds no arsenic, so 800 ± 80 g/h stays 0.8 ± 0.08 kg/h."""
    arsenic = measured(MOISTURE + "fuel,As,800,g/h dry,10 %")
    assert (arsenic.value, arsenic.sigma) == approx((0.8, 0.08))


@pytest.mark.parametrize(("rule", "mg_per_kg"), [("zero", 0), ("half", 3), ("limit", 6)])
@pytest.mark.parametrize(("stated", "sigma"), [("", 1.7320508), ("1", 1.7320508), ("2", 2)])
def test_the_spread_below_detection_is_at_least_that_of_any_value_up_to_the_limit(
    measured, rule, mg_per_kg, stated, sigma
):
    """A value that is uniform from 0 to 6 mg/kg has a variance of 6² / 12 = 3, and √3 = 1.732."""
    arsenic = measured(f"esp.pfa,As,<6,mg/kg,{stated}", below_detection=rule)
    assert (arsenic.value * 1e6, arsenic.sigma * 1e6) == approx((mg_per_kg, sigma))
