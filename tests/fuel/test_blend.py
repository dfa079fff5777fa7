import math

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.fuel.test_analysis import fuel as read
from tracegraph import InputError
from tracegraph.fuel.fuel import Mark

COAL = {
    "rank": "bituminous",
    "basis": "ar",
    "moisture": "10 %",
    "ash": "12 %",
    "lower_heating_value": "25 MJ/kg",
    "elements": {"Cl": "200 mg/kg", "Hg": "0.1 mg/kg", "S": "1 %"},
}
WOOD = COAL | {
    "rank": "biomass",
    "moisture": "40 %",
    "ash": "1 %",
    "lower_heating_value": "10 MJ/kg",
    "elements": {"Cl": "50 mg/kg", "K": "900 mg/kg", "S": "0 %"},
}


def blend(plant, by="energy", share="10 %", wood=WOOD):
    parts = {"coal": {"fuel": COAL}, "wood": {"fuel": wood, "share": share}}
    return plant.replace({"fuel": {"by": by, "blend": parts}})


@pytest.mark.parametrize(
    ("by", "wood_per_coal"),
    [("mass", 10 / 90), ("dry mass", (10 / 0.6) / (90 / 0.9)), ("energy", (10 / 10) / (90 / 25))],
)
def test_a_blend_against_arithmetic(dutch, by, wood_per_coal):
    result = tracegraph.run(blend(dutch, by))
    coal = 608 / 0.405 * 3600 / (25 + 10 * wood_per_coal)
    wood = coal * wood_per_coal
    assert result.flow("fuel", "solids").m == approx(coal + wood)
    assert result.flow("fuel", "Cl").m == approx(coal * 200e-6 + wood * 50e-6)
    assert result.flow("fuel", "Hg").m == approx(coal * 0.1e-6)
    assert result.flow("boiler.bottom_ash", "mineral_ash").m == approx(
        0.12 * (coal * 0.12 + wood * 0.01)
    )


@pytest.mark.parametrize(
    ("wood", "rank"),
    [
        ("60 %", "bituminous"),  # 0.6 × 10 = 6 MJ of wood, and 0.4 × 25 = 10 MJ of coal
        ("71 %", "bituminous"),  # 7.1 and 7.25 MJ
        ("72 %", "biomass"),  # 7.2 and 7.0 MJ
    ],
)
def test_a_blend_has_the_rank_that_gives_most_heat_and_not_most_mass(wood, rank):
    parts = {"coal": {"fuel": COAL}, "wood": {"fuel": WOOD, "share": wood}}
    mixture = read({"by": "mass", "blend": parts})
    assert mixture.rank == rank
    assert mixture.main_ranks == [rank]


def test_an_element_that_one_component_lacks_is_a_lower_bound(dutch):
    notes = tracegraph.run(blend(dutch)).table("emissions").groupby("substance").note.first()
    assert list(notes[["Hg", "K", "Cl", "As"]]) == [
        "lower bound",
        "lower bound",
        "",
        "not analysed",
    ]


def test_a_component_that_is_not_fired_marks_nothing(dutch):
    result = tracegraph.run(blend(dutch), vary={"fuel.blend.wood.share": ["0 %", "10 %", "100 %"]})
    mercury = result.table("emissions").query("substance == 'Hg' and phase == 'gas'")
    assert list(mercury.note) == ["", "lower bound", "not analysed"]
    assert math.isnan(result.emission("K").m[0])
    np.testing.assert_allclose(mercury.kg_per_h.iloc[1], 0.9 * mercury.kg_per_h.iloc[0])


@pytest.mark.parametrize(("share", "warned"), [("10 %", False), ("11 %", True)])
def test_beyond_the_tested_range(dutch, share, warned):
    warnings = tracegraph.run(blend(dutch, "dry_mass", share)).warnings
    assert any("beyond the 10 %" in warning for warning in warnings) == warned


def test_the_short_form_and_paths_into_it(dutch):
    plant = dutch.replace({"fuel": {"by": "mass", "blend": {"dutch-2004": "rest", "wood": "5 %"}}})
    changes = {"fuel.blend.wood.share": "50 %", "fuel.blend.wood.fuel.elements.Hg": "0 ppm"}
    assert tracegraph.run(plant.replace(changes)).concentration("fuel", "Hg").m == approx(0.0422)


@pytest.mark.parametrize(
    ("fuel", "words"),
    [
        ({"blend": {"dutch-2004": "rest", "wood": "5 %"}}, "fuel.by: this is required"),
        ({"by": "mass", "blend": {"dutch-2004": "90 %", "wood": "5 %"}}, "add up to 100"),
        ({"by": "mass", "blend": {"dutch-2004": "rest", "wood": "rest"}}, "only one"),
        ({"by": "mass", "blend": {"dutch-2004": "rest", "wod": "5 %"}}, "Did you mean 'wood'"),
        ({"by": "dry_mass", "blend": {"pacyna-lignite": "rest"}}, "needs the moisture"),
    ],
)
def test_refused(dutch, fuel, words):
    with pytest.raises(InputError, match=words):
        dutch.replace({"fuel": fuel})


def test_a_blend_that_holds_itself(dutch, write):
    path = write("by: mass\nblend: {a: {fuel: mix.yaml, share: 5 %}, mix.yaml: rest}", "mix.yaml")
    with pytest.raises(InputError, match="nested more than"):
        dutch.replace({"fuel": path})


def test_a_sludge_too_wet_to_burn_alone(dutch):
    ultimate = {"C": "5 %", "H": "0.8 %", "N": "0.7 %", "S": "0.1 %"}
    sludge = WOOD | {
        "moisture": "88 %",
        "lower_heating_value": "13 MJ/kg dry",
        "elements": ultimate,
    }
    net = 13 * 0.12 - 2.443 * 0.88
    rate = tracegraph.run(blend(dutch, "mass", wood=sludge)).flow("fuel", "solids").m
    assert rate == approx(608 / 0.405 * 3600 / (0.9 * 25 + 0.1 * net))
    for plant in (lambda: blend(dutch, wood=sludge), lambda: dutch.replace({"fuel": sludge})):
        with pytest.raises(InputError, match="no net heat"):
            plant()


def mixture(coal, wood, share="25 %", **settings):
    parts = {"coal": {"fuel": COAL | coal}, "wood": {"fuel": WOOD | wood, "share": share}}
    return read({"by": "mass", "blend": parts, **settings})


def test_a_component_that_is_not_fired_leaves_nothing_unknown():
    assert mixture({}, {"moisture": None}, share="0 %").moisture == approx(0.1)


def test_a_blend_has_the_marks_and_the_rule_of_a_component_below_detection():
    found = mixture({"below_detection": "limit", "elements": {"Cd": "<0.2 ppm"}}, {})
    assert found.contents["Cd"] == approx(0.75 * 0.2e-6)
    assert found.marks["Cd"] == Mark.BELOW_DETECTION | Mark.LOWER_BOUND
    assert found.below_detection == "limit"


def test_components_below_detection_need_one_rule():
    coal = {"below_detection": "zero", "elements": {"Cd": "<0.2 ppm"}}
    wood = {"elements": {"Cd": "<0.4 ppm"}}
    with pytest.raises(InputError, match="as half and as zero"):
        mixture(coal, wood)
    found = mixture(coal, wood, below_detection="limit")
    assert found.contents["Cd"] == approx(0.75 * 0.2e-6 + 0.25 * 0.4e-6)
    guessed = {"elements": {"Cd": "0.4 ppm"}, "sources": [{"status": "assumed", "source": "None"}]}
    assert mixture(coal, guessed).below_detection == "zero"


def test_a_component_with_no_net_heat_needs_its_own_flue_gas():
    """A factor per net heat would give this sludge a negative volume."""
    sludge = {"rank": "waste", "moisture": "88 %", "lower_heating_value": "13 MJ/kg dry"}
    with pytest.raises(InputError, match="no net heat"):
        mixture({}, sludge)


def test_a_blend_within_a_blend_has_its_share_of_each_part():
    inner = {"by": "mass", "blend": {"a": {"fuel": COAL}, "b": {"fuel": WOOD, "share": "25 %"}}}
    parts = {"mix": {"fuel": inner, "share": "40 %"}, "coal": {"fuel": COAL}}
    found = read({"by": "mass", "blend": parts})
    assert [mass for mass, _ in found.components] == approx([0.4 * 0.75, 0.4 * 0.25, 0.6])
    assert found.below_detection == "half"


def test_a_batch_is_warned_of_what_any_of_its_runs_would_be(dutch):
    shares = {"fuel.blend.wood.share": ["5 %", "30 %"]}
    warnings = " ".join(tracegraph.run(blend(dutch, "dry_mass"), vary=shares).warnings)
    assert "make up 30 % of the dry mass" in warnings
    assert "wood has no analysis of Hg, so their flows are lower bounds" in warnings
