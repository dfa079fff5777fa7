"""What follows a change of a fuel's ash, sulfur or heating value, and what stays."""

import pytest
from pytest import approx

from tests.fuel.test_analysis import COAL, ULTIMATE, fuel
from tracegraph import InputError
from tracegraph.fuel.as_fired import with_ash, with_heating_value, with_sulfur
from tracegraph.fuel.fuel import Mark

CONTENTS = {"C": 0.55, "H": 0.04, "N": 0.01, "O": 0.11, "S": 0.01}


@pytest.mark.parametrize(("kept", "scaled"), [((), "CHNO"), (("N",), "CHO"), (("C",), "")])
def test_ash_takes_the_place_of_organic_matter(kept, scaled):
    """With 26 % of ash for 8 %, 0.54 kg is left of 0.72 kg, or three quarters."""
    before = fuel(elements=ULTIMATE, higher_heating_value="22.4 MJ/kg")
    after = with_ash(before, 0.26, kept)
    assert after.contents == approx({s: v * 0.75 ** (s in scaled) for s, v in CONTENTS.items()})
    assert (after.ash, after.moisture, after.higher_heating_value) == approx((0.26, 0.2, 16.8))
    assert after.lower_heating_value == approx((21 + 2.443 * 0.2) * 0.75 - 2.443 * 0.2)
    assert after.flue_gas == approx(before.flue_gas * (0.75 if scaled else 1))


def test_a_stated_heating_value_already_allows_for_the_ash():
    after = with_ash(fuel(elements=ULTIMATE), 0.26, {"heating_value"})
    assert (after.ash, after.lower_heating_value) == approx((0.26, 21))
    assert after.contents == approx(CONTENTS)


def test_an_unknown_moisture_counts_as_none():
    assert with_ash(fuel(moisture=None), 0.31, ()).lower_heating_value == approx(21 * 69 / 92)


def test_an_ash_that_leaves_no_heat_is_refused():
    with pytest.raises(InputError, match="almost no heat"):
        with_ash(fuel(), 0.79, ())


def test_flue_gas_follows_the_heat_unless_it_all_comes_from_a_kept_carbon():
    parts = {"a": {"fuel": COAL | {"elements": ULTIMATE}}, "b": {"fuel": COAL, "share": "50 %"}}
    before = fuel({"by": "mass", "blend": parts})
    assert with_heating_value(before, 14, {"C"}).flue_gas == approx(before.flue_gas * 14 / 21)


def test_a_new_sulfur_is_no_longer_below_detection():
    after = with_sulfur(fuel(elements={"S": "<0.1 %", "Cd": "<1 ppm"}), 0.02, ())
    assert (after.contents["S"], after.marks) == (0.02, {"Cd": Mark.BELOW_DETECTION})
