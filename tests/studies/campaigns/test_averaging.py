"""The mean of repeated runs, and its uncertainty."""

import math
from statistics import stdev

import pytest
from pytest import approx

import tracegraph
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.averaging import mean_run
from tracegraph.studies.campaigns.reading import read_campaign

RATES = "1,fuel,solids,150,t/h\n2,fuel,solids,50,t/h\n"


@pytest.fixture
def mean(write, dutch):
    """The mean of the mercury in some rows, in their own unit, and whether it is marked."""

    def read(rows):
        solution = solution_of(tracegraph.run(dutch))
        path = write(f"run,stream,substance,value,unit,uncertainty\n{rows}\n", "campaign.csv")
        run = mean_run(read_campaign(path, solution), solution)
        (found,) = (each for key, each in run.items() if key.substance == "Hg")
        return found.value / found.scale, found.sigma / found.scale, found.below_detection

    return read


@pytest.mark.parametrize("unit", ["g/h", "ng/Nm3"])
def test_a_wide_scatter_gives_the_standard_error_of_the_mean(mean, unit):
    rows = "\n".join(f"{run},stack,Hg,{hg},{unit},0.1" for run, hg in enumerate((2, 3, 7)))
    assert mean(rows) == approx((4, stdev((2, 3, 7)) / math.sqrt(3), False))


def test_a_blank_uncertainty_is_the_same_share_as_in_the_runs_above_detection(mean):
    """The errors are 50 % of 10, 50 % of 12, and 22 ÷ √12 for the run that counts as 11."""
    found = mean("1,stack,Hg,10,g/h,50 %\n2,stack,Hg,12,g/h\n3,stack,Hg,<22,g/h")
    assert found == approx((11, math.hypot(5, 6, 22 / math.sqrt(12)) / 3, True))


@pytest.mark.parametrize(
    ("stream", "unit", "carrier"),
    [
        ("fgd.wastewater", "mg/l", ""),
        ("esp.pfa", "mg/kg", ""),
        ("esp.pfa", "mg/kg", "1,esp.pfa,solids,9,t/h"),
        ("esp.pfa", "mg/kg", "2,esp.pfa,solids,3,t/h"),
    ],
)
def test_a_carrier_that_a_run_lacks_goes_with_its_fuel_rate(mean, stream, unit, carrier):
    value, *_ = mean(f"{RATES}1,{stream},Hg,2,{unit}\n2,{stream},Hg,6,{unit}\n{carrier}")
    assert value == approx((150 * 2 + 50 * 6) / 200)


def test_a_run_without_a_fuel_rate_is_at_the_mean_one(mean):
    value, *_ = mean(f"{RATES}1,stack,Hg,6,g/h\n3,stack,Hg,4,g/h")
    assert value == approx((6 + 4) / (150 + 100) * 100)


def test_a_runs_own_row_comes_before_one_that_holds_for_all(mean):
    value, *_ = mean(f"{RATES},stack,Hg,2,g/h\n2,stack,Hg,6,g/h")
    assert value == approx((2 + 6) / 2)


def test_a_blank_uncertainty_of_a_zero_is_that_of_the_other_runs(mean):
    found = mean("1,stack,Hg,1,g/h,2\n2,stack,Hg,0,g/h")
    assert found == approx((0.5, math.hypot(2, 2) / 2, False))


def test_a_flow_that_was_measured_only_without_fuel_is_not_scaled(mean):
    rows = "1,fuel,solids,150,t/h\n2,fuel,solids,0,t/h\n2,fgd.wastewater,Hg,4,g/h,1"
    assert mean(rows) == approx((4, 1, False))
