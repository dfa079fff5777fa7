"""Named fuels and stated rates, as a plant file gives them."""

import pytest
from pytest import approx

import tracegraph
from tests.campaigns import two_trains
from tests.fit.coefficients import BOTTOM_ASH
from tests.trains import fitted, train
from tracegraph import InputError

OIL = {"basis": "ar", "lower_heating_value": "42 MJ/kg", "ash": "0 %", "elements": {"S": "0.1 %"}}


@pytest.fixture(scope="module")
def station():
    return tracegraph.load("station")


def with_oil(oil, rate="1 t/h"):
    fuels = {"coal": {"fuel": "dutch-2004", "rate": "210 t/h"}, "oil": {"fuel": oil, "rate": rate}}
    return tracegraph.run(train("esp", changes={"fuel": None, "efficiency": None, "fuels": fuels}))


def mercury_note(result):
    return result.table("emissions").query("substance == 'Hg'").note.iloc[0]


def test_a_stated_rate_sets_the_flows_and_the_efficiency_follows(dutch):
    result = tracegraph.run(dutch.replace({"fuel_rate": "240 t/h", "efficiency": None}))
    assert result.flow("fuel", "Hg").m == approx(240_000 * 0.0844e-6)
    listed = result.table("assumptions").set_index("figure").loc["efficiency"]
    assert (listed.value, listed.status) == (approx(100 * 608 * 3.6 / (240 * 25)), "derived")
    assert not result.warnings
    both = tracegraph.run(dutch.replace({"fuel_rate": "240 t/h"}))
    assert both.warnings == ["efficiency is not used: the output and the fuel give 36.5%"]


def test_each_fuel_is_a_stream_and_fuel_is_their_sum(station):
    result = tracegraph.run(station)
    rates = [result.flow(name, "solids").m for name in ("import_coal", "local_coal", "fuel")]
    assert rates == approx([130_000, 120_000, 250_000])
    assert result.flow("fuel", "As").m == approx(0.13 * 3.09 + 0.12 * 9)


def test_each_fuels_element_is_set_against_its_own_ash(station):
    result = tracegraph.run(station)
    assert result.relative_enrichment("esp_a.pfa", "Ti").m == approx(1, rel=1e-4)
    in_bottom_ash = result.relative_enrichment("boiler_b.bottom_ash", "As").m
    assert in_bottom_ash == approx(fitted(BOTTOM_ASH, "As") * 0.95 / 0.998)


def test_a_minor_fuel_makes_lower_bounds_until_it_is_declared_to_bring_no_traces():
    bounded, whole = with_oil(OIL), with_oil(OIL | {"trace_elements": "none"})
    assert mercury_note(bounded) == "lower bound"
    assert "'trace_elements: none'" in bounded.warnings[0]
    assert mercury_note(whole) == ""
    assert whole.emission("Hg").m == approx(bounded.emission("Hg").m)
    assert whole.warnings == ["oil has no analysis of C, N, so their flows are lower bounds"]
    assert whole.flow("fuel", "solids").m == approx(211_000)


def test_a_fuel_that_is_not_fired_leaves_no_gap():
    result = with_oil(OIL, rate="0 t/h")
    assert mercury_note(result) == "" and not result.warnings


def test_a_shipped_fuel_in_a_blend_can_be_declared_too(dutch):
    wood = {"fuel": "wood", "share": "10 %", "trace_elements": "none"}
    blend = {"by": "mass", "blend": {"dutch-2004": "rest", "wood": wood}}
    assert mercury_note(tracegraph.run(dutch.replace({"fuel": blend}))) == ""


def test_a_value_inside_a_named_fuels_file_can_be_set(station):
    changed = station.replace({"fuels.import_coal.fuel.elements.Hg": "1 mg/kg"})
    assert tracegraph.run(changed).flow("import_coal", "Hg").m == approx(0.13)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fuel": "dutch-2004"}, "no single fuel"),
        ({"fuel_rate": "10 t/h"}, "no single fuel_rate"),
        ({"fuel.ash": "10 %"}, r"fuels\.import_coal\.fuel\.ash"),
        ({"fuels.import_coal.ash": "10 %"}, r"fuels\.import_coal\.fuel\.ash"),
        ({"fuels.imported.rate": "10 t/h"}, "Did you mean 'import_coal'"),
        ({"fuels.import_coal.rate": None}, "required"),
        ({"fuels.import_coal.rate": "1 Mt/yr"}, "per year"),
        ({"fuels.import_coal.rate": "130 kg/h", "fuels.local_coal.rate": "120 kg/h"}, "1.703 MW"),
        ({"fuels.mill": {"fuel": "wood", "rate": "1 t/h"}}, "also a unit's name"),
        ({"streams.0": "fuel -> boiler_a"}, "the plant has named fuels"),
        ({"streams.1": "local_coal -> esp_b -> fgd"}, "not yet fired"),
    ],
)
def test_a_slip_is_explained(station, changes, words):
    with pytest.raises(InputError, match=words):
        station.replace(changes)


def test_a_fuel_without_a_chain_is_shared_and_warned_of(station):
    result = tracegraph.run(station.replace({"fuels.chips": {"fuel": "wood", "rate": "5 t/h"}}))
    assert any("fire equally chips, from which no chain starts" in w for w in result.warnings)


def test_further_elements_are_followed_only_when_the_fuel_has_them(dutch):
    assert len(dutch.elements) == 55
    plant = dutch.replace({"fuel.elements.Nd": "6 mg/kg", "fuel.elements.Bi": "0.2 mg/kg"})
    assert set(plant.elements) - set(dutch.elements) == {"Nd", "Bi"}
    result = tracegraph.run(plant)
    assert result.split("Nd", "pfa").m == approx(result.split("La", "pfa").m)
    assert not result.warnings


def test_the_units_of_a_train_that_is_switched_off_take_nothing():
    water = {"purge": "20 m3/h", "make_up_water": {"rate": "90 m3/h", "elements": {"Cl": "1 g/l"}}}
    changes = {
        "units.lime_b": {"type": "sorbent_injection", "rate": "1 t/h"},
        "units.fgd_b": {"type": "wet_fgd", **water},
        "streams.1": "b -> boiler_b -> lime_b -> esp_b -> fgd_b -> stack_b",
        "fuels.b.rate": "0 t/h",
    }
    result = tracegraph.run(two_trains(**changes))
    assert not result.table("streams").query("stream.str.contains('_b')").value.any()
    assert result.emission("PM") == result.emission("PM", stack="stack_a")
