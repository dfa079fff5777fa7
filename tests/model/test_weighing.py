"""Solids as a balance would weigh them, and results that must be possible."""

import math

import pytest
from pytest import approx

import tracegraph
from tests.plants import drawn
from tests.trains import train
from tests.weighing import held
from tracegraph import InputError

PELLETS = {
    "rank": "biomass",
    "basis": "dry",
    "lower_heating_value": "19 MJ/kg",
    "moisture": "8 %",
    "ash": "0.7 %",
    "elements": {"C": "50 %", "Zn": "12 mg/kg"},
}
NO_CARBON = {"rank": "bituminous", "basis": "ar", "lower_heating_value": "25 MJ/kg", "ash": "12 %"}


def run(names="esp", changes=None, **more):
    return tracegraph.run(train(names, changes=changes, **more))


def test_solids_are_the_ash_with_its_carbon_and_what_it_captured(dutch):
    result = tracegraph.run(dutch)
    for stream in ("boiler.bottom_ash", "esp.pfa", "stack.flue_gas"):
        ash = result.flow(stream, "mineral_ash").m
        assert result.flow(stream, "solids").m == approx(ash + held(result, stream), rel=1e-12)
        assert result.flow(stream, "unburnt_carbon").m / ash == approx(0.007 * 64.6 / 13)
    assert result.relative_enrichment("esp.pfa", "Al").m == approx(1)


def test_a_poor_burnout_adds_to_the_dust_and_is_spread_over_the_ashes():
    result = run(changes={"units.boiler.burnout": "80 %"})
    for stream in ("boiler.bottom_ash", "esp.pfa"):
        assert result.concentration(stream, "C").m == approx(1e6 * 12.92 / (13 + 12.92), rel=3e-3)
    assert result.emission("PM").m > result.emission("C", phase="dust").m


@pytest.mark.parametrize("behaviour", ["kema", "field"])
def test_biomass_has_its_own_burnout(behaviour):
    changes = {"units.boiler.firing": "fluidised_bed"}
    result = run("fabric_filter", changes, fuel=PELLETS, behaviour=behaviour)
    assert result.concentration("fabric_filter.pfa", "C").m == approx(1e6 * 0.1 / (0.7 + 0.1))


def test_each_part_of_a_blend_burns_out_as_it_would_alone():
    blend = {"dutch-2004": "rest", "pellets": {"fuel": PELLETS, "share": "30 %"}}
    result = run(fuel={"by": "mass", "blend": blend})
    coal, wood = 0.7 * 0.646, 0.3 * 0.5 * 0.92
    assert result.split("C", "gas").m == approx((coal * 99.3 + wood * 99.8) / (coal + wood))
    listed = result.table("assumptions").query("used_by == 'boiler'").set_index("figure").value
    assert (listed["burnout of other fuel"], listed["burnout of biomass"]) == (99.3, 99.8)


def test_without_an_analysis_the_unburnt_carbon_is_estimated_and_the_element_stays_unknown():
    result = run(fuel=NO_CARBON)
    ash = result.flow("stack.flue_gas", "mineral_ash").m
    assert result.emission("PM").m == approx(ash * (1 + 0.007 * 25 * 0.0251 / 0.12))
    assert math.isnan(result.emission("CO2").m) and math.isnan(result.flow("esp.pfa", "C").m)
    assert "estimated" in result.table("emissions").set_index("substance").note["PM"]
    assert "fuel.carbon_per_net_heat" in set(result.table("assumptions").figure)


@pytest.mark.parametrize("fuel", ["dutch-2004", NO_CARBON, PELLETS])
def test_a_loss_on_ignition_is_met_in_the_dust(fuel):
    changes = {"units.boiler.loss_on_ignition": "6 %", "units.esp.dust_removal": "100 %"}
    pfa = run(changes=changes, fuel=fuel).product("pfa").set_index("quantity").value
    assert pfa["loss_on_ignition"] == approx(6, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"units.boiler.burnout": "99 %"}, "both set the unburnt carbon"),
        ({"elements.C.vaporisation": "99 %"}, "set the same figure"),
        ({"units.boiler.loss_on_ignition": "90 %"}, "too little carbon"),
    ],
)
def test_a_loss_on_ignition_that_cannot_hold_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        run(changes={"units.boiler.loss_on_ignition": "6 %"} | changes)


def test_chlorine_that_alkaline_ash_captures_passes_as_that_ash_does():
    result = tracegraph.run(tracegraph.load("us-lignite").replace({"fuel.elements.Cl": "0.4 %"}))
    in_pfa = result.concentration("esp.pfa", "Cl").m
    assert result.concentration("esp.flue_gas", "Cl").m == approx(in_pfa, rel=1e-3)
    assert result.emission("Cl", phase="dust").m < 0.05 * result.emission("PM").m


def test_chlorine_beyond_the_dutch_trace_passes_as_the_dust_does():
    result = run(changes={"elements.Cl.vaporisation": "50 %"})
    richer = 0.3 * 0.88 / (1 - 0.99 - 0.01 * 0.12)  # than the dust, for the 1 % of KEMA's plants
    passing = 0.002 * (richer * 0.01 + 0.49) / 0.5
    assert result.split("Cl", "fly_dust").m == approx((50 - 0.12) * passing)


def test_what_lime_captures_passes_as_the_lime_does():
    result = run("dry_fgd esp")
    captured = result.flow("dry_fgd.flue_gas", "Cl", "solid").m
    rest = run("esp").emission("Cl", phase="dust").m * 0.05  # of the 1 % that the ash would take
    assert result.emission("Cl", phase="dust").m == approx(0.002 * captured + rest)


@pytest.mark.parametrize("oxygen", ["3 %", "15 %"])
def test_a_default_concentration_holds_at_six_percent_oxygen(dutch, oxygen):
    result = tracegraph.run(dutch.replace({"reference_oxygen": oxygen}))
    assert result.emission("NOx").m == approx(608 / 0.405 * 3.6 * 357 * 200e-6)


def test_a_stated_concentration_holds_at_its_own_oxygen(dutch):
    stated = {"reference_oxygen": "15 %", "stated_emissions.NOx": "80 mg/Nm3"}
    assert tracegraph.run(dutch.replace(stated)).emission("NOx", per="m3").m == approx(80)
    result = tracegraph.run(dutch.replace(stated | {"stated_emissions.oxygen": "6 %"}))
    assert result.emission("NOx", per="m3").m == approx(80 * (21 - 15) / (21 - 6))


def test_an_re_that_cannot_hold_is_rescaled():
    def nickel_flying(bottom_ash):
        changes = {"units.boiler.firing": "stoker", "units.boiler.bottom_ash": bottom_ash}
        return run(changes=changes).split("Ni", "boiler.flue_gas").m

    assert nickel_flying("80 %") == approx(100 - 1.1 * 80)
    assert nickel_flying("95 %") == approx(100 * 0.05 ** (math.log(0.12) / math.log(0.2)))


def test_the_odds_of_collectors_in_a_row_add():
    both = 1 / (1 + 998 / 2 + 999 / 1)
    for names in ("esp fabric_filter", "fabric_filter esp"):
        assert run(names).split("solids", "fly_dust").m == approx(88 * both)


@pytest.mark.parametrize("ash_model", ["bulk", "sized"])
@pytest.mark.parametrize("substance", ["solids", "As", "Cr"])
@pytest.mark.parametrize("first", ["cyclone", "esp"])
def test_a_second_collector_emits_a_little_less_than_it_would_alone(ash_model, substance, first):
    both, alone = (
        run(names, ash_model=ash_model).split(substance, "fly_dust").m
        for names in (f"{first} fabric_filter", "fabric_filter")
    )
    assert alone / 3 < both < alone


def test_a_second_collector_takes_a_beds_limestone_as_it_takes_the_ash():
    bed = {"units.boiler": {"type": "boiler", "firing": "fluidised_bed", "limestone": {}}}
    result = run("cyclone fabric_filter", bed)
    leaving, entering = (
        result.flow(f"{u}.flue_gas", "solids").m for u in ("fabric_filter", "cyclone")
    )
    assert leaving / entering < 0.001 / 0.2


def test_a_stated_removal_is_of_the_dust_that_enters():
    stated = run("esp fabric_filter", {"units.fabric_filter.dust_removal": "99.9 %"})
    assert stated.split("solids", "fly_dust").m == approx(88 * 0.002 * 0.001)


@pytest.mark.parametrize("ash_model", ["bulk", "sized"])
def test_a_second_collector_takes_fresh_sorbent_as_a_first_one_would(ash_model):
    result = run("esp carbon_injection scr fabric_filter", ash_model=ash_model)
    plain = run("esp fabric_filter", ash_model=ash_model)
    assert result.emission("As").m == approx(plain.emission("As").m)
    injected = result.flow("carbon_injection.carbon", "C").m
    char = plain.emission("C", phase="dust").m
    assert result.emission("C", phase="dust").m == approx(char + 0.001 * injected)


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"units.esp.solid_removal.Al": "50 %"}, "units.esp.solid_removal.Al"),
        ({"elements.Si.relative_enrichment.fly_ash": 9}, "elements.Si.relative_enrichment.fly_ash"),
        ({"elements.Si.relative_enrichment.bottom_ash": 5}, "Si.relative_enrichment.bottom_ash"),
        ({"fuel.ash": "3 %"}, "fuel.ash"),
    ],
)
def test_figures_that_cannot_give_a_possible_result_are_named(changes, named):
    with pytest.raises(InputError, match=named):
        run(changes=changes)


def test_a_batch_names_the_run_that_is_not_possible():
    with pytest.raises(InputError, match="run 1 of the batch"):
        tracegraph.run(train("esp"), vary={"units.esp.solid_removal.Al": ["99.8 %", "50 %"]})


def test_a_splitter_that_overloads_a_run_of_a_batch_gives_it_no_contents():
    units = {"boiler": "boiler", "silo": {"type": "splitter", "share": "10 %"}, "stack": "stack"}
    plant = drawn(units, ["boiler -> stack", "boiler.bottom_ash -> silo"])
    batch = tracegraph.run(plant, vary={"units.silo.elements.Si": ["10 %", "90 %"]})
    assert [math.isnan(v) for v in batch.concentration("silo.branch", "Si").m] == [False, True]
    with pytest.raises(InputError, match=r"units\.silo\.elements\.Si"):
        plant.replace({"units.silo.elements.Si": "90 %"})


def test_a_fuel_that_overshoots_its_ash_by_a_little_runs_with_a_warning():
    result = run(fuel=NO_CARBON | {"elements": {"SiO2": "70 % ash", "Al2O3": "40 % ash"}})
    assert any("weigh more than the ash" in warning for warning in result.warnings)


def test_a_default_enrichment_is_held_to_what_the_dust_can_carry():
    result = run(fuel=NO_CARBON | {"elements": {"Zn": "4 %", "Si": "2 %", "As": "5 ppm"}})
    *elements, ash = (result.flow("esp.flue_gas", s).m for s in ("Zn", "Si", "As", "mineral_ash"))
    assert sum(elements) == approx(0.99 * ash)
    assert result.relative_enrichment("esp.flue_gas", "As").m == approx(9.32)  # a trace keeps it
    assert any("scaled down" in warning for warning in result.warnings)


def test_an_element_with_no_carrier_has_no_content():
    units = {"boiler": "boiler", "esp": "esp", "fgd": "wet_fgd", "stack": "stack"}
    units["press"] = {"type": "separator", "elements": {"Hg": "99 %", "F": "80 %"}}
    result = tracegraph.run(
        drawn(units, ["boiler -> esp -> fgd -> stack", "fgd.wastewater -> press"])
    )
    assert result.flow("press.captured", "Hg").m > 0
    assert math.isnan(result.concentration("press.captured", "Hg").m)
    assert result.product("press.captured").query("quantity == 'mass'").value.isna().all()
    assert "press.captured holds elements but no solids" in result.warnings[-1]


def test_a_doubtful_spelling_of_hafnium_is_warned_of(dutch):
    result = tracegraph.run(dutch)
    with pytest.warns(UserWarning, match="hafnium"):
        assert result.emission("hf") == result.emission("Hf")


def test_flue_gas_that_unburnt_carbon_would_lessen_is_warned_of():
    # A tenth of 0.646 kg of C would give 0.0646 / 12.011 × 22.414 / 0.15 = 0.80 of 8.93 Nm3.
    assert "about 9% less" in run(changes={"units.boiler.burnout": "90 %"}).warnings[-1]


def test_a_loss_on_ignition_that_a_loop_upsets_is_warned_of():
    units = {"boiler": {"type": "boiler", "loss_on_ignition": "10 %"}, "esp": "esp"}
    units |= {"silo": {"type": "splitter", "share": "60 %"}, "stack": "stack"}
    chains = ["boiler -> esp -> stack", "esp.pfa -> silo", "silo.branch -> boiler"]
    result = tracegraph.run(drawn(units, chains))
    found = result.product("pfa").set_index("quantity").value["loss_on_ignition"]
    assert f"loss on ignition of {found:.2f}%, not 10.00%" in result.warnings[0]


def test_the_ash_of_an_oil_keeps_no_more_sulfur_than_it_can():
    result = run(fuel=NO_CARBON | {"ash": "0.05 %", "elements": {"S": "2.5 %"}})
    assert result.split("S", "gas").m == approx(100 * (1 - 0.05 * 0.05 / 2.5))


@pytest.mark.parametrize(
    ("target", "words"), [("boiler", "crystal water"), ("fgd", "not its slurry")]
)
def test_gypsum_that_is_led_back_is_warned_of(target, words):
    units = {"boiler": "boiler", "esp": "esp", "fgd": "wet_fgd", "stack": "stack"}
    units["silo"] = {"type": "splitter", "share": "30 %"}
    chains = ["boiler -> esp -> fgd -> stack", "fgd.gypsum -> silo", f"silo.branch -> {target}"]
    assert any(words in text for text in tracegraph.run(drawn(units, chains)).warnings)
