"""A fleet's default plants, and a row's abatement in plain words."""

import pytest
from pytest import approx

import tracegraph
from tests.trains import train
from tracegraph.inventory.fleet.abatement import units_for

HEADER = "country,fuel,fuel burned [t],abatement\n"


def per_tonne(plant, substance):
    result = tracegraph.run(plant)
    return 1000 * result.emission(substance).m / result.flow("fuel", "solids").m


@pytest.mark.parametrize(
    ("text", "chain"),
    [
        ("scr esp wet_fgd", "scr esp fgd"),
        ("SCR + ESP + FGD", "scr esp fgd"),
        ("Wet FGD, cold-side ESP and SCR", "scr esp fgd"),
        ("low-NOx burners; baghouse; spray dryer; ACI", "dryer carbon filter"),
        ("esp carbon_injection fabric_filter", "esp carbon filter"),
        ("scr hot_esp esp wet_esp wet_fgd", "esp scr esp_2 fgd wet_esp"),
        ("spray dryer FGD + fabric filter (baghouse)", "dryer filter"),
        ("ESP + FGD (dry scrubber)", "dryer esp"),
        ("ESP + wet FGD (wet scrubber)", "esp fgd"),
        ("none", ""),
    ],
)
def test_words_become_units_in_the_order_of_the_gas(text, chain):
    assert list(units_for(text)) == ["boiler", *chain.split(), "stack"]


def test_each_row_is_its_own_plant_under_field(totals):
    trains = {"NL": "scr esp wet_fgd", "PL": "esp", "DE": "hot_esp", "CZ": "dry_fgd fabric_filter"}
    rows = "".join(f"{code},hard coal,1,{words}\n" for code, words in trains.items())
    found = totals(HEADER + rows, "graph")
    for country, words in trains.items():
        for substance in ("Hg", "As", "SO2"):
            expected = per_tonne(train(words, behaviour="field"), substance)
            assert found[country, substance] == approx(expected)


@pytest.mark.parametrize("words", ["none", "None", "uncontrolled"])
def test_no_abatement_is_not_a_blank(totals, words):
    found = totals(HEADER + f"PL,hard coal,1,{words}\nDE,hard coal,1,\n", "graph")
    assert found["PL", "As"] == approx(per_tonne(train("", behaviour="field"), "As"))
    assert found["DE", "As"] == approx(per_tonne(tracegraph.load("hard-coal"), "As"))


def test_the_default_for_hard_coal_is_under_field(totals):
    found = totals("country,fuel,fuel burned [t]\nNL,hard coal,1\n", "graph")["NL", "Hg"]
    assert found == approx(per_tonne(train("scr esp wet_fgd", behaviour="field"), "Hg"))
    assert found > 2 * per_tonne(tracegraph.load("dutch-600mw"), "Hg")


def test_the_fuel_is_the_default_of_its_rank_and_paths_reach_the_units(totals):
    text = HEADER.replace("\n", ",units.esp.dust_removal [%]\n") + "DE,lignite,1,esp fgd,99\n"
    expected = tracegraph.load("us-lignite").replace({"units.esp.dust_removal": "99 %"})
    assert totals(text, "graph")["DE", "As"] == approx(per_tonne(expected, "As"))


def test_a_fuel_without_a_default_plant_needs_no_file(totals):
    expected = train("fabric_filter", fuel="waste-wood", behaviour="field")
    found = totals(HEADER + "SE,waste-wood,1,baghouse\n", "graph")
    assert found["SE", "Pb"] == approx(per_tonne(expected, "Pb"))


def test_the_words_may_stand_under_plant(totals):
    text = HEADER + "PL,hard coal,1,esp\n"
    assert totals(text.replace("abatement", "plant"), "graph").equals(totals(text, "graph"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("scr eps wet_fgd", "'eps' is not"),
        ("esp; no FGD", "'no' is not"),
        ("none esp", "says both"),
    ],
)
def test_a_word_that_is_not_understood_is_a_located_error(refused, words, message):
    (problem,) = refused(HEADER + f"PL,hard coal,1,esp\nDE,hard coal,1,{words}\n", "graph")
    assert message in problem.message and problem.place.line == 3


def test_abatement_that_is_not_used_is_warned_of(inventory):
    def warnings(text, method="graph"):
        return " ".join(inventory(text, method).warnings)

    assert "'yes' is not used" in warnings(HEADER + "PL,hard coal,1,yes\n")
    assert "has no ESP or filter" in warnings(HEADER + "PL,hard coal,1,FGD\n")
    assert "'-' is not used" in warnings(HEADER + "PL,hard coal,1,-\n")
    assert "names a plant" in warnings("country,plant,abatement\nNL,dutch-600mw,esp\n")
    assert "emep does not use abatement" in warnings(HEADER + "PL,hard coal,1,esp\n", "emep")
