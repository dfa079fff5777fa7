"""The scatter between plants: what it moves, what it leaves alone, and how it shrinks."""

import math

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.campaigns import campaign_text, true_values
from tests.fit.evidence import emitted, in_field
from tracegraph.data.defaults import spread_of
from tracegraph.model.behaviour.scatter import SCATTER
from tracegraph.plant.plant import definition_of
from tracegraph.plant.solving import solve
from tracegraph.result.closure import Closure

FACTORS = np.array([1, 0.03, 0.3, 4, 30])
CONTENTS = {"fuel.elements.Cl": "500 ppm", "fuel.elements.Se": "2 ppm"}


def drawn_at(plant, element):
    return solve(definition_of(plant).with_draws({(SCATTER, element): FACTORS}), len(FACTORS))


def odds(percent, of=100):
    return percent / (of - percent)


def width(plant, element, **options):
    table = tracegraph.uncertainty(plant, 2048, per="hour", **options).table()
    row = table.query(f"result == 'emission' and substance == '{element}'").iloc[0]
    return row.high / row.low


@pytest.mark.parametrize("element", ["Hg", "Cl", "Se"])
@pytest.mark.parametrize(
    "names", ["esp", "scr esp wet_fgd", "carbon_injection esp", "fabric_filter wet_fgd"]
)
def test_the_odds_of_leaving_as_vapour_move_by_the_factor_once(names, element):
    """However many units share the work. Bottom ash takes up to 2 % first, which is not moved."""
    plant = in_field(names, "bituminous", CONTENTS)
    solution = drawn_at(plant, element)
    vapour = 100 * solution.ledger.share(
        solution.stream("stack.flue_gas"), element, ["vapour", "elemental"]
    )
    released = 100 - tracegraph.run(plant).split(element, "bottom_ash").m
    assert vapour[0] == approx(tracegraph.run(plant).split(element, "gas").m)
    assert odds(vapour, released) / odds(vapour[0], released) == approx(FACTORS, rel=0.25)
    assert Closure(solution).ok


@pytest.mark.parametrize("ash_model", ["bulk", "sized"])
def test_a_metal_moves_once_and_the_dust_does_not(ash_model):
    plant = in_field("cyclone esp wet_fgd wet_esp", "bituminous").replace({"ash_model": ash_model})
    solution = drawn_at(plant, "As")
    arsenic = emitted("As")(solution)
    assert (arsenic / arsenic[0])[:3] == approx(FACTORS[:3], rel=0.2)
    assert np.ptp(emitted("Al")(solution)) == approx(0, abs=1e-12)


@pytest.mark.parametrize("ash_model", ["bulk", "sized"])
def test_a_second_collector_does_not_undo_the_scatter_of_a_metal(ash_model):
    plant = in_field("esp fabric_filter", "bituminous").replace({"ash_model": ash_model})
    arsenic = emitted("As")(drawn_at(plant, "As"))
    assert (arsenic / arsenic[0])[2:4] == approx(FACTORS[2:4], rel=0.2)


def test_what_the_plant_states_does_not_scatter():
    stated = {
        "elements.Cl.vaporisation": "90 %",
        "units.wet_fgd.vapour_removal.Cl": "99 %",
        "units.esp.solid_removal.As": "98 %",
    }
    plant = in_field("esp wet_fgd", "bituminous", CONTENTS | stated)
    assert emitted("Cl")(drawn_at(plant, "Cl")) == approx(0.9)
    assert np.ptp(emitted("As")(drawn_at(plant, "As"))) == approx(0, abs=1e-12)


@pytest.mark.parametrize("removal", [0, 70, 95])
def test_a_stated_removal_leaves_the_scatter_of_the_units_round_it(removal):
    stated = {"units.carbon_injection.mercury_removal": f"{removal} %"}
    with_carbon = in_field("carbon_injection fabric_filter", "bituminous", stated)
    found, alone = (
        emitted("Hg")(drawn_at(plant, "Hg"))
        for plant in (with_carbon, in_field("fabric_filter", "bituminous"))
    )
    # Beside it, the filter passes 0.1 % of what the carbon took.
    assert found == approx(alone * (1 - removal / 100) + removal * 0.001, rel=0.01)


def test_mercury_does_not_scatter_at_a_scrubber_once_its_speciation_is_stated():
    stated = {
        "elements.Hg.vaporisation": "74 %",
        "units.boiler.oxidised_mercury": "80 %",
        "units.wet_fgd.oxidised_mercury_removal": "90 %",
    }
    partly = in_field("scr esp wet_fgd", "bituminous", stated)
    wholly = partly.replace({"units.scr.mercury_oxidation": "75 %"})
    assert np.ptp(emitted("Hg")(drawn_at(partly, "Hg"))) > 10
    assert np.ptp(emitted("Hg")(drawn_at(wholly, "Hg"))) == approx(0, abs=1e-9)


def test_hcl_scatters_behind_a_sorbent_too():
    plant = in_field("sorbent_injection fabric_filter", None)
    passing = odds(emitted("Cl")(drawn_at(plant, "Cl")))
    assert passing / passing[0] == approx(FACTORS, rel=0.25)


def test_a_beds_sulfur_has_the_interval_of_its_reactivity():
    plant = tracegraph.load("bed").replace({"units.boiler.limestone.sulfur_removal": None})
    table = tracegraph.uncertainty(plant, 4096).table()
    row = table.query("substance == 'S' and to == 'gas'").iloc[0]
    expected = [100 * math.exp(-0.92 * 2.5 * 1.3**z) for z in (1.96, -1.96)]
    assert [row.low, row.high] == approx(expected, rel=0.02)


def test_a_scenario_that_states_what_the_base_samples_is_warned_of():
    def is_warned(base):
        better = base.replace({"units.esp.dust_removal": "99.9 %"})
        warnings = tracegraph.uncertainty({"base": base, "better": better}, 16).warnings
        return any("leaves uncertain (units.esp.dust_removal)" in text for text in warnings)

    plant = tracegraph.load("us-bituminous")
    assert is_warned(plant)
    assert not is_warned(plant.replace({"units.esp.dust_removal": "99.8 %"}))


def test_it_is_an_input_with_its_source_under_field_alone():
    dutch = tracegraph.load("dutch-600mw")
    study = tracegraph.uncertainty(dutch.replace({"behaviour": "field"}), 16)
    row = study.table("inputs").set_index("input").loc[f"default {SCATTER} Hg"]
    assert row.high == approx(spread_of(SCATTER, "Hg").factor ** 1.959964)
    assert row.status == "derived" and "2010 stack tests" in row.source
    assert not tracegraph.uncertainty(dutch, 16).table("inputs").input.str.contains(SCATTER).any()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ((), "Dutch plants only"),
        (("--set", "behaviour=field"), "scatter between real plants"),
        (("--set", "behaviour=field", "--fix-defaults"), "not the model's own error"),
    ],
)
@pytest.mark.parametrize("table", ["emissions", "limits"])
def test_the_output_says_what_its_samples_stand_for(cli, options, words, table):
    arguments = ("--samples", "16", "--limits", "us-mats", "--table", table, *options)
    assert words in " ".join(cli("uncertainty", "dutch-600mw", *arguments).out.split())


def calibrated(write, plant, real, runs, gases=("stack.flue_gas",)):
    truth = true_values(real, ("Hg", "As", "Cl"), ("esp.pfa",), gases)
    truth |= {
        (gas, "solids"): (tracegraph.run(real).flow(gas, "solids").m, "kg/h") for gas in gases
    }
    rng = np.random.default_rng(1)
    files = [write(campaign_text(truth, rng), f"run{run}.csv") for run in range(runs)]
    return tracegraph.calibrate(plant, files)


@pytest.fixture(scope="module")
def usual():
    return tracegraph.load("us-bituminous")


@pytest.mark.parametrize("element", ["Hg", "As", "Cl"])
def test_an_interval_shrinks_with_each_run_that_measures_the_stack(write, usual, element):
    plants = [usual, *(calibrated(write, usual, usual, runs).plant for runs in (1, 3, 8))]
    widths = np.log([width(plant, element) for plant in plants])
    assert (np.diff(widths) < 0).all()
    assert widths[-1] < widths[0] / 2


def test_three_runs_halve_the_scatter_also_from_the_saved_file(write, usual, tmp_path):
    calibrated(write, usual, usual, 3).save(tmp_path / "own.yaml")
    plant = usual.replace({"calibration": str(tmp_path / "own.yaml")})
    inputs = tracegraph.uncertainty(plant, 16).table("inputs").set_index("input")
    for element, left in (("Hg", 0.5), ("Se", 1)):
        expected = 1.959964 * left * math.log(spread_of(SCATTER, element).factor)
        assert math.log(inputs.high[f"default {SCATTER} {element}"]) == approx(expected)


def test_ashes_alone_say_little_of_what_a_scrubber_passes(write, usual):
    plant = calibrated(write, usual, usual, 8, gases=()).plant
    assert width(plant, "Cl") > width(usual, "Cl") / 3


def test_a_calibrated_interval_holds_a_plant_that_is_far_from_the_usual(write, usual):
    """After one run the central value is half the default's, which the interval must allow for."""
    real = usual.replace({"units.fgd.vapour_removal.Cl": "95 %"})
    plant = calibrated(write, usual, real, 1).plant
    table = tracegraph.uncertainty(plant, 2048, per="hour").table().set_index("substance")
    assert table.low["HCl"] < tracegraph.run(real).emission("HCl").m < table.high["HCl"]
